/* A slider for each link of a chain, and the closing link that follows them. */
#pragma once

#include "engine/solution.h"

#include <adwaita.h>

#define DC_TYPE_SLIDERS_PANE (dc_sliders_pane_get_type())
G_DECLARE_FINAL_TYPE(DcSlidersPane, dc_sliders_pane, DC, SLIDERS_PANE, AdwBin)

/* The chain must be computed. The sliders stay as they are if it is the one on show. */
void dc_sliders_pane_show(DcSlidersPane *self, DcSolution *solution, guint chain);
