/* One row of the shop's tables, with the source of each figure. What is accepted is stored at once.
 */
#pragma once

#include "reference/record.h"

#include <adwaita.h>

#define DC_TYPE_RECORD_PANE (dc_record_pane_get_type())
G_DECLARE_FINAL_TYPE(DcRecordPane, dc_record_pane, DC, RECORD_PANE, AdwBin)

void dc_record_pane_show(DcRecordPane *self, const DcRecord *record);
void dc_record_pane_focus_name(DcRecordPane *self);
