/* The Bellman–Ford method with a queue, to tell whether difference constraints can hold.
 *
 * It starts from the last potentials and from the rows that have changed, so a small change costs little. A
 * negative cycle shows as a cycle among the arcs that last lowered each vertex. The slack that just mends it
 * is then allowed to every row, and the search runs again; that is Dinkelbach's method, and it ends at the
 * cycle of least mean, which is the conflict that the simplex method would name. */
#include "engine/solver/linear/bellman-ford.h"

/* Nanometres by which an arc may be missed: some ten times the last digit of a double at 100 m. */
#define TOLERANCE 1e-4

typedef struct {
    guint first_arc; /* that leaves it */
    guint parent;    /* the arc that last lowered it in this run, or DC_NONE */
    double saved;    /* its potential before the run, if it has a parent */
    gboolean queued;
    guint64 walk; /* the last that passed it in search of a cycle */
} Vertex;

struct DcBellmanFord {
    DcNetwork *network;
    Vertex *vertices;
    guint *next_arc;     /* by arc: the next with the same tail */
    GArray *changed;     /* guint: the rows to check */
    gboolean *is_listed; /* by row: it is among them */
    GArray *lowered;     /* guint: the vertices with a parent */
    GArray *queue;       /* guint */
    guint64 n_walks;
};

DcBellmanFord *dc_bellman_ford_new(DcNetwork *network)
{
    DcBellmanFord *self = g_new(DcBellmanFord, 1);
    *self = (DcBellmanFord){
        .network = network,
        .vertices = g_new(Vertex, network->n_vertices),
        .next_arc = g_new(guint, 2 * network->n_rows),
        .changed = dc_indices_new(),
        .is_listed = g_new0(gboolean, network->n_rows),
        .lowered = dc_indices_new(),
        .queue = dc_indices_new(),
    };
    for (guint i = 0; i < network->n_vertices; i++)
        self->vertices[i] = (Vertex){.first_arc = DC_NONE, .parent = DC_NONE};
    for (guint arc = 2 * network->n_rows; arc-- > 0;) {
        Vertex *tail = &self->vertices[dc_arc_tail(network, arc)];
        self->next_arc[arc] = tail->first_arc;
        tail->first_arc = arc;
    }
    return self;
}

void dc_bellman_ford_free(DcBellmanFord *self)
{
    g_free(self->vertices);
    g_free(self->next_arc);
    g_array_unref(self->changed);
    g_free(self->is_listed);
    g_array_unref(self->lowered);
    g_array_unref(self->queue);
    g_free(self);
}

void dc_bellman_ford_recheck(DcBellmanFord *self, guint place)
{
    if (!self->is_listed[place])
        dc_indices_add(self->changed, place);
    self->is_listed[place] = TRUE;
}

static void relax(DcBellmanFord *self, guint arc, double slack)
{
    const DcNetwork *network = self->network;
    const guint index = dc_arc_head(network, arc);
    const double most = network->potentials[dc_arc_tail(network, arc)] + dc_arc_length(network, arc, slack);
    if (network->potentials[index] <= most + TOLERANCE)
        return;
    Vertex *head = &self->vertices[index];
    if (head->parent == DC_NONE) {
        head->saved = network->potentials[index];
        dc_indices_add(self->lowered, index);
    }
    network->potentials[index] = most;
    head->parent = arc;
    if (!head->queued)
        dc_indices_add(self->queue, index);
    head->queued = TRUE;
}

static guint parent_of(const DcBellmanFord *self, guint vertex)
{
    return dc_arc_tail(self->network, self->vertices[vertex].parent);
}

/* A vertex on a cycle of parents, or DC_NONE. */
static guint find_cycle(DcBellmanFord *self)
{
    const guint64 earlier = self->n_walks;
    for (guint i = 0; i < self->lowered->len; i++) {
        const guint64 walk = ++self->n_walks;
        guint at = dc_index(self->lowered, i);
        for (; self->vertices[at].parent != DC_NONE && self->vertices[at].walk <= earlier;
             at = parent_of(self, at))
            self->vertices[at].walk = walk;
        if (self->vertices[at].walk == walk)
            return at;
    }
    return DC_NONE;
}

/* Returns a vertex on a negative cycle, or DC_NONE once every arc holds. */
static guint relax_all(DcBellmanFord *self, double slack)
{
    g_array_set_size(self->queue, 0);
    for (guint i = 0; i < self->changed->len; i++)
        for (DcSide side = 0; side < DC_N_SIDES; side++)
            relax(self, dc_arc(dc_index(self->changed, i), side), slack);
    for (guint next = 0; next < self->queue->len;) {
        Vertex *vertex = &self->vertices[dc_index(self->queue, next++)];
        vertex->queued = FALSE;
        for (guint arc = vertex->first_arc; arc != DC_NONE; arc = self->next_arc[arc])
            relax(self, arc, slack);
        /* Only so often that looking costs no more than relaxing. */
        if (next < self->lowered->len)
            continue;
        const guint on_cycle = find_cycle(self);
        if (on_cycle != DC_NONE)
            return on_cycle;
        g_array_remove_range(self->queue, 0, next);
        next = 0;
    }
    return DC_NONE;
}

/* Lists the cycle's arcs, and returns the slack at which its length is zero. */
static double trace_cycle(const DcBellmanFord *self, guint start, GArray *cycle)
{
    double length = 0, length_per_slack = 0;
    g_array_set_size(cycle, 0);
    for (guint at = start; cycle->len == 0 || at != start; at = parent_of(self, at)) {
        const guint arc = self->vertices[at].parent;
        dc_indices_add(cycle, arc);
        length += dc_arc_length(self->network, arc, 0);
        length_per_slack += 1 / self->network->rows[dc_arc_place(arc)].factor;
    }
    return -length / length_per_slack;
}

double dc_bellman_ford_run(DcBellmanFord *self, GArray *cycle)
{
    double slack = 0, least_rise = TOLERANCE;
    for (guint on_cycle = relax_all(self, slack); on_cycle != DC_NONE; on_cycle = relax_all(self, slack)) {
        const double needed = trace_cycle(self, on_cycle, cycle);
        dc_bellman_ford_undo(self);
        if (needed > slack) {
            slack = needed;
        } else {
            /* The cycle was negative by rounding alone, and must not be found for ever. */
            slack += least_rise;
            least_rise *= 2;
        }
    }
    return slack;
}

static void forget_run(DcBellmanFord *self)
{
    for (guint i = 0; i < self->lowered->len; i++) {
        Vertex *vertex = &self->vertices[dc_index(self->lowered, i)];
        vertex->parent = DC_NONE;
        vertex->queued = FALSE;
    }
    g_array_set_size(self->lowered, 0);
}

void dc_bellman_ford_commit(DcBellmanFord *self)
{
    for (guint i = 0; i < self->changed->len; i++)
        self->is_listed[dc_index(self->changed, i)] = FALSE;
    g_array_set_size(self->changed, 0);
    forget_run(self);
}

void dc_bellman_ford_undo(DcBellmanFord *self)
{
    for (guint i = 0; i < self->lowered->len; i++)
        self->network->potentials[dc_index(self->lowered, i)] =
            self->vertices[dc_index(self->lowered, i)].saved;
    forget_run(self);
}
