/* Vertex coordinates: a change of variables that makes the rows sparse.
 *
 * Variable i is the position of the vertex of the i-th unknown link, counting only the unknown nominals. A
 * chain of any length is then the difference of two variables. A free link is its own variable. */
#pragma once

#include "engine/graph/graph.h"
#include "engine/solver/linear/form.h"

/* nominal = (variable − the parent's variable) / scale */
typedef struct {
    guint link;
    guint parent; /* DC_NONE: the origin */
    double scale;
} DcTreeEdge;

typedef struct {
    DcTreeEdge *edges; /* by variable */
    guint n_edges;
    guint *variables; /* by link; NULL when there are few enough to search */
    DcFormSum *sum;
} DcCoordinates;

/* @links is an array of guint. */
DcCoordinates *dc_coordinates_new(const DcGraph *graph, const GArray *links);
void dc_coordinates_free(DcCoordinates *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcCoordinates, dc_coordinates_free)

/* DC_NONE for a link that has no variable. */
guint dc_coordinates_variable(const DcCoordinates *self, guint link);

/* Σ coefficient × nominal over those of @terms that have a variable. Free it with dc_form_clear(). */
DcForm dc_coordinates_form(DcCoordinates *self, const DcTerm *terms, guint n_terms);

/* Whether @equations fix the nominal of @link, and if so its value. */
gboolean dc_coordinates_nominal(DcCoordinates *self, DcEquations *equations, guint link, double *nominal);
