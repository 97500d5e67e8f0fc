/* A connected component of the constraint matrix: rows that share variables, and so are one linear
 * programme. */
#pragma once

#include "engine/solver/system.h"

/* A row's place is its index in @rows. */
typedef struct {
    const DcSystem *system;
    const GArray *rows;  /* guint, by priority */
    const guint *column; /* by the system's variable: its number within its component */
    guint n_columns;
} DcComponent;

static inline const DcRow *dc_component_row(const DcComponent *self, guint place)
{
    return &self->system->rows[dc_index(self->rows, place)];
}

/* A proof that limits cannot hold together (a Farkas certificate): in the weighted sum of these sides every
 * unknown cancels, which leaves 0 ≥ @infeasibility, a positive number. The weights add up to 1. */
typedef struct {
    GArray *bounds; /* DcBound, by row and then by side; NULL if there is no conflict */
    double infeasibility;
} DcConflict;
