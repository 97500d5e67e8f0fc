/* Dijkstra's method on reduced lengths, to find how far a difference can move.
 *
 * Where the rows hold, each arc's reduced length, length + potential(tail) − potential(head), is the room
 * left to its limit and is never negative (as in Johnson's method). A vertex can move until the shortest path
 * to the row's other end is used up. The row is itself such a path, so the search stays near it.
 *
 * A fixed row's edge is contracted: its ends become one node, and no search goes through their inside again.
 */
#include "engine/solver/linear/dijkstra.h"

#include <math.h>

/* Vertices that move as one. It has the number of one of them. */
typedef struct {
    double shift; /* of their potentials */
    guint n_members;
    guint first_arc; /* that leaves it; arcs that have come inside are dropped when they are met */
    guint last_arc;
    guint n_arcs;
    double distance; /* infinite until a search reaches it */
} Node;

typedef struct {
    double distance;
    guint node;
} HeapEntry;

struct DcDijkstra {
    DcNetwork *network;
    Node *nodes;
    guint *node_of;     /* by vertex */
    guint *next_member; /* by vertex: a ring through its node */
    guint *next_arc;    /* by arc */
    HeapEntry *heap;    /* binary; an arc adds to it at most once in a search */
    guint heap_size;
    GArray *reached; /* guint: the nodes with a distance */
};

/* Moving @source up or down by some distance, while @target stays. */
typedef struct {
    guint source;
    guint target;
    gboolean upward;
} Move;

static void append_arcs(DcDijkstra *self, Node *node, guint first, guint last, guint count)
{
    if (count == 0)
        return;
    *(node->n_arcs == 0 ? &node->first_arc : &self->next_arc[node->last_arc]) = first;
    node->last_arc = last;
    node->n_arcs += count;
}

DcDijkstra *dc_dijkstra_new(DcNetwork *network)
{
    DcDijkstra *self = g_new(DcDijkstra, 1);
    *self = (DcDijkstra){
        .network = network,
        .nodes = g_new(Node, network->n_vertices),
        .node_of = g_new(guint, network->n_vertices),
        .next_member = g_new(guint, network->n_vertices),
        .next_arc = dc_none_array_new(2 * network->n_rows),
        .heap = g_new(HeapEntry, 2 * network->n_rows + 1),
        .reached = dc_indices_new(),
    };
    for (guint i = 0; i < network->n_vertices; i++) {
        self->nodes[i] = (Node){.n_members = 1, .first_arc = DC_NONE, .distance = HUGE_VAL};
        self->node_of[i] = self->next_member[i] = i;
    }
    for (guint arc = 0; arc < 2 * network->n_rows; arc++)
        append_arcs(self, &self->nodes[dc_arc_tail(network, arc)], arc, arc, 1);
    return self;
}

static double potential_of(const DcDijkstra *self, guint vertex)
{
    return self->network->potentials[vertex] + self->nodes[self->node_of[vertex]].shift;
}

void dc_dijkstra_free(DcDijkstra *self)
{
    for (guint i = 0; i < self->network->n_vertices; i++)
        self->network->potentials[i] = potential_of(self, i);
    g_free(self->nodes);
    g_free(self->node_of);
    g_free(self->next_member);
    g_free(self->next_arc);
    g_free(self->heap);
    g_array_unref(self->reached);
    g_free(self);
}

static void heap_push(DcDijkstra *self, HeapEntry entry)
{
    guint at = self->heap_size++;
    for (; at > 0 && self->heap[(at - 1) / 2].distance > entry.distance; at = (at - 1) / 2)
        self->heap[at] = self->heap[(at - 1) / 2];
    self->heap[at] = entry;
}

static HeapEntry heap_pop(DcDijkstra *self)
{
    const HeapEntry least = self->heap[0], last = self->heap[--self->heap_size];
    guint at = 0;
    for (guint child = 1; child < self->heap_size; at = child, child = 2 * at + 1) {
        if (child + 1 < self->heap_size && self->heap[child + 1].distance < self->heap[child].distance)
            child++;
        if (self->heap[child].distance >= last.distance)
            break;
        self->heap[at] = self->heap[child];
    }
    self->heap[at] = last;
    return least;
}

static double reduced_length(const DcDijkstra *self, guint arc)
{
    const DcNetwork *network = self->network;
    const double slack = dc_arc_length(network, arc, 0) + potential_of(self, dc_arc_tail(network, arc)) -
                         potential_of(self, dc_arc_head(network, arc));
    return MAX(slack, 0);
}

static void reach(DcDijkstra *self, guint index, double distance)
{
    Node *node = &self->nodes[index];
    if (distance >= node->distance)
        return;
    if (isinf(node->distance))
        dc_indices_add(self->reached, index);
    node->distance = distance;
    heap_push(self, (HeapEntry){.distance = distance, .node = index});
}

static void scan(DcDijkstra *self, guint index, Move move)
{
    Node *node = &self->nodes[index];
    for (guint *link = &node->first_arc; *link != DC_NONE;) {
        const guint arc = *link, neighbour = self->node_of[dc_arc_head(self->network, arc)];
        if (neighbour == index) {
            *link = self->next_arc[arc];
            node->n_arcs--;
            continue;
        }
        /* Going down uses up the arcs that leave a node, and going up those that enter it. */
        const double distance = node->distance + reduced_length(self, move.upward ? arc ^ 1 : arc);
        if (distance < self->nodes[move.target].distance)
            reach(self, neighbour, distance);
        node->last_arc = arc;
        link = &self->next_arc[arc];
    }
}

/* How far the move can go, up to @limit. Each node nearer than that is left with its distance. */
static double search(DcDijkstra *self, Move move, double limit)
{
    for (guint i = 0; i < self->reached->len; i++)
        self->nodes[dc_index(self->reached, i)].distance = HUGE_VAL;
    g_array_set_size(self->reached, 0);
    self->heap_size = 0;
    reach(self, move.source, 0);
    reach(self, move.target, limit);
    const Node *target = &self->nodes[move.target];
    while (self->heap_size > 0 && self->heap[0].distance < target->distance) {
        const HeapEntry entry = heap_pop(self);
        if (entry.distance <= self->nodes[entry.node].distance)
            scan(self, entry.node, move);
    }
    return target->distance;
}

/* Either end may move to take a row toward @side; the one with fewer arcs is quicker to search from. */
static Move move_toward(const DcDijkstra *self, const DcDifference *row, DcSide side)
{
    const guint from = self->node_of[row->from], to = self->node_of[row->to];
    if (self->nodes[to].n_arcs <= self->nodes[from].n_arcs)
        return (Move){.source = to, .target = from, .upward = side == DC_SIDE_HIGH};
    return (Move){.source = from, .target = to, .upward = side == DC_SIDE_LOW};
}

static double difference_of(const DcDijkstra *self, const DcDifference *row)
{
    return potential_of(self, row->to) - potential_of(self, row->from);
}

DcRange dc_dijkstra_range(DcDijkstra *self, guint place)
{
    const DcDifference *row = &self->network->rows[place];
    const double below = search(self, move_toward(self, row, DC_SIDE_LOW), HUGE_VAL);
    const double above = search(self, move_toward(self, row, DC_SIDE_HIGH), HUGE_VAL);
    return (DcRange){.low = row->factor * (difference_of(self, row) - below),
                     .high = row->factor * (difference_of(self, row) + above)};
}

/* The smaller node is renumbered, so no vertex is renumbered more than log n times. */
static void contract(DcDijkstra *self, guint a, guint b)
{
    const guint kept = self->nodes[a].n_members >= self->nodes[b].n_members ? a : b, gone = kept == a ? b : a;
    Node *larger = &self->nodes[kept];
    const Node *smaller = &self->nodes[gone];
    for (guint vertex = gone; self->node_of[vertex] == gone; vertex = self->next_member[vertex]) {
        self->network->potentials[vertex] += smaller->shift - larger->shift;
        self->node_of[vertex] = kept;
    }
    const guint after_kept = self->next_member[kept];
    self->next_member[kept] = self->next_member[gone];
    self->next_member[gone] = after_kept;
    larger->n_members += smaller->n_members;
    append_arcs(self, larger, smaller->first_arc, smaller->last_arc, smaller->n_arcs);
}

void dc_dijkstra_fix(DcDijkstra *self, guint place, double value)
{
    const DcDifference *row = &self->network->rows[place];
    const double change = value / row->factor - difference_of(self, row);
    const Move move = move_toward(self, row, change > 0 ? DC_SIDE_HIGH : DC_SIDE_LOW);
    if (move.source == move.target)
        return;
    /* A node is carried along by as much of the move as its distance does not take up. */
    const double travel = search(self, move, fabs(change));
    for (guint i = 0; i < self->reached->len; i++) {
        Node *node = &self->nodes[dc_index(self->reached, i)];
        node->shift += (move.upward ? 1 : -1) * MAX(travel - node->distance, 0);
    }
    contract(self, move.source, move.target);
}
