/* Progressive filling (max-min fairness), to share the room in the chains among the open tolerances.
 *
 * All tolerances grow in step, each by its weight. When a budget is used up its links stop, and the others
 * grow on. The joint limits of linked chains are cutting planes: each conflict that the linear programme
 * finds becomes one more budget, and the filling starts again. */
#include "engine/solver/budget.h"
#include "engine/solver/phases.h"

#include <math.h>

/* A tolerance that gets this wide has no bound. */
#define UNBOUNDED ((double)DC_MAX_LENGTH)

typedef struct {
    DcSystem *system;
    GArray *open; /* all open tolerances */
    GArray *budgets;
    gboolean *stopped;  /* by link */
    gboolean *starving; /* by link: it is in a requirement that has no room for it */
} Allocation;

static void clear_budget(gpointer data)
{
    DcBudget *budget = data;
    g_array_unref(budget->bounds);
    g_array_unref(budget->links);
}

/* Takes @bounds. Returns FALSE if no open tolerance is in them. */
static gboolean add_budget(Allocation *self, GArray *bounds)
{
    DcBudget budget = {.bounds = bounds, .links = dc_indices_new()};
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < bounds->len; i++) {
        const DcBound *bound = &g_array_index(bounds, DcBound, i);
        const DcRow *row = &self->system->rows[bound->row];
        const double room = bound->side == DC_SIDE_HIGH ? (double)row->limits.max - row->offset
                                                        : row->offset - (double)row->limits.min;
        budget.capacity += bound->weight * (room - row->clearance);
        for (guint j = 0; row->chain && j < row->n_terms; j++)
            if (self->system->trials[row->terms[j].link].open_tolerance &&
                g_hash_table_add(seen, GUINT_TO_POINTER(row->terms[j].link)))
                dc_indices_add(budget.links, row->terms[j].link);
    }
    if (budget.links->len == 0) {
        clear_budget(&budget);
        return FALSE;
    }
    g_array_append_val(self->budgets, budget);
    return TRUE;
}

static void add_own_budgets(Allocation *self, guint index)
{
    const DcRow *row = &self->system->rows[index];
    const DcBound sides[] = {{.row = index, .side = DC_SIDE_LOW, .weight = 1},
                             {.row = index, .side = DC_SIDE_HIGH, .weight = 1}};
    if (row->form.n_terms > 0) {
        if (row->kept[DC_SIDE_LOW] && row->kept[DC_SIDE_HIGH])
            add_budget(self, g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcBound)), sides, 2));
        return;
    }
    /* Its middle cannot move, so each side is a budget; but the far side of a requirement that fails is no
     * measure. */
    if (row->aim == DC_AIM_MIDDLE && dc_row_is_broken(row))
        return;
    for (DcSide side = DC_SIDE_LOW; side <= DC_SIDE_HIGH; side++)
        if (row->kept[side])
            add_budget(self,
                       g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcBound)), &sides[side], 1));
}

double dc_budget_load(const DcBudget *self, const DcSystem *system)
{
    double load = 0;
    for (guint i = 0; i < self->bounds->len; i++) {
        const DcBound *bound = &g_array_index(self->bounds, DcBound, i);
        const DcChain *chain = system->rows[bound->row].chain;
        if (chain)
            load += bound->weight * dc_chain_spread(system->graph, chain, system->tolerances).total / 2;
    }
    return load;
}

static double width_at(const DcSystem *system, guint link, double level)
{
    const DcRange range = dc_system_tolerance_range(system, link);
    return CLAMP(level * system->trials[link].weight, range.low, range.high);
}

static gboolean fits(Allocation *self, const DcBudget *budget, double level)
{
    for (guint i = 0; i < budget->links->len; i++) {
        const guint link = dc_index(budget->links, i);
        if (!self->stopped[link])
            self->system->tolerances[link] = width_at(self->system, link, level);
    }
    return dc_budget_load(budget, self->system) <= budget->capacity;
}

/* The nearest that can be written, from below unless that is less than it may have. */
static void set_width(DcSystem *system, guint link, DcLength width)
{
    dc_system_set_tolerance(system, link,
                            MAX(dc_length_floor(width, dc_system_tolerance_step(system, link)),
                                (DcLength)dc_system_tolerance_range(system, link).low));
}

/* Infinite when none of its links is still growing. */
static double level_of(Allocation *self, const DcBudget *budget)
{
    gboolean growing = FALSE;
    for (guint i = 0; i < budget->links->len; i++)
        growing |= !self->stopped[dc_index(budget->links, i)];
    if (!growing)
        return HUGE_VAL;
    double low = 0, high = UNBOUNDED;
    for (int i = 0; i < 52; i++) {
        const double middle = (low + high) / 2;
        *(fits(self, budget, middle) ? &low : &high) = middle;
    }
    return high;
}

static void stop_links(Allocation *self, const DcBudget *budget)
{
    DcSystem *system = self->system;
    DcFinding *finding = dc_findings_add(system->findings, DC_FINDING_TOLERANCES);
    guint last = DC_NONE;
    for (guint i = 0; i < budget->bounds->len; i++) {
        const guint chain = dc_system_chain(system, g_array_index(budget->bounds, DcBound, i).row);
        if (chain != DC_NONE && chain != last)
            dc_indices_add(finding->chains, last = chain);
    }
    for (guint i = 0; i < budget->links->len; i++) {
        const guint link = dc_index(budget->links, i);
        if (self->stopped[link])
            continue;
        /* The thousandth keeps a width that fits exactly from being rounded away. */
        set_width(system, link, (DcLength)(width_at(system, link, budget->level) + 1e-3));
        self->stopped[link] = TRUE;
        system->trials[link].tolerance_from = system->findings->len - 1;
        dc_indices_add(finding->links, link);
    }
}

/* Of two at one level, the earlier goes first. */
static int compare_levels(gconstpointer first, gconstpointer second, G_GNUC_UNUSED gpointer data)
{
    const DcBudget *a = first, *b = second;
    const int by_level = DC_COMPARE(a->level, b->level);
    return by_level ? by_level : DC_COMPARE(a, b);
}

static void enqueue(GSequence *queue, DcBudget *budget)
{
    if (isfinite(budget->level))
        g_sequence_insert_sorted(queue, budget, compare_levels, NULL);
}

/* Levels only rise, so one is brought up to date only when it comes first in the priority queue. */
static DcBudget *take_tightest(Allocation *self, GSequence *queue)
{
    while (!g_sequence_is_empty(queue)) {
        GSequenceIter *first = g_sequence_get_begin_iter(queue);
        DcBudget *tightest = g_sequence_get(first);
        g_sequence_remove(first);
        const double stale = tightest->level;
        tightest->level = level_of(self, tightest);
        if (tightest->level <= stale)
            return tightest;
        enqueue(queue, tightest);
    }
    return NULL;
}

static void fill(Allocation *self)
{
    DcSystem *system = self->system;
    g_array_set_size(system->findings, 0);
    for (guint i = 0; i < self->open->len; i++) {
        self->stopped[dc_index(self->open, i)] = self->starving[dc_index(self->open, i)];
        system->trials[dc_index(self->open, i)].tolerance_from = DC_NONE;
    }
    g_autoptr(GSequence) queue = g_sequence_new(NULL);
    for (guint i = 0; i < self->budgets->len; i++) {
        DcBudget *budget = &g_array_index(self->budgets, DcBudget, i);
        budget->level = level_of(self, budget);
        enqueue(queue, budget);
    }
    for (DcBudget *budget = take_tightest(self, queue); budget; budget = take_tightest(self, queue))
        stop_links(self, budget);
    for (guint i = 0; i < self->open->len; i++) {
        const guint link = dc_index(self->open, i);
        if (self->stopped[link])
            continue;
        set_width(system, link, (DcLength)dc_system_tolerance_range(system, link).high);
        self->stopped[link] = system->graph->links[link].attainable.has_max;
    }
}

static void share(Allocation *self)
{
    fill(self);
    if (self->system->graph->allocation != DC_ALLOCATION_LEAST_COST)
        return;
    dc_weigh_by_least_cost(self->system, self->budgets, self->starving);
    fill(self);
}

static gboolean learn_conflicts(Allocation *self, DcProgramme *programme)
{
    dc_system_measure(self->system);
    dc_programme_release_all(programme);
    gboolean learnt = FALSE;
    for (guint group = 0; group < dc_programme_n_groups(programme); group++) {
        double lack = 0;
        GArray *bounds = dc_programme_conflict(programme, group, &lack);
        if (bounds)
            learnt |= add_budget(self, bounds);
    }
    return learnt;
}

/* A tolerance whose only bound was given up gets none, so that the failure is shown at its smallest. */
static void starve(Allocation *self, DcRow *broken, const DcRow *holder)
{
    for (guint i = 0; holder->chain && i < holder->n_terms; i++) {
        const guint link = holder->terms[i].link;
        if (self->system->trials[link].open_tolerance &&
            self->system->trials[link].tolerance_from == DC_NONE) {
            dc_system_set_tolerance(self->system, link, self->system->graph->links[link].attainable.min);
            self->stopped[link] = broken->starved = TRUE;
        }
    }
}

/* Other chains may have room for these links, but to use it would only make this requirement's failure
 * greater. */
static void find_starving(Allocation *self)
{
    DcSystem *system = self->system;
    for (guint i = 0; i < self->open->len; i++)
        dc_system_set_tolerance(system, dc_index(self->open, i),
                                system->graph->links[dc_index(self->open, i)].attainable.min);
    for (const DcRow *row = system->rows; row < system->rows + system->n_rows; row++) {
        if (!row->chain || row->aim != DC_AIM_MIDDLE || !dc_row_is_broken(row) ||
            dc_chain_spread(system->graph, row->chain, system->tolerances).total <
                (double)(row->limits.max - row->limits.min))
            continue;
        for (guint i = 0; i < row->n_terms; i++)
            self->starving[row->terms[i].link] = TRUE;
    }
}

static gboolean finish(Allocation *self)
{
    DcSystem *system = self->system;
    for (DcRow *row = system->rows; row < system->rows + system->n_rows; row++) {
        if (dc_row_is_broken(row))
            starve(self, row, row);
        for (guint i = 0; row->rivals && i < row->rivals->len; i++)
            starve(self, row, &system->rows[dc_index(row->rivals, i)]);
    }
    gboolean bounded = TRUE;
    for (guint i = 0; i < self->open->len; i++) {
        const guint link = dc_index(self->open, i);
        DcTrial *trial = &system->trials[link];
        const DcLength width = dc_size_tolerance(trial->size);
        if (!self->stopped[link]) {
            trial->lost = TRUE;
            trial->status = DC_SIZE_UNBOUNDED;
            bounded = FALSE;
        } else if (width > 0) {
            set_width(system, link, width - trial->trim);
        }
    }
    return bounded;
}

gboolean dc_allocate_tolerances(DcSystem *system, DcProgramme *programme)
{
    g_autoptr(GArray) open = dc_indices_new();
    for (guint i = 0; i < system->graph->n_links; i++)
        if (system->trials[i].open_tolerance && !system->trials[i].lost)
            dc_indices_add(open, i);
    if (open->len == 0)
        return TRUE;

    g_autoptr(GArray) budgets = g_array_new(FALSE, FALSE, sizeof(DcBudget));
    g_array_set_clear_func(budgets, clear_budget);
    g_autofree gboolean *stopped = g_new0(gboolean, system->graph->n_links + 1);
    g_autofree gboolean *starving = g_new0(gboolean, system->graph->n_links + 1);
    Allocation self = {
        .system = system, .open = open, .budgets = budgets, .stopped = stopped, .starving = starving};
    find_starving(&self);
    for (guint i = 0; i < system->n_rows; i++)
        add_own_budgets(&self, i);

    /* Each conflict is met once, and they are finite; the bound is against arithmetic noise. */
    guint rounds = 0;
    do
        share(&self);
    while (rounds++ < 32 + 8 * open->len && learn_conflicts(&self, programme));

    const gboolean bounded = finish(&self);
    dc_system_measure(system);
    dc_programme_release_all(programme);
    return bounded;
}
