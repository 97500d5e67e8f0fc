/* How the tolerances of a chain's links add up, by the plan's method. */
#pragma once

#include "engine/graph/graph.h"

/* Whole widths, in nanometres. */
typedef struct {
    double sizes;      /* ΣT of the sizes, by the worst case */
    double runouts;    /* the runouts together, by the plan's method: twice the eccentricity */
    double worst_case; /* sizes and runouts */
    double probable;   /* by the probabilistic method; never above the worst case */
    double total;      /* by the plan's method */
} DcSpread;

/* A Rayleigh size's mean lies 0.136 of its tolerance below the middle. A chain allows for that on both sides.
 */
#define DC_RAYLEIGH_SKEW 0.272

/* @tolerances has the width of every link of the graph. */
DcSpread dc_chain_spread(const DcGraph *graph, const DcChain *chain, const double *tolerances);

/* What a link of width T adds to a spread, but for a constant: linear·T + square·T². */
typedef struct {
    double linear;
    double square;
} DcQuadratic;

/* The link's part of a quadratic majorant: one that touches the total at @tolerances, and is nowhere below
 * it. */
DcQuadratic dc_spread_majorant(const DcGraph *graph, const DcChain *chain, const double *tolerances,
                               guint link);

/* Two runouts together, by the plan's "runout_sum". */
double dc_add_runouts(const DcPlan *plan, double a, double b);

/* The closing link with each link at its own value; @values are by term, sizes and then eccentricities. The
 * eccentricities that raise it add up as runouts do, and so do those that lower it, so at the links' limits
 * it is at the ends of the worst case. */
double dc_chain_value(const DcGraph *graph, const DcChain *chain, const DcLength *values);
