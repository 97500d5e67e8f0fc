/* A system of linear congruences on a tree: which distances two vertices can have while every link between is
 * a whole number of its steps.
 *
 * A link ties its two ends modulo its step; a chain whose value is chosen ties its ends exactly. For each
 * prime power that divides a step there is one family of disjoint sets, and the Chinese remainder theorem
 * joins their answers. Any distance that it offers can be completed to whole steps on every link. */
#pragma once

#include "base/base.h"

typedef struct {
    guint from;
    guint to;
    gint64 modulus;
} DcLatticeEdge;

/* distance ≡ residue (mod modulus) */
typedef struct {
    gint64 residue;
    gint64 modulus;
} DcCongruence;

typedef struct DcLattice DcLattice;

/* @edges must outlive the lattice, and form a tree over n_edges + 1 vertices. Returns NULL if the steps have
 * too large a common multiple, or a prime factor above 127. */
DcLattice *dc_lattice_new(const DcLatticeEdge *edges, guint n_edges);
void dc_lattice_free(DcLattice *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcLattice, dc_lattice_free)

/* The distances from @from to @to that are still possible. */
DcCongruence dc_lattice_distances(DcLattice *self, guint from, guint to);
/* Fixes that distance at one of those. */
void dc_lattice_tie(DcLattice *self, guint from, guint to, gint64 distance);

/* A minimum cut: the fewest edges that must get a modulus below @bottleneck, which it sets, for the two
 * vertices to have finer distances, as an array of guint. Call dc_lattice_reload() after changing them. */
GArray *dc_lattice_cut(DcLattice *self, guint from, guint to, gint64 *bottleneck);
void dc_lattice_reload(DcLattice *self);
