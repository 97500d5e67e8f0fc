/* Neighbourhood search: rounds parallel-linked chains with any coefficients, by trying the steps around the
 * exact solution.
 *
 * The search is centred half a chain's steps inside each one-sided limit, where plain rounding cannot cross
 * it. So even a block too large to search keeps its least stock, and exceeds it by no more than its steps. */
#include "engine/solver/rounding/rounding.h"

#include <math.h>

/* The search goes as many steps each way as keep the candidates under this number, up to the widest reach. */
#define MOST_CANDIDATES 30000.0
#define WIDEST_REACH 3

/* A chain is checked to the nanometre, so a violation safely under half of one is rounded away. */
#define UNSEEN_VIOLATION 0.45

/* The cost of a nanometre between a row and its target, against 1 for an allowance. The weights are far apart
 * so that they act as priorities: first no row further from its one limit than its steps explain, then design
 * sizes. */
#define DESIGN_WEIGHT 1e3
#define OVERSHOOT_WEIGHT 1e6

typedef struct {
    DcRounding *rounding;
    DcLength *nominals; /* by variable: the candidate */
    DcLength *best;
    double best_cost;
    double *values; /* by row, for the candidate */
    double *positions;
    GPtrArray *cuts; /* Cut */
} Search;

/* A feasibility cut, as in Benders decomposition: a conflict found for one candidate, by which others are
 * refused with no linear programme. The infeasibility is the constant plus Σ factor × the row's value. */
typedef struct {
    double constant;
    double factors[];
} Cut;

static DcIterate *iterate_of(const DcRounding *self, guint variable)
{
    return &self->system->iterates[self->coordinates->edges[variable].link];
}

static void evaluate(Search *search)
{
    const DcRounding *self = search->rounding;
    /* Links are in the order of the process, so a parent comes before its child. */
    for (guint i = 0; i < self->size; i++) {
        const DcTreeEdge *edge = &self->coordinates->edges[i];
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

/* Infinite if a row leaves its own interval. */
static double cost_of(const Search *search)
{
    const DcRounding *self = search->rounding;
    double cost = 0;
    for (guint i = 0; i < self->size; i++) {
        const DcBlockRow *row = &self->rows[i];
        const DcRow *source = &self->system->rows[row->row];
        const DcRange interval = dc_row_interval(source);
        const double value = search->values[i] + row->earlier,
                     distance = fabs(search->values[i] - row->target);
        if (value < interval.low - UNSEEN_VIOLATION || value > interval.high + UNSEEN_VIOLATION)
            return HUGE_VAL;
        cost += distance * (dc_chain_is_design(source->chain) ? DESIGN_WEIGHT : 1);
        if (source->aim != DC_AIM_MIDDLE && distance > row->steps)
            cost += OVERSHOOT_WEIGHT * distance;
    }
    return cost;
}

static void fix_rows(const Search *search)
{
    const DcRounding *self = search->rounding;
    for (guint i = 0; i < self->size; i++)
        dc_programme_fix(self->programme, self->rows[i].row, search->values[i] + self->rows[i].earlier);
}

static double infeasibility_by(const Search *search, const Cut *cut)
{
    double infeasibility = cut->constant;
    for (guint i = 0; i < search->rounding->size; i++)
        infeasibility += cut->factors[i] * search->values[i];
    return infeasibility;
}

static void add_cut(const Search *search, const GArray *conflict, double infeasibility)
{
    const DcRounding *self = search->rounding;
    Cut *cut = g_malloc0(sizeof(Cut) + self->size * sizeof(double));
    for (guint i = 0; i < conflict->len; i++) {
        const DcBound bound = g_array_index(conflict, DcBound, i);
        for (guint j = 0; j < self->size; j++)
            if (self->rows[j].row == bound.row)
                cut->factors[j] += bound.side == DC_SIDE_LOW ? bound.weight : -bound.weight;
    }
    cut->constant = infeasibility - infeasibility_by(search, cut);
    g_ptr_array_add(search->cuts, cut);
}

static gboolean other_rows_can_hold(const Search *search)
{
    const DcRounding *self = search->rounding;
    for (guint i = 0; i < search->cuts->len; i++)
        if (infeasibility_by(search, g_ptr_array_index(search->cuts, i)) > DC_NOISE)
            return FALSE;
    fix_rows(search);
    guint checked = DC_NONE;
    for (guint i = 0; i < self->size; i++) {
        const guint component = dc_programme_component(self->programme, self->rows[i].row);
        if (component == DC_NONE || component == checked)
            continue;
        double infeasibility = 0;
        g_autoptr(GArray) conflict =
            dc_programme_conflict(self->programme, checked = component, &infeasibility);
        if (conflict) {
            add_cut(search, conflict, infeasibility);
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
    const DcLength centre = search->nominals[variable], step = iterate_of(search->rounding, variable)->step;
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
            if (dc_coordinates_variable(self->coordinates, source->terms[j].link) != DC_NONE)
                margin += fabs(source->terms[j].coefficient) *
                          (double)self->system->iterates[source->terms[j].link].step / 2;
        search->values[i] = self->rows[i].target + (source->aim == DC_AIM_MOST ? -margin : margin);
    }
    g_autofree double *exact = dc_rounding_solve(self, search->values);
    for (guint i = 0; i < self->size; i++) {
        const double step = (double)iterate_of(self, i)->step;
        search->nominals[i] = dc_length_round(round(exact[i] / step) * step);
    }
}

/* Returns FALSE when every step is a nanometre. */
static gboolean refine_coarsest(DcRounding *self)
{
    DcLength coarsest = 1;
    for (guint i = 0; i < self->size; i++)
        coarsest = MAX(coarsest, iterate_of(self, i)->step);
    for (guint i = 0; coarsest > 1 && i < self->size; i++)
        if (iterate_of(self, i)->step == coarsest)
            dc_rounding_refine(self, &self->rows[i], self->coordinates->edges[i].link);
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
        iterate_of(self, i)->size.nominal = search.nominals[i];
}
