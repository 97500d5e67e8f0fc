/* The way round a chain, link by link, and where it runs on the pictures. */
#pragma once

#include "draw/scheme/views.h"

typedef struct {
    DcTerm term;
    guint from; /* vertices; DC_NONE in a free chain */
    guint to;
} DcLeg;

/* From one end of the closing link to the other, as an array of DcLeg. Empty if the chain is not closed. */
GArray *dc_walk(const DcGraph *graph, guint chain);

/* The equation after the first @n_legs, as an array of DcPiece. */
GArray *dc_walk_equation(const DcSolution *solution, guint chain, guint n_legs);

/* A marker that has gone @share of the way along @leg, to lay over the scheme or the tree. Empty if the leg
 * is not drawn there. */
DcScene *dc_draw_marker(const DcViews *views, const DcGraph *graph, guint chain, guint leg, double share,
                        gboolean tree);
