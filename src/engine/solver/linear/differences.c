/* A system of difference constraints, as redundant design sizes make. Bellman–Ford tells whether its rows can
 * hold; from the potentials that it leaves, Dijkstra finds their ranges until a bound changes. */
#include "engine/solver/linear/differences.h"

#include "base/sets.h"
#include "engine/solver/linear/bellman-ford.h"
#include "engine/solver/linear/dijkstra.h"

#include <math.h>

struct DcDifferences {
    DcComponent component;
    DcNetwork network;
    double *fixed_at; /* by row, or NAN; the network's bounds learn of it when Dijkstra is done */
    DcBellmanFord *bellman_ford;
    DcDijkstra *dijkstra; /* NULL unless ranges are being found */
    GArray *cycle;
};

static gboolean is_difference(const DcForm *form)
{
    return form->n_terms == 1 ||
           (form->n_terms == 2 && !islessgreater(form->terms[0].factor, -form->terms[1].factor));
}

static DcDifference difference_of(const DcComponent *component, const DcForm *form)
{
    const guint origin = component->n_columns, first = component->column[form->terms[0].variable];
    const guint second = form->n_terms == 2 ? component->column[form->terms[1].variable] : origin;
    const double factor = form->terms[0].factor;
    return (DcDifference){.from = factor > 0 ? second : first,
                          .to = factor > 0 ? first : second,
                          .factor = fabs(factor),
                          .bounds = {.low = -HUGE_VAL, .high = HUGE_VAL}};
}

/* A warm start: with a spanning tree of rows at their goals, few other rows are violated, and Bellman–Ford
 * has little to do.
 */
static void guess_potentials(DcDifferences *self)
{
    DcNetwork *network = &self->network;
    g_autoptr(DcSets) tree = dc_sets_new(network->n_vertices);
    for (guint i = 0; i < network->n_rows; i++) {
        const DcDifference *row = &network->rows[i];
        const double goal = dc_row_goal(dc_component_row(&self->component, i)) / row->factor;
        if (dc_component_row(&self->component, i)->aim != DC_AIM_NONE && fabs(goal) <= (double)DC_MAX_LENGTH)
            dc_sets_join(tree, row->from, row->to, dc_length_round(goal));
    }
    for (guint i = 0; i < network->n_vertices; i++) {
        gint64 offset = 0;
        dc_sets_find(tree, i, &offset);
        network->potentials[i] = (double)offset;
    }
}

DcDifferences *dc_differences_new(DcComponent component)
{
    const guint n_rows = component.rows->len, n_vertices = component.n_columns + 1;
    for (guint i = 0; i < n_rows; i++)
        if (!is_difference(&dc_component_row(&component, i)->form))
            return NULL;

    DcDifferences *self = g_new(DcDifferences, 1);
    *self = (DcDifferences){
        .component = component,
        .network = {.rows = g_new(DcDifference, n_rows),
                    .n_rows = n_rows,
                    .potentials = g_new(double, n_vertices),
                    .n_vertices = n_vertices},
        .fixed_at = g_new(double, n_rows),
        .cycle = dc_indices_new(),
    };
    for (guint i = 0; i < n_rows; i++) {
        self->network.rows[i] = difference_of(&component, &dc_component_row(&component, i)->form);
        self->fixed_at[i] = (double)NAN;
    }
    guess_potentials(self);
    self->bellman_ford = dc_bellman_ford_new(&self->network);
    return self;
}

void dc_differences_free(DcDifferences *self)
{
    g_clear_pointer(&self->dijkstra, dc_dijkstra_free);
    dc_bellman_ford_free(self->bellman_ford);
    g_free(self->network.rows);
    g_free(self->network.potentials);
    g_free(self->fixed_at);
    g_array_unref(self->cycle);
    g_free(self);
}

static void begin_ranges(DcDifferences *self)
{
    if (self->dijkstra)
        return;
    dc_bellman_ford_run(self->bellman_ford, self->cycle);
    dc_bellman_ford_commit(self->bellman_ford);
    self->dijkstra = dc_dijkstra_new(&self->network);
    for (guint i = 0; i < self->network.n_rows; i++)
        if (!isnan(self->fixed_at[i]))
            dc_dijkstra_fix(self->dijkstra, i, self->fixed_at[i]);
}

static void end_ranges(DcDifferences *self)
{
    if (!self->dijkstra)
        return;
    g_clear_pointer(&self->dijkstra, dc_dijkstra_free);
    for (guint i = 0; i < self->network.n_rows; i++) {
        if (!isnan(self->fixed_at[i]))
            self->network.rows[i].bounds = (DcRange){.low = self->fixed_at[i], .high = self->fixed_at[i]};
        dc_bellman_ford_recheck(self->bellman_ford, i);
    }
}

void dc_differences_bound(DcDifferences *self, guint place, DcRange range)
{
    end_ranges(self);
    self->network.rows[place].bounds = range;
    self->fixed_at[place] = (double)NAN;
    dc_bellman_ford_recheck(self->bellman_ford, place);
}

void dc_differences_fix(DcDifferences *self, guint place, double value)
{
    /* A contraction cannot be undone, so a row that is fixed again starts afresh. */
    if (self->dijkstra && isnan(self->fixed_at[place]))
        dc_dijkstra_fix(self->dijkstra, place, value);
    else
        dc_differences_bound(self, place, (DcRange){.low = value, .high = value});
    self->fixed_at[place] = value;
}

static int compare_arcs(gconstpointer a, gconstpointer b)
{
    return DC_COMPARE(*(const guint *)a, *(const guint *)b);
}

/* The unknowns cancel round a cycle when each row is divided by its factor. */
static GArray *bounds_of_cycle(DcDifferences *self)
{
    g_array_sort(self->cycle, compare_arcs);
    double total = 0;
    for (guint i = 0; i < self->cycle->len; i++)
        total += 1 / self->network.rows[dc_arc_place(dc_index(self->cycle, i))].factor;
    GArray *bounds = g_array_sized_new(FALSE, FALSE, sizeof(DcBound), self->cycle->len);
    for (guint i = 0; i < self->cycle->len; i++) {
        const guint arc = dc_index(self->cycle, i);
        const DcBound bound = {.row = dc_index(self->component.rows, dc_arc_place(arc)),
                               .side = dc_arc_side(arc),
                               .weight = 1 / self->network.rows[dc_arc_place(arc)].factor / total};
        g_array_append_val(bounds, bound);
    }
    return bounds;
}

DcConflict dc_differences_conflict(DcDifferences *self)
{
    end_ranges(self);
    DcConflict conflict = {.infeasibility = dc_bellman_ford_run(self->bellman_ford, self->cycle)};
    if (conflict.infeasibility <= DC_NEGLIGIBLE_SLACK) {
        dc_bellman_ford_commit(self->bellman_ford);
        return conflict;
    }
    /* The earlier potentials will do again once the side at fault is dropped. */
    dc_bellman_ford_undo(self->bellman_ford);
    conflict.bounds = bounds_of_cycle(self);
    return conflict;
}

DcRange dc_differences_range(DcDifferences *self, guint place)
{
    begin_ranges(self);
    return dc_dijkstra_range(self->dijkstra, place);
}
