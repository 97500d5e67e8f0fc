#include "lesson/sliders.h"

DcLength dc_term_extreme(const DcSolution *solution, DcTerm term, int sense)
{
    const DcSize size = solution->links[term.link].size;
    if (sense == 0)
        return (dc_size_min(size) + dc_size_max(size)) / 2;
    return term.coefficient * sense > 0 ? dc_size_max(size) : dc_size_min(size);
}

/* A root of squares is rounded outward. */
static DcLimits range_of(const DcSolution *solution, guint chain, double spread, DcLength step)
{
    const DcChainResult *result = &solution->chains[chain];
    const double middle = (double)(result->min + result->max) / 2;
    if (solution->graph->chains[chain].kind == DC_CHAIN_RUNOUT)
        return (DcLimits){
            .has_min = TRUE, .has_max = TRUE, .min = 0, .max = dc_length_ceil(dc_length_round(spread), step)};
    return (DcLimits){.has_min = TRUE,
                      .has_max = TRUE,
                      .min = dc_length_floor(dc_length_round(middle - spread / 2), step),
                      .max = dc_length_ceil(dc_length_round(middle + spread / 2), step)};
}

DcGauge dc_chain_gauge(const DcSolution *solution, guint chain, const DcLength *values, DcMethod method)
{
    const DcChain *own = &solution->graph->chains[chain];
    const DcUnits units = solution->plan->units;
    const DcSpread *spread = &solution->chains[chain].spread;
    const double value = dc_chain_value(solution->graph, own, values);
    DcGauge gauge = {.units = units,
                     .required = own->limits,
                     .span = range_of(solution, chain, spread->worst_case, 1),
                     .has_needle = TRUE,
                     .needle = dc_length_round(own->kind == DC_CHAIN_RUNOUT ? 2 * fabs(value) : value)};
    gauge.actual = method == DC_METHOD_PROBABILISTIC && spread->probable < spread->worst_case
                       ? range_of(solution, chain, spread->probable, dc_units_quantum(units))
                       : gauge.span;
    gauge.holds = dc_limits_hold(own->limits, gauge.actual.min, gauge.actual.max);
    return gauge;
}
