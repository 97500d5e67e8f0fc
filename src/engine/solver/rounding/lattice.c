/* The Chinese remainder theorem, for the distances that keep every link of a tree on its step; and a minimum
 * cut, by Edmonds and Karp's augmenting paths, for the fewest links that need a finer step. */
#include "engine/solver/rounding/lattice.h"

#include "base/sets.h"
#include "size/length.h"

/* An inch is 25.4 mm, and 254 = 2 × 127. */
#define LARGEST_PRIME 127

/* Small enough that sums of many residues fit in 64 bits. */
#define LARGEST_MODULUS G_GINT64_CONSTANT(10000000000000)

/* The congruences modulo one prime power, as disjoint sets whose members have offsets. */
typedef struct {
    gint64 prime;
    gint64 power;
    DcSets *sets;
    guint n_joined; /* edges whose modulus the power divides */
} PrimePower;

typedef struct {
    guint from;
    guint to;
    gint64 distance;
} Tie;

struct DcLattice {
    const DcLatticeEdge *edges;
    guint n_edges;
    GArray *factors; /* each prime's powers rise */
    GArray *ties;
    DcSets *tied;
};

static void clear_factor(gpointer data)
{
    g_clear_pointer(&((PrimePower *)data)->sets, dc_sets_free);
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
    g_autoptr(GArray) factors = g_array_new(FALSE, FALSE, sizeof(PrimePower));
    g_array_set_clear_func(factors, clear_factor);
    gint64 rest = common_multiple(edges, n_edges);
    for (gint64 prime = 2; rest > 1 && prime <= LARGEST_PRIME; prime++) {
        for (PrimePower factor = {.prime = prime, .power = prime}; rest % prime == 0;
             factor.power *= prime, rest /= prime)
            g_array_append_val(factors, factor);
    }
    if (rest != 1)
        return NULL;

    DcLattice *self = g_new(DcLattice, 1);
    *self = (DcLattice){.edges = edges,
                        .n_edges = n_edges,
                        .factors = g_steal_pointer(&factors),
                        .ties = g_array_new(FALSE, FALSE, sizeof(Tie)),
                        .tied = dc_sets_new(n_edges + 1)};
    dc_lattice_reload(self);
    return self;
}

void dc_lattice_free(DcLattice *self)
{
    g_array_unref(self->factors);
    g_array_unref(self->ties);
    dc_sets_free(self->tied);
    g_free(self);
}

void dc_lattice_reload(DcLattice *self)
{
    for (guint i = 0; i < self->factors->len; i++) {
        PrimePower *factor = &g_array_index(self->factors, PrimePower, i);
        guint n_joined = 0;
        for (guint j = 0; j < self->n_edges; j++)
            n_joined += self->edges[j].modulus % factor->power == 0 ? 1 : 0;
        /* A modulus only ever gives way to a divisor, so as many edges are the same edges. */
        if (factor->sets && n_joined == factor->n_joined)
            continue;
        factor->n_joined = n_joined;
        clear_factor(factor);
        factor->sets = dc_sets_new(self->n_edges + 1);
        for (guint j = 0; j < self->n_edges; j++)
            if (self->edges[j].modulus % factor->power == 0)
                dc_sets_join(factor->sets, self->edges[j].from, self->edges[j].to, 0);
        for (guint j = 0; j < self->ties->len; j++) {
            const Tie *tie = &g_array_index(self->ties, Tie, j);
            dc_sets_join(factor->sets, tie->from, tie->to, tie->distance % factor->power);
        }
    }
}

DcCongruence dc_lattice_distances(DcLattice *self, guint from, guint to)
{
    DcCongruence result = {.residue = 0, .modulus = 1};
    for (guint i = 0; i < self->factors->len; i++) {
        const PrimePower *factor = &g_array_index(self->factors, PrimePower, i);
        gint64 start = 0, end = 0;
        if (dc_sets_find(factor->sets, from, &start) != dc_sets_find(factor->sets, to, &end))
            continue;
        /* The lower powers of this prime are met already, so one of the next few residues meets this one. */
        for (gint64 tries = 1; tries < factor->prime && (result.residue - (end - start)) % factor->power != 0;
             tries++)
            result.residue += result.modulus;
        result.modulus *= factor->prime;
    }
    return result;
}

void dc_lattice_tie(DcLattice *self, guint from, guint to, gint64 distance)
{
    const Tie tie = {.from = from, .to = to, .distance = distance};
    g_array_append_val(self->ties, tie);
    dc_sets_join(self->tied, from, to, 0);
    for (guint i = 0; i < self->factors->len; i++) {
        const PrimePower *factor = &g_array_index(self->factors, PrimePower, i);
        dc_sets_join(factor->sets, from, to, distance % factor->power);
    }
}

/* The edges of at least some modulus, between sets of tied vertices. Edge i is arcs 2i and 2i + 1. */
typedef struct {
    guint n_vertices;
    guint *first;       /* by vertex: its first arc */
    guint *next;        /* by arc: the next from the same vertex */
    guint *head;        /* by arc */
    int *residual;      /* by arc: its residual capacity */
    guint *predecessor; /* by vertex: the arc by which the last search reached it */
} Network;

static void clear_network(Network *self)
{
    g_free(self->first);
    g_free(self->next);
    g_free(self->head);
    g_free(self->residual);
    g_free(self->predecessor);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Network, clear_network)

static Network network_of(DcLattice *self, gint64 least_modulus)
{
    const guint n = self->n_edges + 1;
    Network network = {.n_vertices = n,
                       .first = dc_none_array_new(n),
                       .next = dc_none_array_new(2 * n),
                       .head = dc_none_array_new(2 * n),
                       .residual = g_new0(int, 2 * n),
                       .predecessor = dc_none_array_new(n)};
    for (guint i = 0; i < self->n_edges; i++) {
        const guint ends[] = {dc_sets_find(self->tied, self->edges[i].from, NULL),
                              dc_sets_find(self->tied, self->edges[i].to, NULL)};
        for (guint side = 0; side < 2 && self->edges[i].modulus >= least_modulus; side++) {
            const guint arc = 2 * i + side;
            network.head[arc] = ends[1 - side];
            network.residual[arc] = 1;
            network.next[arc] = network.first[ends[side]];
            network.first[ends[side]] = arc;
        }
    }
    return network;
}

/* Sends one more unit of flow. When it cannot, the vertices with a predecessor are one side of a minimum cut.
 */
static gboolean augment(Network *self, guint source, guint sink)
{
    for (guint i = 0; i < self->n_vertices; i++)
        self->predecessor[i] = DC_NONE;
    self->predecessor[source] = 0;
    g_autoptr(GArray) queue = dc_indices_new();
    dc_indices_add(queue, source);
    for (guint i = 0; i < queue->len && self->predecessor[sink] == DC_NONE; i++) {
        for (guint arc = self->first[dc_index(queue, i)]; arc != DC_NONE; arc = self->next[arc]) {
            if (self->residual[arc] > 0 && self->predecessor[self->head[arc]] == DC_NONE) {
                self->predecessor[self->head[arc]] = arc;
                dc_indices_add(queue, self->head[arc]);
            }
        }
    }
    if (self->predecessor[sink] == DC_NONE)
        return FALSE;
    for (guint vertex = sink; vertex != source; vertex = self->head[self->predecessor[vertex] ^ 1]) {
        self->residual[self->predecessor[vertex]]--;
        self->residual[self->predecessor[vertex] ^ 1]++;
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
            if (network.head[2 * i] != DC_NONE &&
                (network.predecessor[network.head[2 * i]] == DC_NONE) !=
                    (network.predecessor[network.head[2 * i + 1]] == DC_NONE))
                dc_indices_add(cut, i);
    }
    return cut;
}
