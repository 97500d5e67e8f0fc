/* Starts from the cheapest route for each surface in the fewest set-ups, and asks more only where a chain
 * fails: first what the methods hold anyway, then a design datum, and last a finer grade. */
#include "planning/route/drafting.h"

#include "edit/part/part.h"
#include "edit/process/process.h"
#include "edit/process/route.h"
#include "edit/transaction/transaction.h"
#include "engine/layer-design.h"
#include "planning/advice/advice.h"
#include "planning/allocation/controlled.h"
#include "planning/route/schedule.h"

#define MOST_ROUNDS 16
#define ADVICE_SECONDS 3.0
/* A face with no design size. */
#define FREE_GRADE 14
#define SUBSTRATE_GRADE 9
#define FINEST_SUBSTRATE_GRADE 6
/* Of a set-up, on the scale of the methods' costs. */
#define SETUP_COST 3.0

static gboolean has_blank(const DcPlan *plan)
{
    return plan->n_steps > 0 && plan->steps->operation == plan->operations && dc_step_shapes(plan->steps);
}

/* The part with its blank, and the operations from the first coat on. */
static DcChange *clear_process(DcPlan *plan, const char *blank, GError **error)
{
    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    g_auto(DcRemoval) removal = dc_removal_init(plan);
    const DcStep *coat = plan->steps;
    while (coat < plan->steps + plan->n_steps && !dc_step_deposits(coat))
        coat++;
    const guint kept =
        coat < plan->steps + plan->n_steps ? (guint)(coat->operation - plan->operations) : plan->n_operations;
    for (guint i = dc_operation_is_blank(plan, 0) || (has_blank(plan) && !blank) ? 1 : 0; i < kept; i++)
        removal.removed[DC_ITEM_OPERATION][i] = TRUE;
    dc_transaction_remove(transaction, &removal);
    g_autoptr(DcChange) cleared =
        dc_transaction_finish(transaction, DC_ITEM_PLAN, NULL, error, _("Draft a Process"));
    if (!cleared || (!blank && has_blank(cleared->plan)))
        return g_steal_pointer(&cleared);
    const DcRecord *named = plan->n_operations > 0 ? plan->operations->blank : NULL;
    const char *key = blank ? blank : named ? named->cells[DC_CELL_KEY] : NULL;
    /* A bar has nothing to offer a part that is only a hole. */
    DcChange *bar = key ? NULL : dc_edit_set_blank(cleared->plan, "hot-rolled-bar", NULL);
    return dc_change_after(cleared,
                           bar ? bar : dc_edit_set_blank(cleared->plan, key ? key : "seamless-tube", error));
}

static void demand_faces(const DcBrief *brief)
{
    const DcPlan *plan = brief->plan;
    g_autoptr(GArray) tree = dc_design_tree(plan);
    for (guint i = 0; i < tree->len; i++) {
        const DcRouteTask *task = &g_array_index(tree, DcRouteTask, i);
        DcDemand *demand = &brief->demands[task->surface];
        demand->machined = TRUE;
        demand->rank = plan->n_surfaces + 1 + i;
        demand->grade =
            dc_design_grade(task->datum == DC_NONE ? NULL : &plan->requirements[task->requirement]);
        if (task->datum == DC_NONE)
            continue;
        demand->parent = &plan->surfaces[task->datum];
        /* A fine size is not measured from a rough face. */
        brief->demands[task->datum].grade = MIN(brief->demands[task->datum].grade, MAX(demand->grade + 2, 9));
    }
}

/* Cylinders go before faces, since a shoulder is faced once its cylinder is there: from the outside inward,
 * and then the holes from the narrowest. */
static guint rank_of_cylinder(const DcPlan *plan, const DcSurface *cylinder)
{
    guint rank = 0;
    for (const DcSurface *other = plan->surfaces; other < plan->surfaces + plan->n_surfaces; other++)
        rank += dc_surface_is_cylinder(other) &&
                (other->kind != cylinder->kind
                     ? other->kind < cylinder->kind
                     : dc_surface_outward(other) * dc_surface_compare(other, cylinder) > 0);
    return rank;
}

/* A substrate is made as accurately as the old process made it. */
static void demand_substrate(DcDemand *demand, const DcSolution *old, guint surface)
{
    const DcStep *coat = dc_first_step_on(old->plan, &old->plan->surfaces[surface], DC_EFFECT_DEPOSITS);
    const guint before = coat ? dc_graph_step(old->graph, coat)->before : DC_NONE;
    const DcStep *step = before == DC_NONE ? NULL : old->graph->vertices[before].step;
    const guint link =
        step && step->control == DC_CONTROLS_SIZE ? dc_graph_step(old->graph, step)->link : DC_NONE;
    const DcLength width = link == DC_NONE ? 0 : dc_link_width(old, link);
    if (!coat)
        return;
    const DcStep *sizing = coat;
    while (sizing && sizing->control != DC_CONTROLS_SIZE)
        sizing = dc_step_after(old->plan, sizing);
    demand->substrate = TRUE;
    demand->held_as = sizing ? (step && step->operation->datum ? step : sizing)->operation : NULL;
    demand->grade =
        width > 0 ? MAX(dc_link_grade(old, link, width), FINEST_SUBSTRATE_GRADE) : SUBSTRATE_GRADE;
    demand->machined = TRUE;
}

static DcDemand *first_demands(const DcPlan *plan, const DcSolution *old)
{
    const DcBrief brief = {.plan = plan, .demands = g_new0(DcDemand, plan->n_surfaces + 1)};
    g_autofree DcEnd *ends = dc_reach(plan);
    for (guint i = 0; i < plan->n_surfaces; i++) {
        const DcSurface *surface = &plan->surfaces[i];
        const DcRequirement *diameter = dc_find_requirement(plan, DC_REQUIREMENT_DIAMETER, surface, NULL);
        const DcStep *formed = dc_first_step_on(plan, surface, DC_EFFECT_SHAPES);
        /* What the blank gives a size to, and the drawing does not, stays as it is. */
        const gboolean drawn =
            dc_surface_is_axial(surface) || (dc_surface_is_cylinder(surface) && surface->diameter > 0);
        brief.demands[i] =
            (DcDemand){.machined = diameter || (drawn && !(formed && formed->controlled.spec.nominal_known)),
                       .end = ends[i],
                       .grade = diameter ? dc_design_grade(diameter) : FREE_GRADE,
                       .rank = dc_surface_is_cylinder(surface) ? rank_of_cylinder(plan, surface)
                                                               : 2 * plan->n_surfaces + 1 + i};
    }
    demand_faces(&brief);
    for (guint i = 0; i < plan->n_surfaces; i++)
        demand_substrate(&brief.demands[i], old, i);
    return brief.demands;
}

static gboolean raise_flag(gboolean *flag)
{
    const gboolean was = *flag;
    *flag = TRUE;
    return !was;
}

/* To the next method, if there is one. @made is the surface in the plan that was drafted. */
static gboolean refine(const DcBrief *brief, const DcPlan *drafted, const DcSurface *made)
{
    const DcSurface *surface = &brief->plan->surfaces[made - drafted->surfaces];
    DcDemand *demand = dc_demand_of(brief, surface);
    DcGrade grade = demand->grade;
    for (const DcStep *step = drafted->steps; step < drafted->steps + drafted->n_steps; step++)
        if (step->surface == made && dc_step_removes(step))
            grade = MIN(grade, (DcGrade)dc_record_number(step->row, DC_CELL_GRADE, grade));
    g_autoptr(GPtrArray) route = demand->machined && dc_surface_outward(surface) != 0
                                     ? dc_route_for(brief->plan, surface, grade - 1, 0, NULL)
                                     : NULL;
    if (route)
        demand->grade = grade - 1;
    return route != NULL;
}

static gboolean refine_chain(const DcBrief *brief, const DcSolution *solution, const DcChain *chain)
{
    gboolean raised = FALSE;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < chain->n_terms + chain->n_runouts; i++) {
        const DcStep *step = solution->graph->links[chain->terms[i].link].step;
        if (step && step->row && dc_step_removes(step) && g_hash_table_add(seen, (gpointer)step->surface))
            raised |= refine(brief, solution->plan, step->surface);
    }
    return raised;
}

static gboolean raise_for_length(const DcBrief *brief, const DcSolution *solution, const DcChain *chain,
                                 const DcRequirement *length)
{
    gboolean raised = FALSE;
    for (guint i = 0; i < chain->n_terms; i++) {
        const DcStep *step = solution->graph->links[chain->terms[i].link].step;
        raised |= raise_flag(&brief->demands[step->surface - solution->plan->surfaces].economic);
    }
    for (guint end = 0; end < 2 && !raised; end++) {
        DcDemand *demand = dc_demand_of(brief, length->surfaces[end]);
        raised = demand->parent == length->surfaces[1 - end] && raise_flag(&demand->direct);
    }
    return raised || refine_chain(brief, solution, chain);
}

static gboolean raise_for_runout(const DcBrief *brief, const DcSolution *solution, const DcChain *chain,
                                 const DcRequirement *runout)
{
    gboolean raised = FALSE;
    double stage = 0;
    for (guint end = 0; end < 2; end++) {
        const DcStep *last = dc_last_step_on(solution->plan, chain->requirement->surfaces[end]);
        stage = MAX(stage, last ? dc_method_stage(last->row) : 0);
    }
    for (guint end = 0; end < 2; end++) {
        DcDemand *demand = dc_demand_of(brief, runout->surfaces[end]);
        const gboolean cuttable =
            dc_surface_is_cylinder(runout->surfaces[end]) && runout->surfaces[end]->diameter > 0;
        raised |=
            !demand->partner || demand->least_stage < stage || (cuttable && raise_flag(&demand->machined));
        demand->partner = demand->partner ? demand->partner : runout->surfaces[1 - end];
        demand->least_stage = MAX(demand->least_stage, stage);
    }
    return raised || refine_chain(brief, solution, chain);
}

/* Returns whether anything more could be asked. */
static gboolean raise_demands(const DcBrief *brief, const DcSolution *solution)
{
    gboolean raised = FALSE;
    for (guint i = 0; i < brief->plan->n_requirements; i++) {
        const DcRequirement *requirement = &brief->plan->requirements[i];
        const DcChain *chain = &solution->graph->chains[i];
        if (!dc_chain_fails(solution, i))
            continue;
        raised |=
            dc_requirement_joins_faces(requirement)  ? raise_for_length(brief, solution, chain, requirement)
            : dc_requirement_joins_axes(requirement) ? raise_for_runout(brief, solution, chain, requirement)
                                                     : refine_chain(brief, solution, chain);
    }
    return raised;
}

static double cost_of(const DcPlan *plan)
{
    double cost = SETUP_COST * plan->n_operations;
    for (guint i = 0; i < plan->n_steps; i++)
        cost += plan->steps[i].controlled.cost;
    return cost;
}

static void keep_better(DcSolution **best, DcSolution *solution)
{
    const int by_problems = *best ? DC_COMPARE(solution->problems->len, (*best)->problems->len) : -1;
    if (by_problems > 0 || (by_problems == 0 && cost_of(solution->plan) >= cost_of((*best)->plan)))
        return;
    g_clear_pointer(best, dc_solution_unref);
    *best = dc_solution_ref(solution);
}

static gboolean draft_from(const DcBrief *brief, DcSolution **best, GError **error)
{
    for (guint round = 0; round < MOST_ROUNDS; round++) {
        g_autoptr(GArray) passes = dc_schedule(brief, error);
        g_autoptr(DcChange) change = passes ? dc_write_schedule(brief, passes, error) : NULL;
        if (!change)
            return FALSE;
        g_autoptr(DcSolution) solution = dc_solve(change->plan);
        keep_better(best, solution);
        if (!raise_demands(brief, solution))
            break;
        /* A face that waits for its datum may upset those that are measured from it, round after round. */
        for (guint i = 0; round == MOST_ROUNDS / 2 && i < brief->plan->n_surfaces; i++)
            brief->demands[i].direct = brief->demands[i].parent != NULL;
    }
    return TRUE;
}

/* Each cylinder's size on the blank was found alone; a bar gets the one that is enough for all. */
static DcPlan *with_even_bar(const DcSolution *solution)
{
    const DcGraph *graph = solution->graph;
    g_autoptr(DcTransaction) transaction = dc_transaction_new(graph->plan);
    for (guint i = 0; i < graph->n_links; i++) {
        const guint leader = dc_bar_leader(solution, i);
        if (leader != DC_NONE)
            dc_transaction_set_link(transaction, &graph->links[i],
                                    &(DcSizeSpec){.nominal_known = TRUE,
                                                  .zone = DC_ZONE_DEVIATIONS,
                                                  .size = solution->links[leader].size});
    }
    g_autoptr(DcChange) change = dc_transaction_finish(transaction, DC_ITEM_PLAN, NULL, NULL, "%s", "");
    return dc_plan_ref(change ? change->plan : graph->plan);
}

DcChange *dc_draft_process(DcPlan *plan, const char *blank, GError **error)
{
    if (plan->n_requirements == 0) {
        dc_fail(error, DC_ERROR_PLAN, _("a process is drafted from design sizes, and the part has none yet"));
        return NULL;
    }
    g_autoptr(DcChange) cleared = clear_process(plan, blank, error);
    if (!cleared)
        return NULL;
    g_autoptr(DcSolution) old = dc_solve(plan);
    g_autoptr(DcSolution) best = NULL;
    for (DcEnd end = DC_END_EITHER; end-- > DC_END_LEFT;) {
        g_autofree DcDemand *demands = first_demands(cleared->plan, old);
        if (!draft_from(&(DcBrief){.plan = cleared->plan, .first_end = end, .demands = demands}, &best,
                        error))
            return NULL;
    }
    g_autoptr(DcAdvice) advice =
        dc_solution_ok(best)
            ? NULL
            : dc_advise(best, &(DcAdviceOptions){.seconds = ADVICE_SECONDS, .keeps_blank = TRUE});
    const DcSuggestion *mended = advice ? dc_advice_best(advice) : NULL;
    g_autoptr(DcPlan) even = with_even_bar(mended ? mended->solution : best);
    DcChange *change = dc_change_after(cleared, dc_change_new(even, "", DC_THE_PLAN));
    change->replaces = TRUE;
    return change;
}
