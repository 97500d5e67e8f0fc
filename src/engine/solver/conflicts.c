/* Decides which limits fail when they cannot all hold: a maximal feasible subsystem, found greedily in order
 * of priority. */
#include "engine/solver/phases.h"

static void give_up_alone(DcRow *row)
{
    const DcRange window = dc_row_window(row);
    if (row->form.n_terms == 0) {
        row->kept[DC_SIDE_LOW] &= window.low <= DC_NOISE;
        row->kept[DC_SIDE_HIGH] &= window.high >= -DC_NOISE;
    } else if (window.low > window.high + DC_NOISE / 8) {
        /* Too tight: a requirement still aims at its middle, and an allowance keeps its least. */
        row->kept[DC_SIDE_LOW] = row->aim == DC_AIM_LEAST;
        row->kept[DC_SIDE_HIGH] = FALSE;
    }
}

/* How much of a row's window goes to its clearance, and to giving its open tolerances their one step. */
static double token_spread(DcSystem *system, const DcRow *row)
{
    if (!row->chain)
        return 0;
    for (guint i = 0; i < row->n_terms; i++)
        if (system->trials[row->terms[i].link].open_tolerance)
            system->tolerances[row->terms[i].link] = 0;
    const double without = dc_chain_spread(system->graph, row->chain, system->tolerances).total / 2;
    for (guint i = 0; i < row->n_terms; i++)
        system->tolerances[row->terms[i].link] =
            (double)dc_size_tolerance(system->trials[row->terms[i].link].size);
    return row->half_spread + row->clearance - without;
}

static void note_rivals(DcSystem *system, DcBound victim, const GArray *bounds, double lack)
{
    DcRow *row = &system->rows[victim.row];
    g_clear_pointer(&row->rivals, g_array_unref);
    row->rivals = dc_indices_new();
    for (guint i = 0; i < bounds->len; i++) {
        const DcBound *bound = &g_array_index(bounds, DcBound, i);
        lack -= bound->weight * token_spread(system, &system->rows[bound->row]);
        if (bound->row != victim.row)
            dc_indices_add(row->rivals, bound->row);
        else
            victim.weight = bound->weight;
    }
    row->lack = MAX(lack, 0) / victim.weight;
}

/* The kept sides of a group, most important first. */
static GArray *sides_by_priority(const DcSystem *system, const GArray *rows)
{
    GArray *sides = g_array_new(FALSE, FALSE, sizeof(DcBound));
    for (gboolean maxima = FALSE; maxima <= TRUE; maxima++) {
        for (guint i = 0; i < rows->len; i++) {
            const DcRow *row = &system->rows[dc_index(rows, i)];
            for (DcSide side = DC_SIDE_LOW; side <= DC_SIDE_HIGH; side++) {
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

static void keep(DcSystem *system, DcProgramme *programme, DcBound bound, gboolean kept)
{
    system->rows[bound.row].kept[bound.side] = kept;
    dc_programme_release(programme, bound.row);
}

/* Takes the sides back one at a time, so that none is given up for one that fails anyway. */
static void give_up_in_group(DcSystem *system, DcProgramme *programme, guint group)
{
    double lack = 0;
    g_autoptr(GArray) any = dc_programme_conflict(programme, group, &lack);
    if (!any)
        return;
    g_autoptr(GArray) sides = sides_by_priority(system, dc_programme_rows(programme, group));
    for (guint i = 0; i < sides->len; i++)
        keep(system, programme, g_array_index(sides, DcBound, i), FALSE);
    for (guint i = 0; i < sides->len; i++) {
        const DcBound side = g_array_index(sides, DcBound, i);
        keep(system, programme, side, TRUE);
        g_autoptr(GArray) conflict = dc_programme_conflict(programme, group, &lack);
        if (conflict) {
            note_rivals(system, side, conflict, lack);
            keep(system, programme, side, FALSE);
        }
    }
}

void dc_give_up_conflicts(DcSystem *system, DcProgramme *programme)
{
    for (guint i = 0; i < system->n_rows; i++)
        give_up_alone(&system->rows[i]);
    dc_programme_release_all(programme);
    for (guint group = 0; group < dc_programme_n_groups(programme); group++)
        give_up_in_group(system, programme, group);
}
