/* The simplex method (GLPK), for a component of rows with any coefficients. */
#pragma once

#include "engine/solver/linear/component.h"

typedef struct DcSimplex DcSimplex;

/* What @component points to must outlive it. */
DcSimplex *dc_simplex_new(DcComponent component);
void dc_simplex_free(DcSimplex *self);

/* GLPK's state is per thread, and would leak when a worker ends. Call when the thread has no DcSimplex left.
 */
void dc_simplex_end_thread(void);

void dc_simplex_bound(DcSimplex *self, guint place, DcRange range);

/* Forgets the slack that fixed rows have needed. */
void dc_simplex_reset_slack(DcSimplex *self);

/* These return FALSE, and no answer, if neither floating-point nor exact arithmetic finds one. */

/* The caller frees the bounds of @conflict. */
G_GNUC_WARN_UNUSED_RESULT gboolean dc_simplex_conflict(DcSimplex *self, DcConflict *conflict);

/* Narrows @range, the row's own bounds, to the values at which the other rows can hold. */
G_GNUC_WARN_UNUSED_RESULT gboolean dc_simplex_range(DcSimplex *self, guint place, DcRange *range);

/* Fills @values, by column, with a point at which the rows hold, or as nearly as they can. */
G_GNUC_WARN_UNUSED_RESULT gboolean dc_simplex_point(DcSimplex *self, double *values);
