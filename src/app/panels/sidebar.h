/* The plan as a list, with its problems under it: everything on the canvas, for the keyboard and screen
 * readers. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define DC_TYPE_SIDEBAR (dc_sidebar_get_type())
G_DECLARE_FINAL_TYPE(DcSidebar, dc_sidebar, DC, SIDEBAR, AdwBin)

void dc_sidebar_set_document(DcSidebar *self, DcDocument *document);

/* Selects the row that @widget is in, if any. */
void dc_sidebar_select_row(DcSidebar *self, GtkWidget *widget);
