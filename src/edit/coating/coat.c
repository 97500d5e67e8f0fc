#include "edit/coating/coat.h"

#include "edit/transaction/transaction.h"
#include "engine/layer-design.h"
#include "import/worn-list.h"

DcChange *dc_edit_apply_layer_design(const DcSolution *solution, const DcStep *coat, GError **error)
{
    const DcPlan *plan = solution->plan;
    const DcLayerDesign design = dc_layer_design(solution, coat);
    if (!design.known) {
        dc_fail(error, DC_ERROR_PLAN, _("give the wear first, under Layer design"));
        return NULL;
    }
    if (!dc_layer_design_check(&design, plan->units, error))
        return NULL;
    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    JsonObject *requirement = NULL;
    for (guint i = 0; i < plan->n_requirements && !requirement; i++)
        requirement = plan->requirements[i].coat == coat
                          ? dc_transaction_item(transaction, DC_ITEM_REQUIREMENT, i)
                          : NULL;
    if (!requirement)
        requirement = dc_transaction_add(transaction, DC_ITEM_REQUIREMENT,
                                         dc_transaction_list(transaction, DC_ITEM_REQUIREMENT), DC_NONE, "K");
    dc_write_subjects(requirement, DC_REQUIREMENT_LAYER, coat->id, NULL);
    dc_write_size_text(
        requirement, DC_KEY_SIZE,
        dc_limits_text(
            (DcLimits){.has_min = TRUE, .has_max = TRUE, .min = design.least, .max = design.greatest},
            plan->units)
            .text);
    return dc_transaction_finish(transaction, DC_ITEM_STEP,
                                 dc_transaction_item(transaction, DC_ITEM_STEP, (guint)(coat - plan->steps)),
                                 error, _("Apply the Layer Design of %s"), coat->id);
}

DcChange *dc_edit_set_worn_parts(const DcSolution *solution, const DcStep *coat, const char *text,
                                 GError **error)
{
    const DcPlan *plan = solution->plan;
    const DcFinishedSize finished = dc_finished_size(solution, coat->surface);
    if (text && !finished.known) {
        dc_fail(error, DC_ERROR_PLAN, _("%s has no finished size to compare worn parts with"),
                coat->surface->id);
        return NULL;
    }
    const DcWornSurface surface = {
        .units = plan->units, .nominal = finished.size.nominal, .wears_down = finished.per_side < 0};
    g_autoptr(GArray) parts = text ? dc_worn_list_parse(text, &surface, error) : NULL;
    if (text && !parts)
        return NULL;

    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    JsonObject *step = dc_transaction_item(transaction, DC_ITEM_STEP, (guint)(coat - plan->steps));
    JsonObject *design = dc_json_own_object(step, DC_COAT_DESIGN_KEY);
    json_object_remove_member(design, DC_WORN_KEY);
    JsonArray *list = parts ? dc_json_add_array(design, DC_WORN_KEY) : NULL;
    for (guint i = 0; parts && i < parts->len; i++) {
        JsonObject *part = dc_json_append_object(list);
        json_object_set_string_member(part, DC_WORN_PART_KEY, g_array_index(parts, DcWornPart, i).name);
        json_object_set_double_member(
            part, DC_WORN_SIZE_KEY,
            dc_length_value(g_array_index(parts, DcWornPart, i).size, transaction->base->units));
    }
    return dc_transaction_finish(transaction, DC_ITEM_STEP, step, error,
                                 parts ? _("Sort Worn Parts") : _("Clear Worn Parts"));
}

const DcStep *dc_coat_of_item(const DcPlan *plan, const DcItem *item)
{
    const guint index = dc_plan_find(plan, item->kind, item->id);
    if (index != DC_NONE && item->kind == DC_ITEM_REQUIREMENT && plan->requirements[index].coat)
        return plan->requirements[index].coat;
    const DcSurface *surface = dc_item_surface(plan, item);
    const DcStep *best = NULL;
    for (guint i = 0; i < plan->n_steps; i++) {
        const DcStep *step = &plan->steps[i];
        const gboolean nearer = step->surface == surface && (item->kind != DC_ITEM_STEP || i <= index ||
                                                             !best || best->surface != surface);
        best = dc_step_deposits(step) && (!best || nearer) ? step : best;
    }
    return best;
}

const DcSurface *dc_cylinder_of_item(const DcPlan *plan, const DcItem *item)
{
    const DcSurface *wanted = dc_item_surface(plan, item), *best = NULL;
    for (const DcStep *step = plan->steps; step < plan->steps + plan->n_steps; step++)
        if (dc_surface_is_cylinder(step->surface) && (!best || step->surface == wanted))
            best = step->surface;
    return best;
}
