#include "edit/process/step-change.h"

#include "edit/part/part.h"
#include "edit/process/process.h"
#include "edit/transaction/json-tools.h"
#include "edit/transaction/write.h"

static DcStep changed(const DcStep *step, DcStepChange wanted)
{
    DcStep next = *step;
    const gboolean has_material = dc_surface_outward(wanted.surface) != 0;
    next.surface = wanted.surface;
    next.action =
        dc_step_kinds[wanted.action]->needs_material && !has_material ? DC_ACTION_CUT : wanted.action;
    next.control = wanted.control;
    if (dc_surface_is_axis(next.surface))
        next.control = DC_CONTROLS_NOTHING;
    else if (next.control == DC_CONTROLS_NOTHING || !has_material || next.action != step->action)
        next.control = dc_step_kind(&next)->control;
    return next;
}

/* Something to type over. */
static void write_first_size(const DcPlan *plan, DcControl control, JsonObject *object)
{
    const DcLength layer = dc_customary(plan, 0.02, 0.001);
    const DcSizeSpec size = {.zone = DC_ZONE_WIDTH, .size.upper = 10 * layer};
    const DcSizeSpec range = {
        .nominal_known = TRUE, .zone = DC_ZONE_RANGE, .size = {.nominal = layer, .upper = layer}};
    dc_write_size(object, dc_control_key(control), control == DC_CONTROLS_SIZE ? &size : &range, plan->units);
}

gboolean dc_change_step(const DcPlan *plan, const DcStep *step, DcStepChange wanted, JsonObject *object,
                        GError **error)
{
    const DcStep next = changed(step, wanted);
    const guint position = (guint)(step - plan->steps);
    if ((dc_step_kind(&next)->needs_material || next.control == DC_CONTROLS_STOCK) &&
        !dc_surface_exists_at(plan, next.surface, position))
        return dc_fail(error, DC_ERROR_PLAN,
                       _("%s is not made yet at this step, so there is nothing to work on"),
                       next.surface->id);

    dc_json_rename(object, dc_step_kind(step)->name, dc_step_kind(&next)->name);
    dc_write_action(object, next.action, next.surface->id);
    const DcKeyOwner owner = {.kind = DC_ITEM_STEP, .plan = plan, .step = &next};
    for (DcKeyId key = 0; key < DC_N_KEYS; key++)
        if (dc_key_is_of(&dc_keys[key], DC_ITEM_STEP) && !dc_key_applies(&dc_keys[key], owner))
            dc_write_nothing(object, key);
    if (next.control != step->control && next.control != DC_CONTROLS_NOTHING)
        write_first_size(plan, next.control, object);

    if (!dc_key_applies(&dc_keys[DC_KEY_FROM], owner) || (step->from && step->from->at != next.surface->at))
        return TRUE;
    const DcSurface *datum = dc_likely_datum(plan, next.surface, position);
    if (!datum)
        return dc_fail(error, DC_ERROR_PLAN, _("no other face exists yet to measure %s from"),
                       next.surface->id);
    dc_write_text(object, DC_KEY_FROM, datum->id);
    return TRUE;
}
