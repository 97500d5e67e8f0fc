/* The unit cube test of integer programming: the last resort, where sequential rounding has violated a
 * limit.
 *
 * Sequential rounding puts each row as near its goal as the others allow, which may be at a corner of the
 * feasible region. Where coefficients differ a thousandfold that corner is so sharp that no whole steps
 * lie near it. But if every bound is first tightened by Σ|c|·step/2, any point within the new bounds can
 * be rounded to the nearest steps, all at once, and stay within the true ones. Then each link in turn
 * takes the coarsest step that violates none. */
#include "engine/solver/rounding/unit-cube.h"

#include "base/sets.h"
#include "engine/solver/iterate.h"
#include "engine/solver/rounding/steps.h"
#include "engine/solver/violation.h"

void dc_ask_for_unit_cube(const DcSystem *system, DcIterate *iterates, DcLength fine_step, gboolean tighten)
{
    /* The members are the links, and then the rows. */
    const guint n_links = system->graph->n_links;
    g_autoptr(DcSets) connected = dc_sets_new(n_links + system->n_rows);
    for (guint i = 0; i < system->n_rows; i++)
        for (guint j = 0; j < system->rows[i].n_terms; j++)
            if (system->iterates[system->rows[i].terms[j].link].open_nominal)
                dc_sets_join(connected, n_links + i, system->rows[i].terms[j].link, 0);

    g_autofree gboolean *violated = g_new0(gboolean, n_links + system->n_rows);
    for (guint i = 0; i < system->n_rows; i++)
        if (dc_row_violation(system, &system->rows[i]).length > 0)
            violated[dc_sets_find(connected, n_links + i, NULL)] = TRUE;
    for (guint i = 0; i < n_links; i++) {
        if (!violated[dc_sets_find(connected, i, NULL)])
            continue;
        iterates[i].fine_step = dc_length_gcd(fine_step, iterates[i].usual_step);
        iterates[i].tightening = tighten ? (double)iterates[i].fine_step / 2 : 0;
        dc_iterate_add_box(system->graph, i, &iterates[i]);
    }
}

/* A nonzero in a link's column of the constraint matrix. */
typedef struct {
    guint row;
    double coefficient;
} Entry;

static void free_column(gpointer column)
{
    if (column)
        g_array_unref(column);
}

/* By link: an array of Entry, or NULL if it is in no row or has no fine step. */
static GPtrArray *list_columns(const DcSystem *system)
{
    GPtrArray *columns = g_ptr_array_new_with_free_func(free_column);
    g_ptr_array_set_size(columns, (int)system->graph->n_links);
    for (guint i = 0; i < system->n_rows; i++) {
        for (guint j = 0; j < system->rows[i].n_terms; j++) {
            const DcTerm term = system->rows[i].terms[j];
            if (system->iterates[term.link].fine_step == 0)
                continue;
            if (!columns->pdata[term.link])
                columns->pdata[term.link] = g_array_new(FALSE, FALSE, sizeof(Entry));
            g_array_append_vals(columns->pdata[term.link],
                                &(Entry){.row = i, .coefficient = term.coefficient}, 1);
        }
    }
    return columns;
}

static DcLength nearest_on_step(double nominal, DcLength step)
{
    return dc_length_round(nominal / (double)step) * step;
}

static gboolean can_move(const DcSystem *system, const GArray *column, DcLength change)
{
    for (guint i = 0; i < column->len; i++) {
        const Entry entry = g_array_index(column, Entry, i);
        const DcRow *row = &system->rows[entry.row];
        if (dc_row_violation_at(row, dc_row_value(system, row) + entry.coefficient * (double)change) >
            DC_NOISE)
            return FALSE;
    }
    return TRUE;
}

static void coarsen(DcSystem *system, guint link, const GArray *column)
{
    DcIterate *iterate = &system->iterates[link];
    for (; iterate->step > iterate->fine_step;
         iterate->step = dc_finer_step(iterate->step, system->graph->plan->units)) {
        const DcLength nominal = nearest_on_step(iterate->calculated, iterate->step);
        if (can_move(system, column, nominal - iterate->size.nominal)) {
            iterate->size.nominal = nominal;
            return;
        }
    }
    iterate->step = iterate->fine_step;
}

void dc_round_by_unit_cube(DcSystem *system)
{
    gboolean any = FALSE;
    for (DcIterate *iterate = system->iterates; iterate < system->iterates + system->graph->n_links;
         iterate++) {
        if (iterate->fine_step > 0) {
            iterate->size.nominal = nearest_on_step(iterate->calculated, iterate->fine_step);
            any = TRUE;
        }
    }
    g_autoptr(GPtrArray) columns = any ? list_columns(system) : NULL;
    for (guint i = 0; columns && i < columns->len; i++)
        if (columns->pdata[i])
            coarsen(system, i, columns->pdata[i]);
}
