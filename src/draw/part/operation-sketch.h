/* The part as one operation leaves it: what is machined in heavy lines, the datums, and the controlled sizes.
 */
#pragma once

#include "draw/scene/scene.h"

/* The scene is empty if the plan has no surface to draw. */
DcScene *dc_draw_operation(const DcSolution *solution, const DcOperation *operation);
