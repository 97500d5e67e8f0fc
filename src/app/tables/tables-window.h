/* The shop's tables: browse, search, add, edit and reset rows; and the ISO 286 look-up. */
#pragma once

#include <adwaita.h>

#define DC_TYPE_TABLES_WINDOW (dc_tables_window_get_type())
G_DECLARE_FINAL_TYPE(DcTablesWindow, dc_tables_window, DC, TABLES_WINDOW, AdwWindow)
