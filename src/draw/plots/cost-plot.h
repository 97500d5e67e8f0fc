/* The cost of a coated part against the grade of its substrate. */
#pragma once

#include "draw/scene/scene.h"

/* @costs is from dc_cost_by_grade(). */
DcScene *dc_draw_cost_plot(const GArray *costs);
