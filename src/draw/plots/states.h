/* One surface through the process, a row for each state: its material, its tolerance zone, and the stock or
 * deposit between it and the state before. Gaps keep their order but not their proportions. */
#pragma once

#include "draw/scene/scene.h"

typedef enum {
    DC_STATES_ZONES, /* every state, with the actual allowances between concentric ones */
    DC_STATES_LAYER, /* from the substrate on, with the chains' limits and what remains of each coat */
} DcStatesKind;

/* Empty while any of those states is not solved. */
DcScene *dc_draw_states(const DcSolution *solution, const DcSurface *surface, DcStatesKind kind);
