/* Progressive filling (weighted max-min fairness) with cutting planes: shares the room in the chains among
 * the open tolerances.
 *
 * Each open tolerance is its weight times one common level, which rises from zero. When a budget is
 * saturated its links are frozen, and the others grow on. Linked chains also have joint limits: each
 * conflict that the linear programme finds becomes one more budget (a cutting plane), and the filling
 * starts again. */
#include "engine/solver/least-cost.h"
#include "engine/solver/phases.h"

#include <math.h>

/* A tolerance that gets this wide has no bound. */
#define UNBOUNDED ((double)DC_MAX_LENGTH)

/* One for each bit of a double's mantissa. */
#define BISECTIONS 52

/* Nanometres added to a width before it is truncated, so that one which fits exactly is not rounded away. */
#define TRUNCATION_SLACK 1e-3

/* Each cutting plane is found once, and they are finite. This limit is only against arithmetic noise. */
#define BASE_ROUNDS 32
#define ROUNDS_PER_LINK 8

typedef struct {
    DcSystem *system;
    GArray *open;              /* guint: all links with an open tolerance */
    GArray *budgets;           /* DcBudget */
    gboolean *frozen;          /* by link */
    gboolean *stays_narrowest; /* by link: it is in a design size that has no room for it */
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
        budget.capacity += bound->weight * (room - row->tightening);
        for (guint j = 0; row->chain && j < row->n_terms; j++)
            if (self->system->iterates[row->terms[j].link].open_tolerance &&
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
    /* Its middle cannot move, so each side is a budget; but the remaining side of a design size that fails
     * must not set any tolerance. */
    if (row->aim == DC_AIM_MIDDLE && dc_row_is_relaxed(row))
        return;
    for (DcSide side = 0; side < DC_N_SIDES; side++)
        if (row->kept[side])
            add_budget(self,
                       g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcBound)), &sides[side], 1));
}

static double width_at(const DcSystem *system, guint link, double level)
{
    const DcRange range = dc_system_tolerance_range(system, link);
    return CLAMP(level * system->iterates[link].weight, range.low, range.high);
}

static gboolean fits(Allocation *self, const DcBudget *budget, double level)
{
    for (guint i = 0; i < budget->links->len; i++) {
        const guint link = dc_index(budget->links, i);
        if (!self->frozen[link])
            self->system->tolerances[link] = width_at(self->system, link, level);
    }
    return dc_budget_load(budget, self->system) <= budget->capacity;
}

/* Rounds @width down to one that can be written, but not below the narrowest that the link may have. */
static void set_width(DcSystem *system, guint link, DcLength width)
{
    dc_system_set_tolerance(system, link,
                            MAX(dc_length_floor(width, dc_system_tolerance_step(system, link)),
                                (DcLength)dc_system_tolerance_range(system, link).low));
}

/* The level at which @budget is saturated, by bisection. Infinite when none of its links is still growing. */
static double saturation_level(Allocation *self, const DcBudget *budget)
{
    gboolean growing = FALSE;
    for (guint i = 0; i < budget->links->len; i++)
        growing |= !self->frozen[dc_index(budget->links, i)];
    if (!growing)
        return HUGE_VAL;
    double low = 0, high = UNBOUNDED;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        *(fits(self, budget, middle) ? &low : &high) = middle;
    }
    return high;
}

static void freeze_links(Allocation *self, const DcBudget *budget)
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
        if (self->frozen[link])
            continue;
        set_width(system, link, (DcLength)(width_at(system, link, budget->level) + TRUNCATION_SLACK));
        self->frozen[link] = TRUE;
        system->iterates[link].tolerance_from = system->findings->len - 1;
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

/* Lazy evaluation: levels only rise, so one is brought up to date only when it comes first in the priority
 * queue. */
static DcBudget *take_tightest(Allocation *self, GSequence *queue)
{
    while (!g_sequence_is_empty(queue)) {
        GSequenceIter *first = g_sequence_get_begin_iter(queue);
        DcBudget *tightest = g_sequence_get(first);
        g_sequence_remove(first);
        const double stale = tightest->level;
        tightest->level = saturation_level(self, tightest);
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
        self->frozen[dc_index(self->open, i)] = self->stays_narrowest[dc_index(self->open, i)];
        system->iterates[dc_index(self->open, i)].tolerance_from = DC_NONE;
    }
    g_autoptr(GSequence) queue = g_sequence_new(NULL);
    for (guint i = 0; i < self->budgets->len; i++) {
        DcBudget *budget = &g_array_index(self->budgets, DcBudget, i);
        budget->level = saturation_level(self, budget);
        enqueue(queue, budget);
    }
    for (DcBudget *budget = take_tightest(self, queue); budget; budget = take_tightest(self, queue))
        freeze_links(self, budget);
    for (guint i = 0; i < self->open->len; i++) {
        const guint link = dc_index(self->open, i);
        if (self->frozen[link])
            continue;
        set_width(system, link, (DcLength)dc_system_tolerance_range(system, link).high);
        self->frozen[link] = system->graph->links[link].attainable.has_max;
    }
}

/* For least cost, the first filling gives the feasible point from which the weights are found. */
static void share(Allocation *self)
{
    fill(self);
    if (self->system->graph->allocation != DC_ALLOCATION_LEAST_COST)
        return;
    dc_weigh_by_least_cost(self->system, self->budgets, self->stays_narrowest);
    fill(self);
}

/* Adds a budget for each component that is infeasible at the present widths. Returns whether it added any. */
static gboolean add_cutting_planes(Allocation *self, DcProgramme *programme)
{
    dc_system_measure(self->system);
    dc_programme_release_all(programme);
    gboolean added = FALSE;
    for (guint component = 0; component < dc_programme_n_components(programme); component++) {
        double infeasibility = 0;
        GArray *bounds = dc_programme_conflict(programme, component, &infeasibility);
        if (bounds)
            added |= add_budget(self, bounds);
    }
    return added;
}

/* A tolerance whose only bound was dropped gets none, so that the failure is shown at its smallest. */
static void narrow_unbounded(Allocation *self, DcRow *relaxed, const DcRow *row)
{
    for (guint i = 0; row->chain && i < row->n_terms; i++) {
        const guint link = row->terms[i].link;
        if (self->system->iterates[link].open_tolerance &&
            self->system->iterates[link].tolerance_from == DC_NONE) {
            dc_system_set_tolerance(self->system, link, self->system->graph->links[link].attainable.min);
            self->frozen[link] = relaxed->leaves_no_tolerance = TRUE;
        }
    }
}

/* Other chains may have room for these links, but to use it would only make this requirement's failure
 * greater. */
static void find_those_without_room(Allocation *self)
{
    DcSystem *system = self->system;
    for (guint i = 0; i < self->open->len; i++)
        dc_system_set_tolerance(system, dc_index(self->open, i),
                                system->graph->links[dc_index(self->open, i)].attainable.min);
    for (const DcRow *row = system->rows; row < system->rows + system->n_rows; row++) {
        if (!row->chain || row->aim != DC_AIM_MIDDLE || !dc_row_is_relaxed(row) ||
            dc_chain_spread(system->graph, row->chain, system->tolerances).total <
                (double)(row->limits.max - row->limits.min))
            continue;
        for (guint i = 0; i < row->n_terms; i++)
            self->stays_narrowest[row->terms[i].link] = TRUE;
    }
}

/* Returns whether every open tolerance is bounded. */
static gboolean finish(Allocation *self)
{
    DcSystem *system = self->system;
    for (DcRow *row = system->rows; row < system->rows + system->n_rows; row++) {
        if (dc_row_is_relaxed(row))
            narrow_unbounded(self, row, row);
        for (guint i = 0; row->conflicting_rows && i < row->conflicting_rows->len; i++)
            narrow_unbounded(self, row, &system->rows[dc_index(row->conflicting_rows, i)]);
    }
    gboolean bounded = TRUE;
    for (guint i = 0; i < self->open->len; i++) {
        const guint link = dc_index(self->open, i);
        DcIterate *iterate = &system->iterates[link];
        const DcLength width = dc_size_tolerance(iterate->size);
        if (!self->frozen[link]) {
            iterate->excluded = TRUE;
            iterate->status = DC_SIZE_UNBOUNDED;
            bounded = FALSE;
        } else if (width > 0) {
            set_width(system, link, width - iterate->trim);
        }
    }
    return bounded;
}

gboolean dc_allocate_tolerances(DcSystem *system, DcProgramme *programme)
{
    g_autoptr(GArray) open = dc_indices_new();
    for (guint i = 0; i < system->graph->n_links; i++)
        if (system->iterates[i].open_tolerance && !system->iterates[i].excluded)
            dc_indices_add(open, i);
    if (open->len == 0)
        return TRUE;

    g_autoptr(GArray) budgets = g_array_new(FALSE, FALSE, sizeof(DcBudget));
    g_array_set_clear_func(budgets, clear_budget);
    g_autofree gboolean *frozen = g_new0(gboolean, system->graph->n_links + 1);
    g_autofree gboolean *stays_narrowest = g_new0(gboolean, system->graph->n_links + 1);
    Allocation self = {.system = system,
                       .open = open,
                       .budgets = budgets,
                       .frozen = frozen,
                       .stays_narrowest = stays_narrowest};
    find_those_without_room(&self);
    for (guint i = 0; i < system->n_rows; i++)
        add_own_budgets(&self, i);

    guint rounds = 0;
    do
        share(&self);
    while (rounds++ < BASE_ROUNDS + ROUNDS_PER_LINK * open->len && add_cutting_planes(&self, programme));

    const gboolean bounded = finish(&self);
    dc_system_measure(system);
    dc_programme_release_all(programme);
    return bounded;
}
