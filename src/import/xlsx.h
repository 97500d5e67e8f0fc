/* Reads the cells of an Office Open XML workbook (.xlsx). Formulas give their saved values, and nothing that
 * the file refers to outside itself is opened. */
#pragma once

#include "base/base.h"

/* Of all the parts that are read, together. */
#define DC_MAX_UNPACKED_MIB 64

typedef struct {
    char *name; /* NULL for the one sheet of a text file */
    char *text; /* with tabs between its cells, and row n on line n */
    gboolean hidden;
    gboolean active;       /* it was on show when the workbook was saved */
    GArray *retired_lines; /* guint, in order: rows that are hidden or struck through; NULL for a text file */
} DcWorkbookSheet;

/* An array of DcWorkbookSheet that frees their texts. */
GArray *dc_workbook_sheets_new(void);

/* Whether @bytes start as a ZIP archive does. */
gboolean dc_is_zip(GBytes *bytes);

/* The worksheets in their order; never empty. */
GArray *dc_xlsx_read(GBytes *bytes, GError **error);
