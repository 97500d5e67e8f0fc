/* How a DcEntry looks in a list. */
#pragma once

#include "app/panels/entry.h"

#include <gtk/gtk.h>

GtkListItemFactory *dc_entry_row_factory_new(void);

/* The line shown by the row that @widget is, or is in; or NULL. */
const DcLine *dc_entry_row_line(GtkWidget *widget);
