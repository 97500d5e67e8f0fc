/* What a coat uses and costs, and how accurate it is, after Kharlamov and Al-Jawaheri. */
#pragma once

#include "analysis/coating.h"

/* Money is in whatever unit the price and the steps' costs are. What cannot be worked out is NAN. */
typedef struct {
    double area;                  /* mm² */
    DcLength substrate_tolerance; /* per side */
    DcLength thickness;           /* t_min + δ_substrate + Z_min + δ_deposit/2 */
    double grams;
    double
        mean_grams; /* at the plan's mean deposit, which has the runouts and the part's tolerance in it too */
    double material_cost;
    double tolerance_cost; /* Σ b/T, with T in mm, of the substrate, the coat and its cuts */
} DcCoatingCost;

/* The coat must be solved. */
DcCoatingCost dc_coating_cost(const DcCoating *coating);

/* For one part with a mean deposit of @thickness. */
double dc_coating_grams(const DcCoating *coating, DcLength thickness);

typedef struct {
    DcGrade grade;
    DcLength tolerance;
    DcCoatingCost cost;
    gboolean allowed;
    gboolean cheapest; /* of those that are allowed */
} DcGradeCost;

/* The cost with the substrate made to each grade in turn, as an array of DcGradeCost. Empty with no price. */
GArray *dc_cost_by_grade(const DcCoating *coating);

/* 9.5 for a tolerance half-way between IT9 and IT10 at @nominal. NAN beyond the standard. */
double dc_fractional_grade(DcLength tolerance, DcLength nominal);

typedef struct {
    double units; /* a_c: the layer's tolerance in ISO 286 tolerance units */
    double grade;
} DcLayerAccuracy;

DcLayerAccuracy dc_layer_accuracy(const DcCoating *coating);
