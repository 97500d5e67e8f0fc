/* Drafts a whole process from a part, its design sizes and its blank. */
#pragma once

#include "edit/transaction/change.h"

/* @blank is a row of the table of blanks, or NULL for the plan's own blank or else a bar. The new
 * operations replace those between the blank and the first coat. If no process that holds is found, it gives
 * the nearest. */
DcChange *dc_draft_process(DcPlan *plan, const char *blank, GError **error);
