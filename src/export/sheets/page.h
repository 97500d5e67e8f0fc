/* Pages in a frame with a title block. Lengths on a page are points. */
#pragma once

#include "draw/scene/captions.h"

typedef struct {
    double width;
    double height;
} DcPaper;

typedef enum {
    DC_PAPER_AUTOMATIC, /* A4, and A3 for the drawings that need it */
    DC_PAPER_A4,
    DC_PAPER_A3,
    DC_PAPER_LETTER,
} DcPaperChoice;

/* "auto", "a4", "a3", "letter" and NULL. */
extern const char *const dc_paper_names[];

/* The smallest text of a drawing, a deviation, is never set below 2.5 mm. */
#define DC_LEAST_TEXT (2.5 / 25.4 * 72)
#define DC_LEAST_SCALE (DC_LEAST_TEXT / (DC_SIZE_TEXT * DC_DEVIATION_SCALE))

typedef struct {
    const char *title;
    const char *state; /* the verdict */
    gboolean failing;
    const char *method;
    const char *fields[DC_N_TITLE_FIELDS];
} DcTitleBlock;

typedef struct {
    const char *title;
    gboolean continued; /* it has no bookmark of its own */
    DcPaper paper;
    DcScene *scene;
    DcBox view; /* the part of the scene that it shows */
    double scale;
    DcTitleBlock block;
} DcPage;

/* It keeps nothing of the solutions that it was made from. */
typedef struct {
    DcPaperChoice paper;
    GArray *pages;
    GStringChunk *strings;
    DcTitleBlock block; /* of the pages that are added next */
} DcBook;

DcBook *dc_book_new(DcPaperChoice paper);
DcBook *dc_book_ref(DcBook *self);
void dc_book_unref(DcBook *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcBook, dc_book_unref)

static inline const DcPage *dc_book_page(const DcBook *self, guint index)
{
    return &g_array_index(self->pages, DcPage, index);
}

/* Sets the title block, with @plan's number, material, author, date and method. The texts are copied. */
void dc_book_set_block(DcBook *self, const DcPlan *plan, const char *title, const char *state,
                       gboolean failing);

/* Upright. */
DcPaper dc_book_text_paper(const DcBook *self);

/* Copies the title, takes a reference to the scene, and fills in the block. */
void dc_book_add_page(DcBook *self, DcPage page);

/* On one page if its text stays large enough there, or else on overlapping tiles. @scene may be NULL. */
void dc_book_add_drawing(DcBook *self, const char *title, DcScene *scene);

/* Where a page's scene goes, inside the frame and over the title block. */
DcBox dc_paper_area(DcPaper paper);

DcScene *dc_draw_frame(const DcBook *self, guint index);
void dc_book_paint(const DcBook *self, guint index, cairo_t *cr);

GBytes *dc_book_pdf(const DcBook *self, GError **error);
