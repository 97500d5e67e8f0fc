/* A machining pass. */
#include "plan/read/values.h"

static void read_cut(DcMembers *members, DcStep *step)
{
    /* A runout that the user gives is the whole of it, so the method's refinement adds nothing. */
    const DcRecord *method = dc_members_has(members, dc_key(DC_KEY_RUNOUT)) ? NULL : step->row;
    if (dc_key_applies(&dc_keys[DC_KEY_REFINEMENT], members->owner))
        step->refinement = dc_read_number(members, &dc_keys[DC_KEY_REFINEMENT], method);
    if (step->layer.has_max && step->layer.max < step->layer.min)
        dc_members_fail(members, dc_key(DC_KEY_MAX_STOCK), _("it is below “%s”"), dc_key(DC_KEY_MIN_STOCK));
}

const DcStepKind dc_cut_kind = {
    .name = "cut",
    .effect = DC_EFFECT_REMOVES,
    .row_key = DC_KEY_METHOD,
    .label = N_("Cut"),
    .role = N_("cut %s"),
    .role_from = N_("cut %s from %s"),
    .read = read_cut,
};
