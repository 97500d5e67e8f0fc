/* The passes that take a surface to its grade and roughness, from the table of methods. */
#pragma once

#include "plan/plan.h"

/* The cheapest methods from the blank to @grade that end at @least_stage or later, as an array of DcRecord.
 */
GPtrArray *dc_route_for(const DcPlan *plan, const DcSurface *surface, DcGrade grade, double least_stage,
                        GError **error);
