/* A table of links with its header found, and a role for each column. */
#pragma once

#include "import/csv.h"
#include "import/links/headings.h"

#define DC_MOST_COLUMNS 2000

typedef struct {
    char *title;       /* its heading as written; "" if it has none */
    DcHeading heading; /* with the role that its cells or the user settled on */
    gboolean by_hand;
} DcLinkColumn;

typedef struct {
    GArray *rows;           /* DcCsvRow */
    const DcCsvRow *header; /* the first of its rows; NULL if the table has none */
    guint first_row;        /* below the header */
    DcLinkColumn *columns;
    guint n_columns;
    /* The units of numbers that have none nearer to them, as a title or the user states them; or 0. */
    DcLength stated_for_sizes;
    DcLength stated_for_tolerances;
    gboolean unit_by_hand;
} DcLinkTable;

void dc_link_table_free(DcLinkTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcLinkTable, dc_link_table_free)

/* The first column of @role, or DC_NONE. */
guint dc_link_table_column(const DcLinkTable *self, DcColumnRole role);

static inline gboolean dc_link_table_has(const DcLinkTable *self, DcColumnRole role)
{
    return dc_link_table_column(self, role) != DC_NONE;
}

/* Whether its columns are enough to give each link a size. */
gboolean dc_link_table_has_sizes(const DcLinkTable *self);

static inline const DcCsvRow *dc_link_table_row(const DcLinkTable *self, guint index)
{
    return &g_array_index(self->rows, DcCsvRow, index);
}

/* What a column is called in a message: its heading, or else its number. The caller frees it. */
char *dc_link_table_column_name(const DcLinkTable *self, guint column);
