/* Neighbourhood search: rounds parallel-linked chains with any coefficients, by trying the steps around the
 * exact solution.
 *
 * The search is centred half a chain's steps inside each one-sided limit, where plain rounding cannot cross
 * it. So even a block too large to search keeps its least stock, and exceeds it by no more than its steps. */
#include "engine/solver/rounding/rounding.h"

#include <math.h>

#define MOST_CANDIDATES 30000.0
#define WIDEST_REACH 3

typedef struct {
    DcRounding *rounding;
    DcLength *nominals; /* by variable: the candidate */
    DcLength *best;
    double best_cost;
    double *values; /* by row, for the candidate */
    double *positions;
    GPtrArray *cuts; /* Cut */
} Search;

/* A feasibility cut: a conflict found for one candidate, by which others are refused with no linear
 * programme. What is missing is the constant plus Σ factor × the row's value. */
typedef struct {
    double constant;
    double factors[];
} Cut;

static DcTrial *trial_of(const DcRounding *self, guint variable)
{
    return &self->system->trials[self->frame->edges[variable].link];
}

static void evaluate(Search *search)
{
    const DcRounding *self = search->rounding;
    /* Links are in the order of the process, so a parent comes before its child. */
    for (guint i = 0; i < self->size; i++) {
        const DcFrameEdge *edge = &self->frame->edges[i];
        search->positions[i] = edge->scale * (double)search->nominals[i] +
                               (edge->parent == DC_NONE ? 0 : search->positions[edge->parent]);
    }
    for (guint i = 0; i < self->size; i++) {
        const DcForm *form = &self->rows[i].form;
        search->values[i] = 0;
        for (guint j = 0; j < form->n_terms; j++)
            search->values[i] += form->terms[j].factor * search->positions[form->terms[j].variable];
    }
}

/* Infinite if a row leaves its own window. */
static double cost_of(const Search *search)
{
    const DcRounding *self = search->rounding;
    double cost = 0;
    for (guint i = 0; i < self->size; i++) {
        const DcBlockRow *row = &self->rows[i];
        const DcRow *source = &self->system->rows[row->row];
        const DcRange window = dc_row_window(source);
        const double value = search->values[i] + row->earlier, miss = fabs(search->values[i] - row->target);
        /* A miss of less than half a nanometre is rounded away when the chain is checked. */
        if (value < window.low - 0.45 || value > window.high + 0.45)
            return HUGE_VAL;
        cost += miss * (dc_chain_is_design(source->chain) ? 1e3 : 1);
        if (source->aim != DC_AIM_MIDDLE && miss > row->steps)
            cost += 1e6 * miss;
    }
    return cost;
}

static void fix_rows(const Search *search)
{
    const DcRounding *self = search->rounding;
    for (guint i = 0; i < self->size; i++)
        dc_programme_fix(self->programme, self->rows[i].row, search->values[i] + self->rows[i].earlier);
}

static double lack_by(const Search *search, const Cut *cut)
{
    double lack = cut->constant;
    for (guint i = 0; i < search->rounding->size; i++)
        lack += cut->factors[i] * search->values[i];
    return lack;
}

static void add_cut(const Search *search, const GArray *conflict, double lack)
{
    const DcRounding *self = search->rounding;
    Cut *cut = g_malloc0(sizeof(Cut) + self->size * sizeof(double));
    for (guint i = 0; i < conflict->len; i++) {
        const DcBound bound = g_array_index(conflict, DcBound, i);
        for (guint j = 0; j < self->size; j++)
            if (self->rows[j].row == bound.row)
                cut->factors[j] += bound.side == DC_SIDE_LOW ? bound.weight : -bound.weight;
    }
    cut->constant = lack - lack_by(search, cut);
    g_ptr_array_add(search->cuts, cut);
}

static gboolean other_rows_can_hold(const Search *search)
{
    const DcRounding *self = search->rounding;
    for (guint i = 0; i < search->cuts->len; i++)
        if (lack_by(search, g_ptr_array_index(search->cuts, i)) > DC_NOISE)
            return FALSE;
    fix_rows(search);
    guint checked = DC_NONE;
    for (guint i = 0; i < self->size; i++) {
        const guint group = dc_programme_group(self->programme, self->rows[i].row);
        if (group == DC_NONE || group == checked)
            continue;
        double lack = 0;
        g_autoptr(GArray) conflict = dc_programme_conflict(self->programme, checked = group, &lack);
        if (conflict) {
            add_cut(search, conflict, lack);
            return FALSE;
        }
    }
    return TRUE;
}

static void consider(Search *search)
{
    evaluate(search);
    const double cost = cost_of(search);
    if (cost < search->best_cost - DC_NOISE && other_rows_can_hold(search)) {
        search->best_cost = cost;
        for (guint i = 0; i < search->rounding->size; i++)
            search->best[i] = search->nominals[i];
    }
}

/* Lower nominals come first, and so win a tie. */
static void try_around(Search *search, guint variable, int reach)
{
    if (reach == 0 || variable == search->rounding->size) {
        consider(search);
        return;
    }
    const DcLength centre = search->nominals[variable], step = trial_of(search->rounding, variable)->step;
    for (int offset = -reach; offset <= reach; offset++) {
        search->nominals[variable] = centre + offset * step;
        try_around(search, variable + 1, reach);
    }
    search->nominals[variable] = centre;
}

static void centre_search(Search *search, gboolean with_margin)
{
    DcRounding *self = search->rounding;
    for (guint i = 0; i < self->size; i++) {
        const DcRow *source = &self->system->rows[self->rows[i].row];
        double margin = 0;
        for (guint j = 0; with_margin && source->aim != DC_AIM_MIDDLE && j < source->n_terms; j++)
            if (dc_frame_variable(self->frame, source->terms[j].link) != DC_NONE)
                margin += fabs(source->terms[j].coefficient) *
                          (double)self->system->trials[source->terms[j].link].step / 2;
        search->values[i] = self->rows[i].target + (source->aim == DC_AIM_MOST ? -margin : margin);
    }
    g_autofree double *exact = dc_rounding_solve(self, search->values);
    for (guint i = 0; i < self->size; i++) {
        const double step = (double)trial_of(self, i)->step;
        search->nominals[i] = dc_length_round(round(exact[i] / step) * step);
    }
}

/* Returns FALSE when every step is a nanometre. */
static gboolean refine_coarsest(DcRounding *self)
{
    DcLength coarsest = 1;
    for (guint i = 0; i < self->size; i++)
        coarsest = MAX(coarsest, trial_of(self, i)->step);
    for (guint i = 0; coarsest > 1 && i < self->size; i++)
        if (trial_of(self, i)->step == coarsest)
            dc_rounding_refine(self, &self->rows[i], self->frame->edges[i].link);
    return coarsest > 1;
}

void dc_round_by_search(DcRounding *self)
{
    for (guint i = 0; i < self->size; i++) {
        dc_rounding_aim(self, &self->rows[i]);
        dc_programme_fix(self->programme, self->rows[i].row, self->rows[i].target + self->rows[i].earlier);
    }

    g_autofree DcLength *nominals = g_new0(DcLength, self->size + 1);
    g_autofree DcLength *best = g_new0(DcLength, self->size + 1);
    g_autofree double *values = g_new0(double, self->size + 1);
    g_autofree double *positions = g_new0(double, self->size + 1);
    g_autoptr(GPtrArray) cuts = g_ptr_array_new_with_free_func(g_free);
    Search search = {.rounding = self,
                     .nominals = nominals,
                     .best = best,
                     .best_cost = HUGE_VAL,
                     .values = values,
                     .positions = positions,
                     .cuts = cuts};
    const int reach = MIN((int)((pow(MOST_CANDIDATES, 1.0 / self->size) - 1) / 2), WIDEST_REACH);
    do {
        centre_search(&search, TRUE);
        try_around(&search, 0, reach);
        centre_search(&search, FALSE);
        consider(&search);
    } while (!isfinite(search.best_cost) && refine_coarsest(self));

    if (isfinite(search.best_cost))
        search.nominals = best;
    evaluate(&search);
    fix_rows(&search);
    for (guint i = 0; i < self->size; i++)
        trial_of(self, i)->size.nominal = search.nominals[i];
}
