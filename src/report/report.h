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
    char *text; /* of a picture, what it shows */
    DcTable *table;
    DcScene *scene;
    void (*release_scene)(DcScene *scene);
} DcBlock;

/* An empty array of DcBlock. */
GArray *dc_report_new(void);

void dc_report_say(GArray *report, DcBlockKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The report owns it. */
DcTable *dc_report_take_table(GArray *report, DcTable *table);
DcTable *dc_report_add_table(GArray *report, const DcColumn *columns, guint n_columns);

/* Takes @scene. An empty one is left out. */
void dc_report_add_picture(GArray *report, DcScene *scene, const char *description);

/* For a terminal, and so with no pictures. */
char *dc_report_text(const GArray *report);
