/* The passes that take a surface to its grade and roughness, from the table of methods. */
#pragma once

#include "edit/transaction/change.h"

/* Whether routes use @method on @surface. */
gboolean dc_method_suits(const DcRecord *method, const DcSurface *surface);

/* 1 for roughing and so on up; 0 if it has none. */
double dc_method_stage(const DcRecord *method);

/* The name of an operation that uses it. */
const char *dc_method_operation(const DcRecord *method);

/* The method that usually follows the surface's last one before step @position; or NULL. */
const DcRecord *dc_likely_method(const DcPlan *plan, const DcSurface *surface, guint position);

/* The cheapest methods from the blank to @grade that end at @least_stage or later, as an array of DcRecord.
 */
GPtrArray *dc_route_for(const DcPlan *plan, const DcSurface *surface, DcGrade grade, double least_stage,
                        GError **error);

/* With NULL, that of a surface which is only a datum. */
DcGrade dc_design_grade(const DcRequirement *requirement);

/* The drawing's own tolerance on a nominal that is to be found; a bare "?" if it has only one limit. */
DcSizeSpec dc_design_zone(const DcSizeSpec *design);

/* By index, since every step that is added makes a new plan. */
typedef struct {
    guint surface;
    guint datum;       /* of a face, else DC_NONE */
    guint requirement; /* or DC_NONE */
} DcRouteTask;

/* The faces from the left end outward along the design lengths, each after its design datum. */
GArray *dc_design_tree(const DcPlan *plan);

/* Writes the passes of a surface that has a design size and no cut yet into the plan's operations. */
DcChange *dc_edit_propose_route(DcPlan *plan, const DcSurface *surface, GError **error);
