/* The part's half-section to scale on a grid, for drawing it. The axis is y = 0, and "at" = 0 is x = 0. */
#pragma once

#include "draw/scene/scene.h"

/* The extent of the sheet that the part is drawn on. It changes in large steps only, so that it stays put
 * while drawing. */
typedef struct {
    DcLength left;
    DcLength width;
    double scale; /* scene units in a nanometre */
    DcUnits units;
} DcSketchExtent;

typedef struct {
    DcLength at;
    DcLength diameter;
} DcSketchPoint;

DcSketchExtent dc_sketch_extent(const DcPlan *plan);

DcPoint dc_sketch_to_scene(DcSketchExtent extent, DcSketchPoint point);

/* To a face or a diameter of the plan, other than @moving, if one is near; else to a round figure. @pixel is
 * a screen pixel in the scene. @moving may be NULL. */
DcSketchPoint dc_sketch_snap(DcSketchExtent extent, const DcPlan *plan, const DcSurface *moving,
                             DcPoint point, double pixel);

DcScene *dc_draw_sketch(const DcPlan *plan, DcSketchExtent extent);
