/* A system of difference constraints: a component whose every row is a difference of two variables, or one
 * alone. It is a linear programme like any other, but shortest paths solve it in nearly linear time. */
#pragma once

#include "engine/solver/linear/component.h"

typedef struct DcDifferences DcDifferences;

/* NULL if a row of @component is of another kind. What @component points to must outlive it. */
DcDifferences *dc_differences_new(DcComponent component);
void dc_differences_free(DcDifferences *self);

void dc_differences_bound(DcDifferences *self, guint place, DcRange range);
void dc_differences_fix(DcDifferences *self, guint place, double value);

/* The caller frees the bounds of the result. */
DcConflict dc_differences_conflict(DcDifferences *self);
DcRange dc_differences_range(DcDifferences *self, guint place);
