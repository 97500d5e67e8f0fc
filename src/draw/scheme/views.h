/* The pictures of one scheme of a solved plan. */
#pragma once

#include "draw/scheme/scheme.h"

typedef struct {
    DcScene *scheme;         /* for free chains, their loops */
    DcScene *tree;           /* NULL for free chains */
    DcSchemeDrawing *layout; /* NULL for free chains */
} DcViews;

/* The caller clears the result. @reveal may be NULL. */
DcViews dc_draw_views(const DcSolution *solution, DcScheme scheme);
DcViews dc_draw_revealed(const DcSolution *solution, DcScheme scheme, const DcReveal *reveal);
void dc_views_clear(DcViews *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcViews, dc_views_clear)

/* Faces that only give cylinders their ends are no axial scheme. */
gboolean dc_scheme_is_used(const DcGraph *graph, DcScheme scheme);

const char *dc_view_title(DcScheme scheme, gboolean tree);
