/* Shares a plan's tolerances anew, with the old and the new side by side. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define DC_TYPE_ALLOCATION_DIALOG (dc_allocation_dialog_get_type())
G_DECLARE_FINAL_TYPE(DcAllocationDialog, dc_allocation_dialog, DC, ALLOCATION_DIALOG, AdwWindow)

void dc_allocate_in_dialog(GtkWindow *parent, DcDocument *document);
