/* What the program remembers between runs. With no schema to be found, it remembers them for this run only.
 */
#pragma once

#include "export/sheets/sheets.h"

#include <gio/gio.h>

/* Borrowed; or NULL. */
GSettings *dc_settings(void);

DcSheetOptions dc_saved_sheet_options(void);
void dc_save_sheet_options(const DcSheetOptions *options);
