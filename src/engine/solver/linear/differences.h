/* A system of difference constraints: a group whose every row is a difference of two variables, or one alone.
 * It is a linear programme like any other, but shortest paths solve it in nearly linear time. */
#pragma once

#include "engine/solver/linear/group.h"

typedef struct DcDifferences DcDifferences;

/* NULL if a row of @group is of another kind. */
DcDifferences *dc_differences_new(DcGroup group);
void dc_differences_free(DcDifferences *self);

void dc_differences_bound(DcDifferences *self, guint place, DcRange range);
void dc_differences_fix(DcDifferences *self, guint place, double value);

DcConflict dc_differences_conflict(DcDifferences *self);
DcRange dc_differences_range(DcDifferences *self, guint place);
