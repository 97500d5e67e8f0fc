/* The cost of a coated part against the grade of its substrate. */
#pragma once

#include "draw/scene/scene.h"

/* @costs is from dc_cost_by_grade(). The scene is empty with fewer than two grades. */
DcScene *dc_draw_cost_plot(const GArray *costs);
