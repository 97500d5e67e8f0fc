/* The part as one operation leaves it: what is machined in heavy lines, the datums, and the sizes to hold. */
#pragma once

#include "draw/scene/scene.h"

DcScene *dc_draw_operation(const DcSolution *solution, const DcOperation *operation);
