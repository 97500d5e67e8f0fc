/* Tolerance stack-up: the worst case (maximum–minimum) method and the probabilistic (root sum of squares)
 * method. */
#include "engine/graph/spread.h"

#include <math.h>

typedef struct {
    double sum;      /* Σ|c|T */
    double squares;  /* Σ(cT)² */
    double variance; /* Σλ²(cT)² */
    double skewed;   /* Σ|c|T of Rayleigh links */
} Sums;

static Sums add_up(const DcGraph *graph, const DcTerm *terms, guint n_terms, const double *tolerances)
{
    Sums sums = {0};
    for (guint i = 0; i < n_terms; i++) {
        const double width = fabs(terms[i].coefficient) * tolerances[terms[i].link];
        sums.sum += width;
        sums.skewed += graph->links[terms[i].link].controlled.law == DC_LAW_RAYLEIGH ? width : 0;
        sums.squares += width * width;
        sums.variance += graph->links[terms[i].link].controlled.lambda2 * width * width;
    }
    return sums;
}

double dc_add_runouts(const DcPlan *plan, double a, double b)
{
    return plan->runout_sum == DC_RUNOUT_SUM_VECTOR ? hypot(a, b) : a + b;
}

DcSpread dc_chain_spread(const DcGraph *graph, const DcChain *chain, const double *tolerances)
{
    const DcPlan *plan = graph->plan;
    const Sums sizes = add_up(graph, chain->terms, chain->n_terms, tolerances);
    const Sums runouts = add_up(graph, chain->runouts, chain->n_runouts, tolerances);

    DcSpread spread = {.sizes = sizes.sum};
    spread.runouts = plan->runout_sum == DC_RUNOUT_SUM_VECTOR ? sqrt(runouts.squares) : runouts.sum;
    spread.total = spread.worst_case = spread.sizes + spread.runouts;
    spread.probable = fmin(spread.total, plan->t * sqrt(sizes.variance + runouts.variance) +
                                             DC_RAYLEIGH_SKEW * sizes.skewed);
    if (plan->method == DC_METHOD_PROBABILISTIC) {
        spread.total = spread.probable;
        spread.runouts = fmin(spread.runouts, plan->t * sqrt(runouts.variance));
    }
    return spread;
}

DcQuadratic dc_spread_majorant(const DcGraph *graph, const DcChain *chain, const double *tolerances,
                               guint link)
{
    const double coefficient = fabs(dc_chain_coefficient(chain, link));
    const DcSpread spread = dc_chain_spread(graph, chain, tolerances);
    if (spread.total >= spread.worst_case)
        return (DcQuadratic){.linear = coefficient, .square = 0};
    const DcControlledSize *controlled = &graph->links[link].controlled;
    const double root =
        sqrt(add_up(graph, chain->terms, chain->n_terms + chain->n_runouts, tolerances).variance);
    return (DcQuadratic){.linear = controlled->law == DC_LAW_RAYLEIGH ? DC_RAYLEIGH_SKEW * coefficient : 0,
                         .square =
                             graph->plan->t * controlled->lambda2 * coefficient * coefficient / (2 * root)};
}

double dc_chain_value(const DcGraph *graph, const DcChain *chain, const DcLength *values)
{
    double sizes = 0, raising = 0, lowering = 0;
    for (guint i = 0; i < chain->n_terms; i++)
        sizes += chain->terms[i].coefficient * (double)values[i];
    for (guint i = 0; i < chain->n_runouts; i++) {
        const double shift = chain->runouts[i].coefficient * (double)values[chain->n_terms + i];
        double *sum = shift > 0 ? &raising : &lowering;
        *sum = dc_add_runouts(graph->plan, *sum, fabs(shift));
    }
    return sizes + raising - lowering;
}
