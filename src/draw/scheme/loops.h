/* Free chains, each as a closed loop: increasing links run right along the top, decreasing ones come back
 * along the bottom, and the closing link spans what is left. */
#pragma once

#include "draw/scene/reveal.h"

/* Left of the loops, which start at x = 0, this much is kept free. */
#define DC_LOOP_MARGIN 36.0

/* @reveal may be NULL. */
DcScene *dc_draw_loops(const DcSolution *solution, const DcReveal *reveal);

/* The height of the increasing (@sense 1) or decreasing (-1) side of the plan's free chain @chain. */
double dc_loop_side_y(guint chain, int sense);
