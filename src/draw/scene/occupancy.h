/* Remembers which parts of a scene are taken, so that labels find free places. It errs toward "taken". */
#pragma once

#include "draw/scene/geometry.h"

typedef enum {
    DC_OCCUPANCY_SOLID, /* labels and rings, which nothing may overlap */
    DC_OCCUPANCY_LINES, /* which are better avoided */
    DC_N_OCCUPANCY_LAYERS,
} DcOccupancyLayer;

typedef struct DcOccupancy DcOccupancy;

DcOccupancy *dc_occupancy_new(void);
void dc_occupancy_free(DcOccupancy *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcOccupancy, dc_occupancy_free)

void dc_occupancy_take(DcOccupancy *self, DcOccupancyLayer layer, DcBox box);

/* Along a quadratic Bézier curve. */
void dc_occupancy_take_curve(DcOccupancy *self, const DcPoint *points);

/* How many small cells of @box are taken. */
guint dc_occupancy_count(DcOccupancy *self, DcOccupancyLayer layer, DcBox box);
