/* The Bellman–Ford method: finds potentials at which a network's rows hold, or a cycle that forbids them. */
#pragma once

#include "engine/solver/linear/network.h"

typedef struct DcBellmanFord DcBellmanFord;

/* @network must outlive it. */
DcBellmanFord *dc_bellman_ford_new(DcNetwork *network);
void dc_bellman_ford_free(DcBellmanFord *self);

/* Tells it that the potentials may no longer satisfy this row. */
void dc_bellman_ford_recheck(DcBellmanFord *self, guint place);

/* Lowers potentials until every row holds with the least slack that will do, and returns that slack. If it is
 * not zero, @cycle gets the arcs, as guint, that need it. Follow with one of the next two. */
double dc_bellman_ford_run(DcBellmanFord *self, GArray *cycle);
void dc_bellman_ford_commit(DcBellmanFord *self);
void dc_bellman_ford_undo(DcBellmanFord *self);
