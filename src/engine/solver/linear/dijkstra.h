/* Dijkstra's method: the range of each row of a network, while the rows are fixed one after another. */
#pragma once

#include "engine/solver/linear/network.h"

typedef struct DcDijkstra DcDijkstra;

/* The rows must hold at the network's potentials. Those and the bounds must not change while it lives, and it
 * writes the potentials back when it is freed. */
DcDijkstra *dc_dijkstra_new(DcNetwork *network);
void dc_dijkstra_free(DcDijkstra *self);

DcRange dc_dijkstra_range(DcDijkstra *self, guint place);

/* Fixes the row at the value in its range that is nearest to @value. */
void dc_dijkstra_fix(DcDijkstra *self, guint place, double value);
