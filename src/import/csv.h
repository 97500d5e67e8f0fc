/* Splits delimited text into cells, as spreadsheets write and copy it. */
#pragma once

#include "base/base.h"

#define DC_MOST_CELLS 500000

typedef struct {
    guint line;  /* where the row starts, from 1 */
    GStrv cells; /* trimmed, and without the empty ones at the end */
    guint n_cells;
    guint n_written; /* with the empty ones */
    char delimiter;
    gboolean is_comment; /* it starts with “#” or “//”, other than in a name such as “#10 screw” */
} DcCsvRow;

/* Finds the delimiter: a tab, semicolon, comma or bar. Returns an array of DcCsvRow with no empty rows. */
GArray *dc_csv_parse(const char *text, GError **error);

/* "" past the row's end. */
const char *dc_csv_cell(const DcCsvRow *row, guint column);

/* Whether it only draws a line, or has a dash in each cell. */
gboolean dc_csv_row_is_rule(const DcCsvRow *row);

/* Excel reads UTF-8 only after this. */
#define DC_BYTE_ORDER_MARK "\ufeff"

/* Whether a spreadsheet would run @text as a formula, unless an apostrophe is before it. */
gboolean dc_csv_needs_guard(const char *text);

/* Appends one cell, quoted and guarded as it needs. */
void dc_csv_append_text(GString *text, const char *cell);
