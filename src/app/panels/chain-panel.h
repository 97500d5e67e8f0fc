/* The selected chain worked out: its equation, its numbers, its verdict and its tolerance bar. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define DC_TYPE_CHAIN_PANEL (dc_chain_panel_get_type())
G_DECLARE_FINAL_TYPE(DcChainPanel, dc_chain_panel, DC, CHAIN_PANEL, AdwBin)

void dc_chain_panel_set_document(DcChainPanel *self, DcDocument *document);
