/* Makes a step another kind of step, moves it to another surface, or has it control something else. */
#pragma once

#include "plan/plan.h"

typedef struct {
    DcAction action;
    const DcSurface *surface;
    DcControl control;
} DcStepChange;

/* Rewrites @object, which is the transaction's own copy of @step, and drops the keys that no longer apply.
 * What is asked for gives way where it cannot be: a plane is cut, not coated. */
gboolean dc_change_step(const DcPlan *plan, const DcStep *step, DcStepChange wanted, JsonObject *object,
                        GError **error);
