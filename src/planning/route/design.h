/* What the drawing asks of each surface, in the terms that a route is chosen by. */
#pragma once

#include "plan/plan.h"

/* The grade of its tolerance; with NULL, that of a surface which is only a datum. */
DcGrade dc_design_grade(const DcRequirement *requirement);

/* The drawing's own tolerance on a nominal that is to be found; a bare "?" if it has only one limit. */
DcSizeSpec dc_design_zone(const DcSizeSpec *design);

/* Indices in the plan. */
typedef struct {
    guint surface;
    guint datum;       /* DC_NONE for a face that the others are measured from */
    guint requirement; /* the length from its datum, or DC_NONE */
} DcDesignFace;

/* The faces from the left end outward along the design lengths, each after its design datum, as an array of
 * DcDesignFace. */
GArray *dc_design_tree(const DcPlan *plan);
