/* The guided set-up of a coating: its questions, beside what their answers come to. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define DC_TYPE_COAT_DIALOG (dc_coat_dialog_get_type())
G_DECLARE_FINAL_TYPE(DcCoatDialog, dc_coat_dialog, DC, COAT_DIALOG, AdwWindow)

void dc_set_up_coating(GtkWindow *parent, DcDocument *document);
