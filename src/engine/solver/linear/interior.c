/* Rounding from an interior point, by the unit cube test of integer programming.
 *
 * Rounding chain by chain puts each as near its aim as the others allow, which may be at a corner of the
 * feasible region. Where coefficients differ a thousandfold that corner is so sharp that no whole steps lie
 * near it. But if every limit is first moved in by Σ|c|·step/2, any point within the new limits can be
 * rounded to the nearest steps, all at once, and stay within the true ones. Then each link in turn takes the
 * coarsest step that breaks none. */
#include "engine/solver/linear/interior.h"

#include "base/sets.h"
#include "engine/solver/rounding/rounding.h"
#include "engine/solver/trials.h"

#include <math.h>

/* A chain is checked to the nanometre, so a smaller miss is rounded away. */
#define LEAST_MISS 0.5

/* What the last digit of a size such as 10/3 may cost a chain of ordinary coefficients. */
#define LAST_DIGIT 2.0

static double value_of(const DcSystem *system, const DcRow *row)
{
    double value = 0;
    for (guint i = 0; i < row->n_terms; i++)
        if (system->trials[row->terms[i].link].open_nominal)
            value += row->terms[i].coefficient * (double)system->trials[row->terms[i].link].size.nominal;
    return value;
}

/* Past the true limits, which lie the clearance outside the window. */
static double miss_at(const DcRow *row, double value)
{
    const DcRange window = dc_row_window(row);
    return fmax(fmax(window.low - value, value - window.high) - row->clearance, 0);
}

static DcMiss miss_of(const DcSystem *system, const DcRow *row)
{
    const double miss = row->chain && row->form.n_terms > 0 ? miss_at(row, value_of(system, row)) : 0;
    if (miss < LEAST_MISS)
        return (DcMiss){0};
    /* As in the checking calculation. */
    double forgiven = 0;
    for (guint i = 0; i < row->n_terms; i++) {
        const DcTrial *trial = &system->trials[row->terms[i].link];
        if (trial->open_nominal &&
            dc_size_min(trial->size) % dc_units_quantum(system->graph->plan->units) != 0)
            forgiven += fabs(row->terms[i].coefficient) / 2;
    }
    return (DcMiss){.n_failing = miss < LEAST_MISS + ceil(forgiven) ? 0 : 1,
                    .length = miss < LEAST_MISS + fmin(ceil(forgiven), LAST_DIGIT) ? 0 : miss};
}

DcMiss dc_total_miss(const DcSystem *system)
{
    DcMiss total = {0};
    for (guint i = 0; i < system->n_rows; i++) {
        const DcMiss miss = miss_of(system, &system->rows[i]);
        total.n_failing += miss.n_failing;
        total.length += miss.length;
    }
    return total;
}

void dc_ask_for_interior(const DcSystem *system, DcTrial *trials, DcLength fine_step, gboolean clearance)
{
    /* The members are the links, and then the rows. */
    const guint n_links = system->graph->n_links;
    g_autoptr(DcSets) tied = dc_sets_new(n_links + system->n_rows);
    for (guint i = 0; i < system->n_rows; i++)
        for (guint j = 0; j < system->rows[i].n_terms; j++)
            if (system->trials[system->rows[i].terms[j].link].open_nominal)
                dc_sets_join(tied, n_links + i, system->rows[i].terms[j].link, 0);

    g_autofree gboolean *misses = g_new0(gboolean, n_links + system->n_rows);
    for (guint i = 0; i < system->n_rows; i++)
        if (miss_of(system, &system->rows[i]).length > 0)
            misses[dc_sets_find(tied, n_links + i, NULL)] = TRUE;
    for (guint i = 0; i < n_links; i++) {
        if (!misses[dc_sets_find(tied, i, NULL)])
            continue;
        trials[i].fine_step = dc_length_gcd(fine_step, trials[i].usual_step);
        trials[i].clearance = clearance ? (double)trials[i].fine_step / 2 : 0;
        dc_trial_guard(system->graph, i, &trials[i]);
    }
}

/* One place of a link in a row. */
typedef struct {
    guint row;
    double coefficient;
} Use;

static void free_uses(gpointer uses)
{
    if (uses)
        g_array_unref(uses);
}

/* By link: an array of Use, or NULL if it is in no row or has no fine step. */
static GPtrArray *list_uses(const DcSystem *system)
{
    GPtrArray *uses = g_ptr_array_new_with_free_func(free_uses);
    g_ptr_array_set_size(uses, (int)system->graph->n_links);
    for (guint i = 0; i < system->n_rows; i++) {
        for (guint j = 0; j < system->rows[i].n_terms; j++) {
            const DcTerm term = system->rows[i].terms[j];
            if (system->trials[term.link].fine_step == 0)
                continue;
            if (!uses->pdata[term.link])
                uses->pdata[term.link] = g_array_new(FALSE, FALSE, sizeof(Use));
            g_array_append_vals(uses->pdata[term.link], &(Use){.row = i, .coefficient = term.coefficient}, 1);
        }
    }
    return uses;
}

static DcLength nearest_on_step(double nominal, DcLength step)
{
    return dc_length_round(nominal / (double)step) * step;
}

static gboolean can_move(const DcSystem *system, const GArray *uses, DcLength change)
{
    for (guint i = 0; i < uses->len; i++) {
        const Use use = g_array_index(uses, Use, i);
        const DcRow *row = &system->rows[use.row];
        if (miss_at(row, value_of(system, row) + use.coefficient * (double)change) > DC_NOISE)
            return FALSE;
    }
    return TRUE;
}

static void coarsen(DcSystem *system, guint link, const GArray *uses)
{
    DcTrial *trial = &system->trials[link];
    for (; trial->step > trial->fine_step;
         trial->step = dc_finer_step(trial->step, system->graph->plan->units)) {
        const DcLength nominal = nearest_on_step(trial->calculated, trial->step);
        if (can_move(system, uses, nominal - trial->size.nominal)) {
            trial->size.nominal = nominal;
            return;
        }
    }
    trial->step = trial->fine_step;
}

void dc_round_from_interior(DcSystem *system)
{
    gboolean any = FALSE;
    for (DcTrial *trial = system->trials; trial < system->trials + system->graph->n_links; trial++) {
        if (trial->fine_step > 0) {
            trial->size.nominal = nearest_on_step(trial->calculated, trial->fine_step);
            any = TRUE;
        }
    }
    g_autoptr(GPtrArray) uses = any ? list_uses(system) : NULL;
    for (guint i = 0; uses && i < uses->len; i++)
        if (uses->pdata[i])
            coarsen(system, i, uses->pdata[i]);
}
