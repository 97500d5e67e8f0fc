/* Tells the links of a table from its comments, section headings, totals and results. Private to import/. */
#pragma once

#include "import/links/cells.h"
#include "import/links/columns.h"

typedef enum {
    DC_ROW_IS_NOTHING,     /* it is passed over in silence */
    DC_ROW_IS_LEFT_OUT,    /* it is passed over, though it might have been a link or a requirement */
    DC_ROW_IS_LINK,        /* or a closing link that is marked as one */
    DC_ROW_IS_REQUIREMENT, /* by its name, such as "Target gap" */
    DC_ROW_IS_RESULT,      /* by its name, such as "Gap": what is required, or only what came out */
} DcRowKind;

typedef struct {
    DcRowKind kind;
    gboolean in_section; /* it is under a heading such as "Decreasing links" */
    DcSign section;
} DcRowMeaning;

/* One for each row of @table, those above its header too. The caller frees the array. */
DcRowMeaning *dc_rows_classify(const DcLinkTable *table);

/* The first cell that is not empty. */
const char *dc_row_first_text(const DcCsvRow *row);
