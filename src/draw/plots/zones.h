/* Tolerance fields about their zero line, as a handbook draws a fit. */
#pragma once

#include "draw/scene/scene.h"

typedef struct {
    DcIsoClass iso;
    DcSize size;
} DcClassZone;

DcScene *dc_draw_zones(const DcClassZone *fields, guint count);
