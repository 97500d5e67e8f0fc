/* A scene as the few plain figures that SVG and DXF have, in the order of painting. */
#pragma once

#include "draw/scene/scene.h"

typedef enum {
    DC_FIGURE_POLYLINE,
    DC_FIGURE_POLYGON, /* filled */
    DC_FIGURE_CIRCLE,
    DC_FIGURE_DISC,
    DC_FIGURE_TEXT,
} DcFigureKind;

typedef struct {
    DcFigureKind kind;
    DcPen pen;
    const DcPoint *points; /* a circle's centre, or the left end of a baseline */
    guint n_points;
    double size; /* a radius, or the size of the type */
    DcFont font;
    const char *text;
    const DcShape *shape; /* that it is part of */
} DcFigure;

typedef struct DcPlotter DcPlotter;

struct DcPlotter {
    /* @figure and what it points to last only for the call. */
    void (*add)(DcPlotter *self, const DcFigure *figure);
};

void dc_plot(const DcScene *scene, DcPlotter *plotter);
