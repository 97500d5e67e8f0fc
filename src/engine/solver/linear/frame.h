/* Vertex coordinates for a set of unknown nominals.
 *
 * Variable i is the position of link i's vertex, counting only those nominals. A chain of any length is then
 * the difference of two variables, so the equations stay as sparse as the tree. A free link is its own
 * variable. */
#pragma once

#include "engine/graph/graph.h"
#include "engine/solver/linear/form.h"

/* nominal = (variable − the parent's variable) / scale */
typedef struct {
    guint link;
    guint parent; /* DC_NONE: the origin */
    double scale;
} DcFrameEdge;

typedef struct {
    DcFrameEdge *edges; /* by variable */
    guint n_edges;
    guint *variables; /* by link; NULL in a small frame */
    DcFormSum *sum;
} DcFrame;

/* @links is an array of guint. */
DcFrame *dc_frame_new(const DcGraph *graph, const GArray *links);
void dc_frame_free(DcFrame *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcFrame, dc_frame_free)

/* DC_NONE for a link outside the frame. */
guint dc_frame_variable(const DcFrame *self, guint link);

/* Σ coefficient × nominal over those of @terms that are in the frame. */
DcForm dc_frame_form(DcFrame *self, const DcTerm *terms, guint n_terms);

/* Whether @equations fix the nominal of @link, and if so its value. */
gboolean dc_frame_nominal(DcFrame *self, DcEquations *equations, guint link, double *nominal);
