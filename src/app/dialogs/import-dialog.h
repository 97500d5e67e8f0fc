/* Shows a pasted or opened table of links as it was understood, and lets the user put that right first. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define DC_TYPE_IMPORT_DIALOG (dc_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(DcImportDialog, dc_import_dialog, DC, IMPORT_DIALOG, AdwWindow)

/* These add the links to @document if the user agrees. */
void dc_import_table(GtkWindow *parent, DcDocument *document, GBytes *table);
void dc_import_table_file(GtkWindow *parent, DcDocument *document, GFile *file);

/* The callee takes a reference to @plan if it keeps it. */
typedef void (*DcTableOpened)(GtkWindow *parent, DcPlan *plan);

/* Makes a plan of @table alone. The dialog is shown only if something was left out, assumed or refused. */
void dc_open_table(GtkWindow *parent, GBytes *table, DcTableOpened opened);
