/* A maximal feasible subsystem, by the greedy method: decides which limits fail when they cannot all hold.
 *
 * The bounds are added in order of priority, and one that makes the system infeasible is dropped. The
 * proof of that infeasibility (a Farkas certificate) names the rows that it conflicts with. */
#include "engine/solver/phases.h"

/* Drops the bounds of a row that is infeasible by itself. */
static void drop_if_infeasible_alone(DcRow *row)
{
    const DcRange interval = dc_row_interval(row);
    if (row->form.n_terms == 0) {
        row->kept[DC_SIDE_LOW] &= interval.low <= DC_NOISE;
        row->kept[DC_SIDE_HIGH] &= interval.high >= -DC_NOISE;
    } else if (interval.low > interval.high + DC_NEGLIGIBLE_SLACK) {
        /* Too tight: a requirement still aims at its middle, and an allowance keeps its least. */
        row->kept[DC_SIDE_LOW] = row->aim == DC_AIM_LEAST;
        row->kept[DC_SIDE_HIGH] = FALSE;
    }
}

/* How much of a row's interval goes to its tightening, and to giving its open tolerances their one step. */
static double reserved_spread(DcSystem *system, const DcRow *row)
{
    if (!row->chain)
        return 0;
    for (guint i = 0; i < row->n_terms; i++)
        if (system->iterates[row->terms[i].link].open_tolerance)
            system->tolerances[row->terms[i].link] = 0;
    const double without = dc_chain_spread(system->graph, row->chain, system->tolerances).total / 2;
    for (guint i = 0; i < row->n_terms; i++)
        system->tolerances[row->terms[i].link] =
            (double)dc_size_tolerance(system->iterates[row->terms[i].link].size);
    return row->half_spread + row->tightening - without;
}

/* Records why a bound is dropped. What the solver itself took from the rows is no fault of the plan, so it
 * is not counted in the infeasibility. */
static void note_conflict(DcSystem *system, DcBound dropped, const GArray *bounds, double infeasibility)
{
    DcRow *row = &system->rows[dropped.row];
    g_clear_pointer(&row->conflicting_rows, g_array_unref);
    row->conflicting_rows = dc_indices_new();
    for (guint i = 0; i < bounds->len; i++) {
        const DcBound *bound = &g_array_index(bounds, DcBound, i);
        infeasibility -= bound->weight * reserved_spread(system, &system->rows[bound->row]);
        if (bound->row != dropped.row)
            dc_indices_add(row->conflicting_rows, bound->row);
        else
            dropped.weight = bound->weight;
    }
    row->infeasibility = MAX(infeasibility, 0) / dropped.weight;
}

/* The kept sides of a component, most important first. */
static GArray *sides_by_priority(const DcSystem *system, const GArray *rows)
{
    GArray *sides = g_array_new(FALSE, FALSE, sizeof(DcBound));
    for (gboolean maxima = FALSE; maxima <= TRUE; maxima++) {
        for (guint i = 0; i < rows->len; i++) {
            const DcRow *row = &system->rows[dc_index(rows, i)];
            for (DcSide side = 0; side < DC_N_SIDES; side++) {
                const DcBound bound = {.row = dc_index(rows, i), .side = side, .weight = 1};
                const gboolean maximum =
                    side == DC_SIDE_HIGH && row->chain && !dc_chain_is_design(row->chain);
                if (row->kept[side] && maximum == maxima)
                    g_array_append_val(sides, bound);
            }
        }
    }
    return sides;
}

static void set_kept(DcSystem *system, DcProgramme *programme, DcBound bound, gboolean kept)
{
    system->rows[bound.row].kept[bound.side] = kept;
    dc_programme_release(programme, bound.row);
}

/* Removes all the bounds and adds them again one at a time, so that none is dropped for one that fails
 * anyway. */
static void drop_in_component(DcSystem *system, DcProgramme *programme, guint component)
{
    double infeasibility = 0;
    g_autoptr(GArray) any = dc_programme_conflict(programme, component, &infeasibility);
    if (!any)
        return;
    g_autoptr(GArray) sides = sides_by_priority(system, dc_programme_rows(programme, component));
    for (guint i = 0; i < sides->len; i++)
        set_kept(system, programme, g_array_index(sides, DcBound, i), FALSE);
    for (guint i = 0; i < sides->len; i++) {
        const DcBound side = g_array_index(sides, DcBound, i);
        set_kept(system, programme, side, TRUE);
        g_autoptr(GArray) conflict = dc_programme_conflict(programme, component, &infeasibility);
        if (conflict) {
            note_conflict(system, side, conflict, infeasibility);
            set_kept(system, programme, side, FALSE);
        }
    }
}

void dc_find_feasible_subsystem(DcSystem *system, DcProgramme *programme)
{
    for (guint i = 0; i < system->n_rows; i++)
        drop_if_infeasible_alone(&system->rows[i]);
    dc_programme_release_all(programme);
    for (guint component = 0; component < dc_programme_n_components(programme); component++)
        drop_in_component(system, programme, component);
}
