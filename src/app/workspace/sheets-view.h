/* The pages as they will be printed, beside the choice of paper and contents. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define DC_TYPE_SHEETS_VIEW (dc_sheets_view_get_type())
G_DECLARE_FINAL_TYPE(DcSheetsView, dc_sheets_view, DC, SHEETS_VIEW, AdwBin)

void dc_sheets_view_set_document(DcSheetsView *self, DcDocument *document);
