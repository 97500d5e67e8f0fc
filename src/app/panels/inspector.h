/* A row for every key of the selected item; with nothing selected, the plan's settings. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define DC_TYPE_INSPECTOR (dc_inspector_get_type())
G_DECLARE_FINAL_TYPE(DcInspector, dc_inspector, DC, INSPECTOR, AdwBin)

void dc_inspector_set_document(DcInspector *self, DcDocument *document);
