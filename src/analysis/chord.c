#include "analysis/chord.h"

#include "engine/solution-private.h"

DcLength dc_tidy_length(double nanometres, DcUnits units)
{
    const DcLength length = dc_length_round(nanometres), quantum = dc_units_quantum(units);
    return length * 10 % quantum == 0 ? length : dc_length_floor(length + quantum / 2, quantum);
}

static DcChainResult compute(const DcSolution *solution, const DcChain *chord)
{
    g_autofree double *tolerances = dc_solution_tolerances(solution);
    DcChainResult result = {0};
    dc_chain_compute(solution, chord, tolerances, &result);
    return result;
}

gboolean dc_chord_limits(const DcSolution *solution, const DcChain *chord, DcLimits *limits)
{
    const DcChainResult result = compute(solution, chord);
    const DcLength quantum = dc_units_quantum(solution->plan->units);
    *limits = (DcLimits){.has_min = TRUE,
                         .has_max = TRUE,
                         .min = result.min * 10 % quantum ? dc_length_floor(result.min, quantum) : result.min,
                         .max = result.max * 10 % quantum ? dc_length_ceil(result.max, quantum) : result.max};
    return result.computed;
}

gboolean dc_chord_concentric(const DcSolution *solution, const DcChain *chord, DcLimits *limits)
{
    gboolean known = chord->closed;
    double least = 0, most = 0;
    for (const DcTerm *term = chord->terms; term < chord->terms + chord->n_terms; term++) {
        const DcSize size = solution->links[term->link].size;
        known &= dc_link_result_known(&solution->links[term->link]);
        least += term->coefficient * (double)(term->coefficient > 0 ? dc_size_min(size) : dc_size_max(size));
        most += term->coefficient * (double)(term->coefficient > 0 ? dc_size_max(size) : dc_size_min(size));
    }
    *limits = (DcLimits){
        .has_min = TRUE, .has_max = TRUE, .min = dc_length_round(least), .max = dc_length_round(most)};
    return known;
}

DcLength dc_chord_eccentricity(const DcSolution *solution, const DcChain *chord)
{
    g_autofree double *tolerances = dc_solution_tolerances(solution);
    return dc_tidy_length(dc_chain_spread(solution->graph, chord, tolerances).runouts / 2,
                          solution->plan->units);
}

DcLength dc_step_runout(const DcGraph *graph, const DcStep *step)
{
    const guint axis = dc_graph_step(graph, step)->axis;
    const guint link =
        axis == DC_NONE || graph->vertices[axis].step != step ? DC_NONE : graph->vertices[axis].link;
    return link == DC_NONE ? 0 : dc_size_tolerance(graph->links[link].controlled.spec.size);
}
