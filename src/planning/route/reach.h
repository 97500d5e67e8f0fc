/* From which end of a turned part a tool reaches each surface, while the chuck grips the other. */
#pragma once

#include "plan/plan.h"

typedef enum {
    DC_END_LEFT,
    DC_END_RIGHT,
    DC_END_EITHER,
} DcEnd;

/* By surface. Free with g_free(). */
DcEnd *dc_reach(const DcPlan *plan);

/* The outermost face at @end that looks that way, or NULL. */
const DcSurface *dc_end_face(const DcPlan *plan, DcEnd end);

static inline DcEnd dc_other_end(DcEnd end)
{
    return end == DC_END_LEFT ? DC_END_RIGHT : DC_END_LEFT;
}
