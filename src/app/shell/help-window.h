/* The manual, from the pages of docs/ that are built into the program. */
#pragma once

#include <adwaita.h>

#define DC_TYPE_HELP_WINDOW (dc_help_window_get_type())
G_DECLARE_FINAL_TYPE(DcHelpWindow, dc_help_window, DC, HELP_WINDOW, AdwWindow)
