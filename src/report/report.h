/* Headings, text, tables and pictures in order: made once, then printed, shown in the window or set on
 * sheets. */
#pragma once

#include "draw/scene/scene.h"
#include "report/table.h"

typedef enum {
    DC_BLOCK_TITLE,
    DC_BLOCK_HEADING,
    DC_BLOCK_TEXT,
    DC_BLOCK_NOTE, /* how to read it, or what to give next */
    DC_BLOCK_GOOD,
    DC_BLOCK_FAILING,
    DC_BLOCK_TABLE,
    DC_BLOCK_PICTURE,
} DcBlockKind;

typedef struct {
    DcBlockKind kind;
    char *text;     /* of a picture, what it shows; NULL for a table */
    DcTable *table; /* NULL unless it is a table */
    DcScene *scene; /* NULL unless it is a picture */
    void (*release_scene)(DcScene *scene);
} DcBlock;

static inline gboolean dc_block_is_heading(const DcBlock *block)
{
    switch (block->kind) {
    case DC_BLOCK_TITLE:
    case DC_BLOCK_HEADING:
        return TRUE;
    case DC_BLOCK_TEXT:
    case DC_BLOCK_NOTE:
    case DC_BLOCK_GOOD:
    case DC_BLOCK_FAILING:
    case DC_BLOCK_TABLE:
    case DC_BLOCK_PICTURE:
        break;
    }
    return FALSE;
}

/* An empty array of DcBlock. */
GArray *dc_report_new(void);

void dc_report_say(GArray *report, DcBlockKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Both return a table that the report owns. The first takes @table. */
DcTable *dc_report_take_table(GArray *report, DcTable *table);
DcTable *dc_report_add_table(GArray *report, const DcColumn *columns, guint n_columns);

/* Takes @scene. An empty one is left out. */
void dc_report_add_picture(GArray *report, DcScene *scene, const char *description);

/* For a terminal, and so with no pictures. */
char *dc_report_text(const GArray *report);
