/* The dimensional scheme: design sizes above the part, its numbered states, and the operational sizes below.
 *
 * Each vertex has a column. The columns keep the sketch's order and roughly its proportions, but stock is
 * drawn far thicker than it is. The part's axis is y = 0. */
#pragma once

#include "draw/scene/reveal.h"

/* From one step's row to the next. */
#define DC_SCHEME_ROW 38.0

/* The height of the triangle on a set-up's datum. */
#define DC_DATUM_MARK 12.0

typedef struct {
    double top;
    double bottom;
} DcBand;

typedef struct {
    DcScene *scene;
    double *vertex_x;   /* by vertex; NAN outside this scheme */
    double *surface_x;  /* by surface: its finished state, or its place if it has none; NAN outside */
    DcBand *surface_y;  /* by surface: where it is drawn on the part */
    double *link_y;     /* by link; NAN outside */
    DcBand *operations; /* by operation */
    double *datum_x;    /* by operation: the axis of its datum; NAN in an axial scheme */
    double part_top;
    double numbers_y;
    double left; /* of the operations' bands */
    double right;
} DcSchemeDrawing;

/* @scheme is axial or diametral. @reveal may be NULL. */
DcSchemeDrawing *dc_draw_scheme(const DcSolution *solution, DcScheme scheme, const DcReveal *reveal);
void dc_scheme_drawing_free(DcSchemeDrawing *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcSchemeDrawing, dc_scheme_drawing_free)
