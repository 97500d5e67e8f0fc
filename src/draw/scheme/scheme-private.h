/* The parts of dc_draw_scheme(), in order. */
#pragma once

#include "draw/scene/captions.h"
#include "draw/scheme/scheme.h"

typedef struct {
    const DcSolution *solution;
    const DcGraph *graph;
    DcScheme scheme;
    DcCaptions captions;
    DcSchemeDrawing *drawing;
    DcScene *scene;
    GArray *columns;        /* guint: the vertices, left to right */
    GPtrArray *surfaces;    /* those of this scheme that have a column, left to right */
    double radius;          /* of the numbered circles */
    const DcReveal *reveal; /* NULL where the part is shown finished, inside all its stock */
    double
        *outermost_x;  /* by surface: its state with the most stock, or its state after the revealed steps */
    double *contour_x; /* by surface: its finished state, or a state inside that which waits for a coat */
    guint *states;     /* by surface: its finished state, or its state after the revealed steps */
} DcSchemeBuilder;

void dc_scheme_draw_section(DcSchemeBuilder *self);
void dc_scheme_draw_walls(DcSchemeBuilder *self);
void dc_scheme_draw_design_sizes(DcSchemeBuilder *self);
void dc_scheme_draw_process(DcSchemeBuilder *self);

static inline guint dc_scheme_surface(const DcSchemeBuilder *self, const DcSurface *surface)
{
    return (guint)(surface - self->graph->plan->surfaces);
}

/* The stock outside a surface and the coats inside it, between two heights. */
void dc_scheme_draw_layers(DcSchemeBuilder *self, const DcSurface *surface, DcBand band);
