/* Lists advice on a document's plan, which it seeks on another thread whenever it is on show. Selecting a
 * suggestion previews it. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define DC_TYPE_ADVICE_PANEL (dc_advice_panel_get_type())
G_DECLARE_FINAL_TYPE(DcAdvicePanel, dc_advice_panel, DC, ADVICE_PANEL, AdwBin)

void dc_advice_panel_set_document(DcAdvicePanel *self, DcDocument *document);

gboolean dc_advice_panel_is_previewing(DcAdvicePanel *self);
