/* Exports a plan's worksheets and their answers. A window has one of these at most. */
#pragma once

#include "engine/solution.h"

#include <adwaita.h>

#define DC_TYPE_WORKSHEET_BUTTON (dc_worksheet_button_get_type())
G_DECLARE_FINAL_TYPE(DcWorksheetButton, dc_worksheet_button, DC, WORKSHEET_BUTTON, AdwBin)

/* Once. */
void dc_worksheet_button_set_solution(DcWorksheetButton *self, DcSolution *solution);
