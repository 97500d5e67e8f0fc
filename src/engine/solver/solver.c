/* Fixed-point iteration over the solver's stages, since a class's width depends on the nominal that is being
 * found. The last attempt becomes the solution. */
#include "engine/solver/linear/interior.h"
#include "engine/solver/phases.h"
#include "engine/solver/trials.h"

#include "reference/iso286.h"

#include <math.h>

/* After this many, limits that are off the quantum are better than a narrower tolerance. */
#define MOST_TRIMS 6
#define MOST_RANGE_TRIALS 16

static gboolean run_stages(DcSystem *system, DcProgramme *programme, gboolean first, guint *trims_left)
{
    const DcGraph *graph = system->graph;
    dc_give_up_conflicts(system, programme);
    if (!dc_allocate_tolerances(system, programme))
        return TRUE;
    g_autoptr(GArray) unknown = dc_settle_nominals(system, programme);
    if (dc_trials_lose_unfixed(graph, system->trials) || (first && dc_trials_look_up(graph, system->trials)))
        return TRUE;
    dc_round_nominals(system, programme, unknown);
    if (dc_trials_look_up(graph, system->trials) || dc_trials_lose_undefined(graph, system->trials))
        return TRUE;
    if (*trims_left == 0)
        return FALSE;
    --*trims_left;
    return dc_trials_trim(system);
}

/* With no answer for a group its chains get no verdict, and the rest of the plan is solved without them. */
static gboolean lose_unsolved(DcSystem *system, const DcProgramme *programme)
{
    gboolean any = FALSE;
    for (guint i = 0; i < system->n_rows; i++) {
        const guint group = dc_programme_group(programme, i);
        if (group == DC_NONE || !dc_programme_is_unsolved(programme, group))
            continue;
        for (guint j = 0; j < system->rows[i].n_terms; j++) {
            DcTrial *trial = &system->trials[system->rows[i].terms[j].link];
            if (trial->open_nominal || trial->open_tolerance) {
                trial->status = DC_SIZE_UNSOLVED;
                any = trial->lost = TRUE;
            }
        }
    }
    return any;
}

/* Returns whether it must be run again, with the assumptions that it has left in the trials. */
static gboolean attempt(DcSystem *system, gboolean first, guint *trims_left)
{
    g_autoptr(DcProgramme) programme = dc_programme_new(system);
    const gboolean again = run_stages(system, programme, first, trims_left);
    return lose_unsolved(system, programme) || again;
}

/* It ends, since a link is lost once and looked up a bounded number of times. */
static DcSystem *converge(const DcGraph *graph, const DcTrial *trials, gboolean first)
{
    guint trims_left = MOST_TRIMS;
    DcSystem *system = dc_system_new(graph, trials);
    for (; attempt(system, first, &trims_left); first = FALSE) {
        g_autoptr(DcSystem) last = system;
        system = dc_system_new(graph, last->trials);
    }
    return system;
}

static guint count_broken(const DcSystem *system)
{
    guint count = 0;
    for (guint i = 0; i < system->n_rows; i++)
        count += dc_row_is_broken(&system->rows[i]) ? 1 : 0;
    return count;
}

static guint count_failures(const DcSystem *system)
{
    guint count = count_broken(system);
    for (guint i = 0; i < system->graph->n_links; i++)
        count += system->trials[i].lost ? system->graph->n_chains : 0;
    return count;
}

/* Guards in @trials each class that @system left undefined. Returns whether one had no guard yet. */
static gboolean guard_undefined(const DcSystem *system, DcTrial *trials)
{
    gboolean any = FALSE;
    for (guint i = 0; i < system->graph->n_links; i++) {
        if (system->trials[i].status == DC_SIZE_NO_CLASS && !trials[i].guard.has_min) {
            dc_trial_guard(system->graph, i, &trials[i]);
            any = TRUE;
        }
    }
    return any;
}

/* A small coefficient leaves a nominal so much room that the middle of its chain may lie outside the
 * standard, while other values that hold are inside. */
static DcSystem *try_defined_ranges(DcSystem *system, DcTrial *trials)
{
    g_autoptr(DcSystem) other = NULL;
    for (guint i = 0; i < MOST_RANGE_TRIALS && guard_undefined(other ? other : system, trials); i++) {
        g_clear_pointer(&other, dc_system_free);
        other = converge(system->graph, trials, TRUE);
    }
    if (!other || count_broken(other) > count_broken(system) ||
        count_failures(other) >= count_failures(system))
        return system;
    dc_system_free(system);
    return g_steal_pointer(&other);
}

typedef struct {
    guint link;
    DcLength nominal;
} RangeTrial;

static void add_range_trials(const DcSystem *system, const DcRow *row, double reach, GArray *trials)
{
    for (guint i = 0; i < row->n_terms; i++) {
        const guint link = row->terms[i].link;
        const DcTrial *trial = &system->trials[link];
        if (trial->status != DC_SIZE_FOUND || !dc_link_has_open_class(&system->graph->links[link]))
            continue;
        const DcLimits range =
            dc_iso286_same_deviations(system->graph->links[link].controlled.spec.iso, trial->class_at);
        const RangeTrial neighbours[] = {{.link = link, .nominal = range.min - 1},
                                         {.link = link, .nominal = range.max + 1}};
        const double near = reach / fabs(row->terms[i].coefficient) +
                            (double)(trial->usual_step + ABS(trial->size.upper) + ABS(trial->size.lower));
        for (gsize j = 0; j < G_N_ELEMENTS(neighbours); j++)
            if (fabs((double)(neighbours[j].nominal - trial->size.nominal)) <= near)
                g_array_append_val(trials, neighbours[j]);
    }
}

/* A class that fails just past a boundary may hold with the deviations of the range next door. */
static DcSystem *try_other_ranges(DcSystem *system)
{
    const DcGraph *graph = system->graph;
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(RangeTrial));
    for (const DcRow *row = system->rows; row < system->rows + system->n_rows; row++) {
        if (dc_row_is_broken(row))
            add_range_trials(system, row, 2 * row->half_spread, candidates);
        for (guint i = 0; row->rivals && i < row->rivals->len; i++)
            add_range_trials(system, &system->rows[dc_index(row->rivals, i)], 2 * row->half_spread,
                             candidates);
    }
    for (guint i = 0; i < MIN(candidates->len, MOST_RANGE_TRIALS) && count_failures(system) > 0; i++) {
        const RangeTrial candidate = g_array_index(candidates, RangeTrial, i);
        g_autofree DcTrial *trials = g_memdup2(system->trials, (graph->n_links + 1) * sizeof(DcTrial));
        if (!dc_trial_confine(graph, candidate.link, &trials[candidate.link], candidate.nominal))
            continue;
        g_autoptr(DcSystem) other = converge(graph, trials, FALSE);
        if (count_failures(other) < count_failures(system)) {
            dc_system_free(system);
            system = g_steal_pointer(&other);
        }
    }
    return system;
}

static gboolean misses_less(const DcSystem *system, const DcSystem *other)
{
    const DcMiss a = dc_total_miss(system), b = dc_total_miss(other);
    return a.n_failing == b.n_failing ? a.length < b.length : a.n_failing < b.n_failing;
}

/* Where rounding has broken a limit that can hold: with clearance for limits on the quantum, failing that for
 * whole nanometres, and failing that with none, which misses by the last digit at most. */
static DcSystem *try_interior_points(DcSystem *system)
{
    const DcGraph *graph = system->graph;
    const struct {
        DcLength fine_step;
        gboolean clearance;
    } ways[] = {
        {.fine_step = dc_units_quantum(graph->plan->units), .clearance = TRUE},
        {.fine_step = 1, .clearance = TRUE},
        {.fine_step = 1, .clearance = FALSE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(ways) && dc_total_miss(system).length > 0; i++) {
        g_autofree DcTrial *trials = g_memdup2(system->trials, (graph->n_links + 1) * sizeof(DcTrial));
        dc_ask_for_interior(system, trials, ways[i].fine_step, ways[i].clearance);
        g_autoptr(DcSystem) other = converge(graph, trials, FALSE);
        if (count_failures(other) <= count_failures(system) && misses_less(other, system)) {
            dc_system_free(system);
            system = g_steal_pointer(&other);
        }
    }
    return system;
}

static DcLinkResult link_result(const DcLink *link, const DcTrial *trial)
{
    DcLinkResult result = {
        .status = trial->status,
        .size = trial->size,
        .calculated = dc_length_round(trial->calculated),
        .chain = trial->chain,
        .tolerance_from = trial->tolerance_from,
    };
    if (trial->open_nominal && trial->open_tolerance) {
        /* Its nominal becomes the limit of most material. */
        const DcSize field = dc_size_into_material(dc_size_tolerance(trial->size), link->material);
        result.size = (DcSize){
            .nominal = trial->size.nominal - field.lower, .upper = field.upper, .lower = field.lower};
        result.calculated -= field.lower;
    } else if (trial->open_nominal && trial->status == DC_SIZE_FOUND) {
        result.finer = trial->size.nominal % trial->usual_step != 0;
        result.step = result.finer ? trial->step : trial->usual_step;
    }
    return result;
}

static void note_conflict(DcSolution *solution, const DcSystem *system, guint index)
{
    const DcRow *row = &system->rows[index];
    DcChainResult *result = &solution->chains[dc_system_chain(system, index)];
    result->starved = row->starved;
    result->lack = dc_length_round(row->lack);
    for (guint i = 0; row->rivals && i < row->rivals->len; i++) {
        const guint rival = dc_system_chain(system, dc_index(row->rivals, i));
        if (rival == DC_NONE)
            continue;
        if (!result->rivals)
            result->rivals = dc_indices_new();
        dc_indices_add(result->rivals, rival);
    }
}

void dc_solution_find_sizes(DcSolution *self)
{
    const DcGraph *graph = self->graph;
    g_autofree DcTrial *trials = dc_trials_new(graph);
    g_autoptr(DcSystem) system = converge(graph, trials, TRUE);
    system = try_defined_ranges(system, trials);
    system = try_other_ranges(system);
    system = try_interior_points(system);
    for (guint i = 0; i < graph->n_links; i++)
        self->links[i] = link_result(&graph->links[i], &system->trials[i]);
    for (guint i = 0; i < system->n_rows; i++)
        if (system->rows[i].chain)
            note_conflict(self, system, i);
    self->findings = g_array_ref(system->findings);
}
