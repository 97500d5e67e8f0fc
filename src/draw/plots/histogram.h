/* How a closing link came out in simulated parts, against its limits and its two computed bands. */
#pragma once

#include "draw/scene/scene.h"
#include "simulation/run.h"

DcScene *dc_draw_histogram(const DcSolution *solution, guint chain, const DcOutcomes *outcomes);
