/* Where a closing link comes out, over the band that it is allowed. */
#pragma once

#include "draw/scene/scene.h"

#define DC_TOLERANCE_BAR_HEIGHT 76.0

typedef struct {
    DcUnits units;
    DcLimits required;
    DcLimits actual;
    DcLimits span; /* that the scale must cover, besides what is required */
    gboolean holds;
    gboolean has_needle;
    DcLength needle;
} DcGauge;

/* From (0, 0) to (@width, DC_TOLERANCE_BAR_HEIGHT). */
DcScene *dc_draw_gauge(const DcGauge *gauge, double width);

/* The gauge of a chain. Empty if the chain is not computed. */
DcScene *dc_draw_tolerance_bar(const DcSolution *solution, guint chain_index, double width);
