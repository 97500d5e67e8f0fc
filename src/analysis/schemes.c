#include "analysis/schemes.h"

#include "analysis/chord.h"
#include "analysis/economy.h"
#include "edit/properties/properties.h"

/* Leaves @plan NULL after a refusal. */
static void set(DcPlan **plan, const DcStep *step, const char *key, const char *text)
{
    const DcItem item = dc_item(DC_ITEM_STEP, step->id);
    g_autoptr(DcChange) change = *plan ? dc_edit_set(*plan, &item, key, text, NULL) : NULL;
    g_clear_pointer(plan, dc_plan_unref);
    *plan = change ? dc_plan_ref(change->plan) : NULL;
}

/* With no rounding to speak of, so that the schemes differ by their chains alone. */
static void open_nominal(DcPlan **plan, const DcStep *step, DcLength tolerance, DcUnits units)
{
    const DcSizeSpec spec = {.zone = DC_ZONE_WIDTH, .size.upper = MAX(tolerance, dc_units_quantum(units))};
    set(plan, step, dc_key(DC_KEY_SIZE), dc_size_spec_text(&spec, units).text);
    set(plan, step, dc_key(DC_KEY_ROUND), dc_length_text(dc_units_quantum(units), units).text);
}

/* The last cut to size after the coat, or NULL. */
static const DcStep *sizing_cut(const DcPlan *plan, const DcStep *coat)
{
    const DcStep *found = NULL;
    for (const DcStep *cut = dc_step_after(plan, coat); cut && dc_step_removes(cut);
         cut = dc_step_after(plan, cut))
        found = cut->control == DC_CONTROLS_SIZE ? cut : found;
    return found;
}

static gboolean try_scheme(const DcCoating *coating, DcControl control, DcSchemeResult *result)
{
    const DcSolution *solution = coating->solution;
    const DcStep *coat = coating->coat, *last = sizing_cut(solution->plan, coat);
    g_autoptr(DcPlan) plan = dc_plan_ref(solution->graph->plan);
    /* The process scatters as much under either scheme: a thickness takes in the runout of the size. */
    const DcLength tolerance =
        control == DC_CONTROLS_THICKNESS
            ? coating->deposit_tolerance + dc_step_runout(solution->graph, coat)
            : coating->deposit_tolerance * (dc_surface_is_cylinder(coat->surface) ? 2 : 1);
    set(&plan, coat, DC_ROW_CONTROL, dc_key(dc_control_key(control)));
    if (coat->control != control && control == DC_CONTROLS_SIZE && last->from)
        set(&plan, coat, dc_key(DC_KEY_FROM), last->from->id);
    open_nominal(&plan, coat, tolerance, solution->plan->units);
    for (const DcStep *cut = dc_step_after(solution->plan, coat); cut != last;
         cut = dc_step_after(solution->plan, cut))
        if (cut->control == DC_CONTROLS_SIZE)
            open_nominal(&plan, cut,
                         dc_size_tolerance(solution->links[dc_graph_step(solution->graph, cut)->link].size),
                         solution->plan->units);
    if (!plan)
        return FALSE;
    g_autoptr(DcSolution) variant = dc_solve(plan);
    const DcCoating outcome = dc_coating(variant, &plan->steps[coat - solution->plan->steps]);
    *result = (DcSchemeResult){
        .deposit = outcome.deposit, .stock = outcome.stock, .holds = dc_solution_ok(variant)};
    return outcome.solved;
}

DcSchemeComparison dc_compare_schemes(const DcCoating *coating)
{
    DcSchemeComparison self = {0};
    self.known =
        coating->solved && coating->coat->growth >= 1 && sizing_cut(coating->solution->plan, coating->coat) &&
        try_scheme(coating, DC_CONTROLS_THICKNESS, &self.a) && try_scheme(coating, DC_CONTROLS_SIZE, &self.b);
    self.grams_saved = dc_coating_grams(
        coating, (self.a.deposit.min + self.a.deposit.max - self.b.deposit.min - self.b.deposit.max) / 2);
    return self;
}
