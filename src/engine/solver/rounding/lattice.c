/* Congruences on a tree, by the Chinese remainder theorem; and a minimum cut, by Edmonds and Karp's
 * augmenting paths, for the fewest links that need a finer step. */
#include "engine/solver/rounding/lattice.h"

#include "base/sets.h"
#include "size/length.h"

#define LARGEST_PRIME 127 /* of 25.4 */
#define LARGEST_MODULUS G_GINT64_CONSTANT(10000000000000)

typedef struct {
    gint64 prime;
    gint64 power;
    DcSets *sets;
    guint n_joined; /* edges whose modulus the power divides */
} Level;

typedef struct {
    guint from;
    guint to;
    gint64 distance;
} Tie;

struct DcLattice {
    const DcLatticeEdge *edges;
    guint n_edges;
    GArray *levels; /* each prime's powers rise */
    GArray *ties;
    DcSets *tied;
};

static void clear_level(gpointer data)
{
    g_clear_pointer(&((Level *)data)->sets, dc_sets_free);
}

/* 0 if it is too large. */
static gint64 common_multiple(const DcLatticeEdge *edges, guint n_edges)
{
    gint64 multiple = 1;
    for (guint i = 0; i < n_edges; i++) {
        const gint64 factor = edges[i].modulus / dc_length_gcd(multiple, edges[i].modulus);
        if (factor > LARGEST_MODULUS / multiple)
            return 0;
        multiple *= factor;
    }
    return multiple;
}

DcLattice *dc_lattice_new(const DcLatticeEdge *edges, guint n_edges)
{
    g_autoptr(GArray) levels = g_array_new(FALSE, FALSE, sizeof(Level));
    g_array_set_clear_func(levels, clear_level);
    gint64 rest = common_multiple(edges, n_edges);
    for (gint64 prime = 2; rest > 1 && prime <= LARGEST_PRIME; prime++) {
        for (Level level = {.prime = prime, .power = prime}; rest % prime == 0;
             level.power *= prime, rest /= prime)
            g_array_append_val(levels, level);
    }
    if (rest != 1)
        return NULL;

    DcLattice *self = g_new(DcLattice, 1);
    *self = (DcLattice){.edges = edges,
                        .n_edges = n_edges,
                        .levels = g_steal_pointer(&levels),
                        .ties = g_array_new(FALSE, FALSE, sizeof(Tie)),
                        .tied = dc_sets_new(n_edges + 1)};
    dc_lattice_reload(self);
    return self;
}

void dc_lattice_free(DcLattice *self)
{
    g_array_unref(self->levels);
    g_array_unref(self->ties);
    dc_sets_free(self->tied);
    g_free(self);
}

void dc_lattice_reload(DcLattice *self)
{
    for (guint i = 0; i < self->levels->len; i++) {
        Level *level = &g_array_index(self->levels, Level, i);
        guint n_joined = 0;
        for (guint j = 0; j < self->n_edges; j++)
            n_joined += self->edges[j].modulus % level->power == 0 ? 1 : 0;
        /* A modulus only ever gives way to a divisor, so as many edges are the same edges. */
        if (level->sets && n_joined == level->n_joined)
            continue;
        level->n_joined = n_joined;
        clear_level(level);
        level->sets = dc_sets_new(self->n_edges + 1);
        for (guint j = 0; j < self->n_edges; j++)
            if (self->edges[j].modulus % level->power == 0)
                dc_sets_join(level->sets, self->edges[j].from, self->edges[j].to, 0);
        for (guint j = 0; j < self->ties->len; j++) {
            const Tie *tie = &g_array_index(self->ties, Tie, j);
            dc_sets_join(level->sets, tie->from, tie->to, tie->distance % level->power);
        }
    }
}

DcCongruence dc_lattice_distances(DcLattice *self, guint from, guint to)
{
    DcCongruence result = {.residue = 0, .modulus = 1};
    for (guint i = 0; i < self->levels->len; i++) {
        const Level *level = &g_array_index(self->levels, Level, i);
        gint64 start = 0, end = 0;
        if (dc_sets_find(level->sets, from, &start) != dc_sets_find(level->sets, to, &end))
            continue;
        /* The lower powers of this prime are met already, so one of the next few residues meets this one. */
        for (gint64 tries = 1; tries < level->prime && (result.residue - (end - start)) % level->power != 0;
             tries++)
            result.residue += result.modulus;
        result.modulus *= level->prime;
    }
    return result;
}

void dc_lattice_tie(DcLattice *self, guint from, guint to, gint64 distance)
{
    const Tie tie = {.from = from, .to = to, .distance = distance};
    g_array_append_val(self->ties, tie);
    dc_sets_join(self->tied, from, to, 0);
    for (guint i = 0; i < self->levels->len; i++) {
        const Level *level = &g_array_index(self->levels, Level, i);
        dc_sets_join(level->sets, from, to, distance % level->power);
    }
}

/* The edges of at least some modulus, between groups of tied vertices. Edge i is arcs 2i and 2i + 1. */
typedef struct {
    guint n_vertices;
    guint *first;   /* by vertex: its first arc */
    guint *next;    /* by arc: the next from the same vertex */
    guint *head;    /* by arc */
    int *room;      /* by arc: the flow that it can still take */
    guint *arrival; /* by vertex: the arc by which the last search reached it */
} Network;

static void clear_network(Network *self)
{
    g_free(self->first);
    g_free(self->next);
    g_free(self->head);
    g_free(self->room);
    g_free(self->arrival);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Network, clear_network)

static Network network_of(DcLattice *self, gint64 least_modulus)
{
    const guint n = self->n_edges + 1;
    Network network = {.n_vertices = n,
                       .first = dc_none_array_new(n),
                       .next = dc_none_array_new(2 * n),
                       .head = dc_none_array_new(2 * n),
                       .room = g_new0(int, 2 * n),
                       .arrival = dc_none_array_new(n)};
    for (guint i = 0; i < self->n_edges; i++) {
        const guint ends[] = {dc_sets_find(self->tied, self->edges[i].from, NULL),
                              dc_sets_find(self->tied, self->edges[i].to, NULL)};
        for (guint side = 0; side < 2 && self->edges[i].modulus >= least_modulus; side++) {
            const guint arc = 2 * i + side;
            network.head[arc] = ends[1 - side];
            network.room[arc] = 1;
            network.next[arc] = network.first[ends[side]];
            network.first[ends[side]] = arc;
        }
    }
    return network;
}

/* Sends one more unit of flow. When it cannot, the vertices with an arrival are one side of a least cut. */
static gboolean augment(Network *self, guint source, guint sink)
{
    for (guint i = 0; i < self->n_vertices; i++)
        self->arrival[i] = DC_NONE;
    self->arrival[source] = 0;
    g_autoptr(GArray) queue = dc_indices_new();
    dc_indices_add(queue, source);
    for (guint i = 0; i < queue->len && self->arrival[sink] == DC_NONE; i++) {
        for (guint arc = self->first[dc_index(queue, i)]; arc != DC_NONE; arc = self->next[arc]) {
            if (self->room[arc] > 0 && self->arrival[self->head[arc]] == DC_NONE) {
                self->arrival[self->head[arc]] = arc;
                dc_indices_add(queue, self->head[arc]);
            }
        }
    }
    if (self->arrival[sink] == DC_NONE)
        return FALSE;
    for (guint vertex = sink; vertex != source; vertex = self->head[self->arrival[vertex] ^ 1]) {
        self->room[self->arrival[vertex]]--;
        self->room[self->arrival[vertex] ^ 1]++;
    }
    return TRUE;
}

/* 0 when there is none. */
static gint64 next_modulus_below(const DcLattice *self, gint64 modulus)
{
    gint64 next = 0;
    for (guint i = 0; i < self->n_edges; i++)
        if (self->edges[i].modulus < modulus)
            next = MAX(next, self->edges[i].modulus);
    return next;
}

GArray *dc_lattice_cut(DcLattice *self, guint from, guint to, gint64 *bottleneck)
{
    const guint source = dc_sets_find(self->tied, from, NULL), sink = dc_sets_find(self->tied, to, NULL);
    GArray *cut = dc_indices_new();
    *bottleneck = G_MAXINT64;
    while (source != sink && cut->len == 0 && (*bottleneck = next_modulus_below(self, *bottleneck)) > 0) {
        g_auto(Network) network = network_of(self, *bottleneck);
        while (augment(&network, source, sink))
            continue;
        for (guint i = 0; i < self->n_edges; i++)
            if (network.head[2 * i] != DC_NONE && (network.arrival[network.head[2 * i]] == DC_NONE) !=
                                                      (network.arrival[network.head[2 * i + 1]] == DC_NONE))
                dc_indices_add(cut, i);
    }
    return cut;
}
