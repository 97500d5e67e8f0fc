/* Tolerance zones about their zero line, as a handbook draws a fit. */
#pragma once

#include "draw/scene/scene.h"

typedef struct {
    DcIsoClass iso;
    DcSize size;
} DcClassZone;

/* The scene is empty if @count is 0. */
DcScene *dc_draw_zones(const DcClassZone *zones, guint count);
