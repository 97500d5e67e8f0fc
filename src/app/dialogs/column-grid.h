/* The first rows of a table of links, under a menu for each column that says what it holds.
 *
 * Signal: "assigned" (guint column, guint role), when the user chooses from one of the menus. */
#pragma once

#include "import/links/columns.h"

#include <gtk/gtk.h>

#define DC_TYPE_COLUMN_GRID (dc_column_grid_get_type())
G_DECLARE_FINAL_TYPE(DcColumnGrid, dc_column_grid, DC, COLUMN_GRID, GtkGrid)

/* Nothing of @table is kept. With NULL the grid is empty. */
void dc_column_grid_show(DcColumnGrid *self, const DcLinkTable *table);
