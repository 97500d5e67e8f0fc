/* A system of difference constraints as a network: what its two shortest-path methods share.
 *
 * Each row bounds the difference of two variables, which are vertices. A side of a row is an arc, and says
 * potential(head) ≤ potential(tail) + length. The rows can hold if and only if no cycle has a negative
 * length. */
#pragma once

#include "engine/solver/linear/component.h"

/* The row's value is factor × (potential of @to − potential of @from), with factor > 0. */
typedef struct {
    guint from;
    guint to;
    double factor;
    DcRange bounds;
} DcDifference;

/* Arc 2·place + side is that side of that row, so arc ^ 1 is its reverse. */
typedef struct {
    DcDifference *rows;
    guint n_rows;
    double *potentials; /* by vertex: the component's columns, and then the origin */
    guint n_vertices;
} DcNetwork;

static inline guint dc_arc(guint place, DcSide side)
{
    return 2 * place + side;
}

static inline guint dc_arc_place(guint arc)
{
    return arc / 2;
}

static inline DcSide dc_arc_side(guint arc)
{
    return arc % 2 == 0 ? DC_SIDE_LOW : DC_SIDE_HIGH;
}

static inline guint dc_arc_head(const DcNetwork *self, guint arc)
{
    const DcDifference *row = &self->rows[dc_arc_place(arc)];
    return dc_arc_side(arc) == DC_SIDE_HIGH ? row->to : row->from;
}

static inline guint dc_arc_tail(const DcNetwork *self, guint arc)
{
    return dc_arc_head(self, arc ^ 1);
}

/* With its limit loosened by @slack. Infinite for a side with no limit. */
static inline double dc_arc_length(const DcNetwork *self, guint arc, double slack)
{
    const DcDifference *row = &self->rows[dc_arc_place(arc)];
    return ((dc_arc_side(arc) == DC_SIDE_HIGH ? row->bounds.high : -row->bounds.low) + slack) / row->factor;
}
