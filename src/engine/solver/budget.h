/* A budget constraint on the open tolerances: one chain's tolerance, or a cutting plane that the linear
 * programme found for several chains together. */
#pragma once

#include "engine/solver/system.h"

/* Σ weight × half spread over its bounds must stay within the capacity. */
typedef struct {
    GArray *bounds; /* DcBound */
    GArray *links;  /* guint: its open tolerances */
    double capacity;
    double level; /* of the filling at which it is saturated; freezing other links can only raise this */
} DcBudget;

/* What its bounds add up to with the system's present tolerances. */
static inline double dc_budget_load(const DcBudget *self, const DcSystem *system)
{
    double load = 0;
    for (guint i = 0; i < self->bounds->len; i++) {
        const DcBound *bound = &g_array_index(self->bounds, DcBound, i);
        const DcChain *chain = system->rows[bound->row].chain;
        if (chain)
            load += bound->weight * dc_chain_spread(system->graph, chain, system->tolerances).total / 2;
    }
    return load;
}
