#include "plan/kinds/step-kind.h"

#define KIND_ADDRESS(value, kind) [value] = &(kind),
const DcStepKind *const dc_step_kinds[DC_N_ACTIONS] = {DC_STEP_KINDS(KIND_ADDRESS)};

DcAction dc_action_named(const char *name)
{
    DcAction action = 0;
    while (action < DC_N_ACTIONS && !g_str_equal(dc_step_kinds[action]->name, name))
        action++;
    return action;
}
