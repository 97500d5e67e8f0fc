/* Rows that close loops with one another, and so are one linear programme. */
#pragma once

#include "engine/solver/system.h"

/* A conflict that a slack of this many nanometres on each limit removes is none. */
#define DC_NEGLIGIBLE_SLACK (DC_NOISE / 8)

/* Its methods know a row by its place in @rows. */
typedef struct {
    const DcSystem *system;
    const GArray *rows;  /* guint, by priority */
    const guint *column; /* by the system's variable: its number within its group */
    guint n_columns;
} DcGroup;

static inline const DcRow *dc_group_row(const DcGroup *self, guint place)
{
    return &self->system->rows[dc_index(self->rows, place)];
}

/* A proof that limits cannot hold together (a Farkas certificate): in the weighted sum of these sides every
 * unknown cancels, and @lack is missing. The weights add up to 1. */
typedef struct {
    GArray *bounds; /* DcBound, by row and then by side; NULL if there is no conflict */
    double lack;
} DcConflict;
