#include "planning/route/passes.h"

#include "edit/part/contour.h"
#include "edit/process/method.h"
#include "edit/process/process.h"
#include "reference/shop.h"

#include <math.h>

/* A longer route is taken for a loop in the table. */
#define MOST_PASSES 12
/* A narrower hole has no room for the stock of core drilling before its reaming. */
#define LEAST_CORE_DRILL (6 * DC_MM)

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
