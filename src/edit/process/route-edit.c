/* Fits one surface's route into the operations that a plan has. */
#include "base/language.h"
#include "edit/part/part.h"
#include "edit/process/process.h"
#include "edit/process/route.h"
#include "edit/transaction/transaction.h"

static const DcStep *step_on(const DcPlan *plan, guint surface, gboolean last)
{
    const DcStep *found = NULL;
    for (guint i = 0; surface != DC_NONE && i < plan->n_steps && (last || !found); i++)
        found = plan->steps[i].surface == &plan->surfaces[surface] ? &plan->steps[i] : found;
    return found;
}

static guint operation_of(const DcPlan *plan, const DcStep *step)
{
    return step ? (guint)(step->operation - plan->operations) : 0;
}

/* The operation for @method at or after @earliest: one of its name, or else the place for a new one. */
static guint place_for(const DcPlan *plan, const DcRecord *method, const char *name, guint earliest,
                       gboolean *exists)
{
    guint place = plan->n_operations;
    for (guint i = plan->n_operations; i-- > earliest;) {
        for (guint j = 0; i > earliest && j < plan->operations[i].n_steps; j++)
            place = dc_method_stage(plan->operations[i].steps[j].row) > dc_method_stage(method) &&
                            dc_method_stage(method) > 0
                        ? i
                        : place;
    }
    for (guint i = earliest; i < plan->n_operations; i++) {
        *exists =
            g_str_equal(plan->operations[i].name, dc_shown_name(name)) && !dc_operation_is_blank(plan, i);
        if (*exists)
            return i;
    }
    *exists = FALSE;
    return place;
}

static void hold_between_centres(const DcPlan *plan, JsonObject *operation, guint position)
{
    for (guint i = 0; i < position; i++) {
        if (dc_surface_is_axis(plan->steps[i].surface)) {
            dc_write_text(operation, DC_KEY_DATUM, plan->steps[i].surface->id);
            dc_write_text(operation, DC_KEY_WORKHOLDING, "live-centre");
        }
    }
}

static DcChange *add_pass(const DcPlan *plan, const DcRouteTask *task, const DcRecord *method, gboolean last,
                          GError **error)
{
    const DcSurface *surface = &plan->surfaces[task->surface];
    const char *name = dc_method_operation(method);
    /* A last pass waits for its datum's, so that its design size is a chain of one link. */
    const guint earliest = MAX(operation_of(plan, step_on(plan, task->surface, TRUE)),
                               operation_of(plan, step_on(plan, task->datum, last)));
    gboolean exists = FALSE;
    const guint operation = place_for(plan, method, name, earliest, &exists);
    const guint position = operation == plan->n_operations
                               ? plan->n_steps
                               : (guint)(plan->operations[operation].steps - plan->steps) +
                                     (exists ? plan->operations[operation].n_steps : 0);
    const DcSurface *from = task->datum != DC_NONE         ? &plan->surfaces[task->datum]
                            : dc_surface_is_axial(surface) ? dc_likely_datum(plan, surface, position)
                                                           : NULL;
    if (dc_surface_is_axial(surface) && (!from || !dc_face_can_be_datum(plan, from, position))) {
        dc_fail(error, DC_ERROR_PLAN,
                _("no face exists yet to measure %s from; choose a blank, or draft the whole process"),
                surface->id);
        return NULL;
    }

    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    if (!exists) {
        JsonObject *added =
            dc_transaction_add(transaction, DC_ITEM_OPERATION,
                               dc_transaction_list(transaction, DC_ITEM_OPERATION), operation, "");
        dc_write_text(added, DC_KEY_NAME, name);
        hold_between_centres(plan, added, position);
    }
    JsonObject *step = dc_transaction_add_step(transaction, operation, DC_NONE, surface);
    dc_write_action(step, DC_ACTION_CUT, surface->id);
    if (from)
        dc_write_text(step, DC_KEY_FROM, from->id);
    /* The last pass holds the drawing's own size, and the others what their methods hold. */
    const DcSizeSpec spec = last && task->requirement != DC_NONE
                                ? dc_design_zone(&plan->requirements[task->requirement].spec)
                                : (DcSizeSpec){.zone = DC_ZONE_OPEN};
    dc_write_size(step, DC_KEY_SIZE, &spec, plan->units);
    dc_write_text(step, DC_KEY_METHOD, method->cells[DC_CELL_KEY]);
    if (!from && !dc_surface_exists_at(plan, surface, plan->n_steps))
        dc_transaction_form_if_on_blank(transaction, surface);
    return dc_transaction_finish(transaction, DC_ITEM_STEP, step, error, _("Propose a Route"));
}

/* Its surface is DC_NONE if it has no design size. */
static DcRouteTask task_for(const DcPlan *plan, const DcSurface *surface)
{
    const guint index = (guint)(surface - plan->surfaces);
    const DcRequirement *diameter = dc_find_requirement(plan, DC_REQUIREMENT_DIAMETER, surface, NULL);
    if (diameter)
        return (DcRouteTask){
            .surface = index, .datum = DC_NONE, .requirement = (guint)(diameter - plan->requirements)};
    g_autoptr(GArray) tree = dc_design_tree(plan);
    for (guint i = 0; i < tree->len; i++)
        if (g_array_index(tree, DcRouteTask, i).surface == index)
            return g_array_index(tree, DcRouteTask, i);
    return (DcRouteTask){.surface = DC_NONE, .datum = DC_NONE, .requirement = DC_NONE};
}

DcChange *dc_edit_propose_route(DcPlan *plan, const DcSurface *surface, GError **error)
{
    const DcRouteTask task = task_for(plan, surface);
    const DcStep *last = dc_last_step_on(plan, surface), *datum = step_on(plan, task.datum, TRUE);
    if (task.surface == DC_NONE || (last && !dc_step_shapes(last))) {
        dc_fail(error, DC_ERROR_PLAN,
                _("a route is proposed for a surface that has a design size and is not cut yet"));
        return NULL;
    }
    g_autoptr(GPtrArray) passes = dc_route_for(
        plan, surface,
        dc_design_grade(task.requirement == DC_NONE ? NULL : &plan->requirements[task.requirement]),
        datum ? dc_method_stage(datum->row) : 0, error);
    DcChange *change = passes ? dc_change_new(plan, "", DC_THE_PLAN) : NULL;
    for (guint i = 0; change && i < passes->len; i++) {
        g_autoptr(DcChange) before = change;
        change = add_pass(before->plan, &task, g_ptr_array_index(passes, i), i + 1 == passes->len, error);
    }
    return change;
}
