#include "edit/process/route.h"

#include "edit/part/contour.h"
#include "edit/process/process.h"
#include "plan/table-rows.h"
#include "reference/iso286.h"
#include "reference/shop.h"

#include <math.h>

/* The face that the others are measured from is held to nothing, but must be fit to be a datum. */
#define DATUM_GRADE 11
#define MOST_PASSES 12

/* A narrower hole is drilled and reamed, since no boring bar fits it. */
#define LEAST_BORE (12 * DC_MM)
/* A narrower one has no room for the stock of core drilling before its reaming. */
#define LEAST_CORE_DRILL (6 * DC_MM)

gboolean dc_method_suits(const DcRecord *method, const DcSurface *surface)
{
    const gboolean reamed =
        dc_surface_is_hole(surface) && surface->diameter > 0 && surface->diameter < LEAST_BORE;
    return dc_record_has(method, DC_CELL_STAGE) != reamed &&
           dc_record_has_word(method, DC_CELL_SURFACES, dc_surface_traits(surface->kind)->method_word) &&
           (!reamed || dc_record_has(method, DC_CELL_AFTER) ||
            g_str_equal(method->cells[DC_CELL_KEY], "drilling"));
}

double dc_method_stage(const DcRecord *method)
{
    return dc_record_number(method, DC_CELL_STAGE, 0);
}

const char *dc_method_operation(const DcRecord *method)
{
    return dc_record_text(method,
                          dc_record_has(method, DC_CELL_OPERATION) ? DC_CELL_OPERATION : DC_CELL_NAME);
}

const DcRecord *dc_likely_method(const DcPlan *plan, const DcSurface *surface, guint position)
{
    const GPtrArray *methods = dc_shop_rows(dc_shop(), DC_RECORDS_METHODS);
    const DcRecord *last = NULL;
    for (guint i = 0; i < position; i++)
        last =
            plan->steps[i].surface == surface && dc_step_removes(&plan->steps[i]) ? plan->steps[i].row : last;
    for (guint i = 0; i < methods->len; i++) {
        const DcRecord *method = g_ptr_array_index(methods, i);
        if (dc_method_suits(method, surface) &&
            g_str_equal(dc_record_text(method, DC_CELL_AFTER), dc_record_text(last, DC_CELL_KEY)))
            return method;
    }
    return NULL;
}

/* The methods that lead to @last, in order. Returns their cost, which is infinite if one is missing or they
 * loop. */
static double passes_to(const DcRecord *last, GPtrArray *passes)
{
    double cost = 0;
    for (const DcRecord *method = last; method && passes->len < MOST_PASSES;
         method = dc_shop_find(dc_shop(), DC_RECORDS_METHODS, method->cells[DC_CELL_AFTER])) {
        g_ptr_array_insert(passes, 0, dc_record_ref(method));
        cost += dc_record_number(method, DC_CELL_COST, 1);
        if (!method->cells[DC_CELL_AFTER])
            return cost;
    }
    return HUGE_VAL;
}

static GPtrArray *cheapest_route(const DcSurface *surface, DcCell accuracy, DcGrade grade, double least_stage)
{
    const GPtrArray *methods = dc_shop_rows(dc_shop(), DC_RECORDS_METHODS);
    GPtrArray *best = NULL;
    double least = HUGE_VAL;
    for (guint i = 0; i < methods->len; i++) {
        const DcRecord *method = g_ptr_array_index(methods, i);
        if (!dc_method_suits(method, surface) || dc_record_number(method, accuracy, HUGE_VAL) > grade ||
            (dc_record_has(method, DC_CELL_STAGE) && dc_method_stage(method) < least_stage) ||
            (surface->ra > 0 &&
             (!dc_record_has(method, DC_CELL_RA) || dc_record_length(method, DC_CELL_RA) > surface->ra)))
            continue;
        g_autoptr(GPtrArray) passes = dc_records_new();
        const double cost = passes_to(method, passes);
        if (cost < least) {
            least = cost;
            g_clear_pointer(&best, g_ptr_array_unref);
            best = g_steal_pointer(&passes);
        }
    }
    return best;
}

GPtrArray *dc_route_for(const DcPlan *plan, const DcSurface *surface, DcGrade grade, double least_stage,
                        GError **error)
{
    GPtrArray *passes = cheapest_route(surface, DC_CELL_GRADE, grade, least_stage);
    passes = passes ? passes : cheapest_route(surface, DC_CELL_FINEST_GRADE, grade, least_stage);
    if (!passes) {
        dc_fail(error, DC_ERROR_NO_ROUTE,
                surface->ra > 0 ? _("no route in the table of methods takes %s to IT%d and its roughness")
                                : _("no route in the table of methods takes %s to IT%d"),
                surface->id, grade);
        return NULL;
    }
    const DcRecord *drilling = dc_shop_find(dc_shop(), DC_RECORDS_METHODS, "drilling");
    const gboolean formed =
        dc_blank_has(plan, surface) || (plan->n_steps > 0 && dc_step_shapes(plan->steps) &&
                                        dc_surface_exists_at(plan, surface, plan->operations[0].n_steps));
    for (guint i = passes->len - 1; surface->diameter > 0 && surface->diameter < LEAST_CORE_DRILL && i-- > 0;)
        if (g_str_has_suffix(dc_record_text(g_ptr_array_index(passes, i), DC_CELL_KEY), "core-drilling"))
            g_ptr_array_remove_index(passes, i);
    /* A groove is plunged to size: a narrow one has no room for a rough pass. */
    if (dc_is_in_groove(plan, surface))
        g_ptr_array_remove_range(passes, 0, passes->len - 1);
    else if (drilling && dc_surface_is_hole(surface) && !formed && g_ptr_array_index(passes, 0) != drilling)
        g_ptr_array_insert(passes, 0, dc_record_ref(drilling));
    return passes;
}

DcGrade dc_design_grade(const DcRequirement *requirement)
{
    if (!requirement)
        return DATUM_GRADE;
    const DcSizeSpec *spec = &requirement->spec;
    DcGrade grade = DC_GRADE_COARSEST;
    if (spec->zone < DC_ZONE_AT_LEAST)
        dc_iso286_grade_within(dc_size_tolerance(spec->size),
                               CLAMP(spec->size.nominal, DC_MM, DC_ISO286_LARGEST), &grade);
    return grade;
}

DcSizeSpec dc_design_zone(const DcSizeSpec *design)
{
    if (design->zone >= DC_ZONE_AT_LEAST || dc_size_tolerance(design->size) == 0)
        return (DcSizeSpec){.zone = DC_ZONE_OPEN};
    return (DcSizeSpec){.nominal_known = FALSE,
                        .zone = design->zone == DC_ZONE_CLASS ? DC_ZONE_CLASS : DC_ZONE_DEVIATIONS,
                        .size = {.nominal = 0, .upper = design->size.upper, .lower = design->size.lower},
                        .iso = design->iso};
}

GArray *dc_design_tree(const DcPlan *plan)
{
    GArray *tasks = g_array_new(FALSE, FALSE, sizeof(DcRouteTask));
    g_autofree gboolean *listed = g_new0(gboolean, plan->n_surfaces + 1);
    for (guint next = 0;; next++) {
        const DcSurface *root = NULL;
        for (const DcRequirement *each = plan->requirements;
             next == tasks->len && each < plan->requirements + plan->n_requirements; each++)
            if (dc_requirement_joins_faces(each) && !listed[each->surfaces[0] - plan->surfaces] &&
                (!root || each->surfaces[0]->at < root->at))
                root = each->surfaces[0];
        if (root)
            g_array_append_vals(tasks,
                                &(DcRouteTask){.surface = (guint)(root - plan->surfaces),
                                               .datum = DC_NONE,
                                               .requirement = DC_NONE},
                                1);
        if (next == tasks->len)
            return tasks;
        const guint datum = g_array_index(tasks, DcRouteTask, next).surface;
        listed[datum] = TRUE;
        for (guint i = 0; i < plan->n_requirements; i++) {
            const DcSurface *const *ends = plan->requirements[i].surfaces;
            for (guint end = 0; dc_requirement_joins_faces(&plan->requirements[i]) && end < 2; end++) {
                const guint other = (guint)(ends[1 - end] - plan->surfaces);
                if (ends[end] == &plan->surfaces[datum] && !listed[other]) {
                    listed[other] = TRUE;
                    g_array_append_vals(
                        tasks, &(DcRouteTask){.surface = other, .datum = datum, .requirement = i}, 1);
                }
            }
        }
    }
}
