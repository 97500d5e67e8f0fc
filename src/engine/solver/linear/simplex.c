/* The simplex method, for a component of rows with any coefficients: tells whether they are feasible, and
 * over what range each can move.
 *
 * Each side of a row is a constraint, and one slack variable loosens them all. The least slack measures a
 * conflict (this is phase 1), and the dual solution names the sides at fault. A row's range is its minimum
 * and its maximum.
 *
 * A free chain may have coefficients of 0.001 beside 100, so the matrix is scaled, and an optimum is believed
 * only if it meets the Karush–Kuhn–Tucker conditions unscaled. Otherwise it is found again in rational
 * arithmetic. */
#include "engine/solver/linear/simplex.h"

#include <glpk.h>
#include <math.h>

/* Nanometres in GLPK's unit. A power of two keeps whole lengths exact. */
#define UNIT 1024.0

/* GLPK counts from 1. */
#define SLACK_COLUMN 1
#define FIRST_COLUMN 2

/* The most by which an optimum may miss a constraint, in GLPK's unit. */
#define PRIMAL_TOLERANCE (DC_NEGLIGIBLE_SLACK / 2 / UNIT)

/* And its dual values theirs. A conflict is a proof. A range that stops short is only a little too narrow. */
#define CONFLICT_TOLERANCE 1e-11
#define RANGE_TOLERANCE 1e-7

/* Added to the slack that fixed rows need, so that the next programme is not feasible at one point only. */
#define SPARE_SLACK (PRIMAL_TOLERANCE / 16)

/* The relative error with which glp_exact() reads a number that is not whole, and some more. */
#define READING_ERROR 4e-9

/* A dual value below this is noise, and names no side. */
#define LEAST_DUAL 1e-14

/* Times this, a coefficient or a bound is whole, and so is read exactly. */
#define WHOLE 0x1p96

/* GLPK's own tolerances for a second try, on the scaled problem. From the start, they would make it stall. */
#define STRICT_TOLERANCE 1e-11
#define STRICT_PIVOTS 50

/* Limits against cycling, and against a wait with no end. */
#define LEAST_PIVOTS 1000
#define PIVOTS_PER_ROW 10
#define MOST_EXACT_MILLISECONDS 20000

typedef enum {
    OUTCOME_OPTIMAL,
    OUTCOME_INEXACT, /* called optimal, but not within the tolerances */
    OUTCOME_UNBOUNDED,
    OUTCOME_INFEASIBLE,
    OUTCOME_FAILED,
} Outcome;

typedef enum {
    ARITHMETIC_FLOATING,
    ARITHMETIC_EXACT,
} Arithmetic;

struct DcSimplex {
    DcComponent component;
    glp_prob *lp;
    glp_prob *exact;        /* its copy in whole numbers, if the last solution is there; else NULL */
    double slack;           /* allowed while ranges are found */
    const DcRow *objective; /* NULL: the slack */
};

/* GLPK's number for that side of that row. */
static int constraint_of(guint place, DcSide side)
{
    return 1 + 2 * (int)place + (int)side;
}

static int column_of(const DcSimplex *self, guint variable)
{
    return FIRST_COLUMN + (int)self->component.column[variable];
}

static void set_coefficients(DcSimplex *self, guint place)
{
    const DcForm *form = &dc_component_row(&self->component, place)->form;
    g_autofree int *columns = g_new0(int, FIRST_COLUMN + form->n_terms);
    g_autofree double *factors = g_new0(double, FIRST_COLUMN + form->n_terms);
    for (guint i = 0; i < form->n_terms; i++) {
        columns[FIRST_COLUMN + i] = column_of(self, form->terms[i].variable);
        factors[FIRST_COLUMN + i] = form->terms[i].factor;
    }
    columns[SLACK_COLUMN] = SLACK_COLUMN;
    for (DcSide side = 0; side < DC_N_SIDES; side++) {
        factors[SLACK_COLUMN] = side == DC_SIDE_LOW ? 1 : -1;
        glp_set_mat_row(self->lp, constraint_of(place, side), (int)form->n_terms + 1, columns, factors);
    }
}

DcSimplex *dc_simplex_new(DcComponent component)
{
    glp_term_out(GLP_OFF);
    DcSimplex *self = g_new(DcSimplex, 1);
    *self = (DcSimplex){.component = component, .lp = glp_create_prob()};
    glp_add_rows(self->lp, 2 * (int)component.rows->len);
    glp_add_cols(self->lp, 1 + (int)component.n_columns);
    for (guint i = 0; i < component.n_columns; i++)
        glp_set_col_bnds(self->lp, FIRST_COLUMN + (int)i, GLP_FR, 0, 0);
    for (guint i = 0; i < component.rows->len; i++)
        set_coefficients(self, i);
    glp_scale_prob(self->lp, GLP_SF_GM | GLP_SF_EQ | GLP_SF_2N);
    return self;
}

void dc_simplex_free(DcSimplex *self)
{
    g_clear_pointer(&self->exact, glp_delete_prob);
    glp_delete_prob(self->lp);
    g_free(self);
}

void dc_simplex_end_thread(void)
{
    glp_free_env();
}

void dc_simplex_bound(DcSimplex *self, guint place, DcRange range)
{
    glp_set_row_bnds(self->lp, constraint_of(place, DC_SIDE_LOW), isfinite(range.low) ? GLP_LO : GLP_FR,
                     range.low / UNIT, 0);
    glp_set_row_bnds(self->lp, constraint_of(place, DC_SIDE_HIGH), isfinite(range.high) ? GLP_UP : GLP_FR, 0,
                     range.high / UNIT);
}

void dc_simplex_reset_slack(DcSimplex *self)
{
    self->slack = 0;
}

static glp_smcp options_for(glp_prob *lp)
{
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.it_lim = LEAST_PIVOTS + PIVOTS_PER_ROW * glp_get_num_rows(lp);
    return options;
}

/* @code is what the solver returned. */
static Outcome outcome_of(glp_prob *lp, int code)
{
    switch (code == 0 ? glp_get_status(lp) : GLP_UNDEF) {
    case GLP_OPT:
        return OUTCOME_OPTIMAL;
    case GLP_UNBND:
        return OUTCOME_UNBOUNDED;
    case GLP_NOFEAS:
        return OUTCOME_INFEASIBLE;
    default:
        return OUTCOME_FAILED;
    }
}

static double absolute_error(glp_prob *lp, int condition)
{
    double error = 0;
    glp_check_kkt(lp, GLP_SOL, condition, &error, NULL, NULL, NULL);
    return error;
}

static double relative_error(glp_prob *lp, int condition)
{
    double error = 0;
    glp_check_kkt(lp, GLP_SOL, condition, NULL, NULL, &error, NULL);
    return error;
}

static gboolean meets_kkt_conditions(const DcSimplex *self)
{
    glp_prob *lp = self->lp;
    if (!(absolute_error(lp, GLP_KKT_PE) <= PRIMAL_TOLERANCE &&
          absolute_error(lp, GLP_KKT_PB) <= PRIMAL_TOLERANCE))
        return FALSE;
    /* No slack is less than none, whatever the duals say. */
    if (!self->objective && glp_get_obj_val(lp) <= PRIMAL_TOLERANCE)
        return TRUE;
    const double tolerance = self->objective ? RANGE_TOLERANCE : CONFLICT_TOLERANCE;
    return relative_error(lp, GLP_KKT_DE) <= tolerance && absolute_error(lp, GLP_KKT_DB) <= tolerance;
}

static Outcome run_simplex(DcSimplex *self, const glp_smcp *options)
{
    const Outcome outcome = outcome_of(self->lp, glp_simplex(self->lp, options));
    return outcome == OUTCOME_OPTIMAL && !meets_kkt_conditions(self) ? OUTCOME_INEXACT : outcome;
}

static Outcome solve_in_floating_point(DcSimplex *self)
{
    glp_smcp options = options_for(self->lp);
    Outcome outcome = run_simplex(self, &options);
    if (outcome == OUTCOME_FAILED) {
        /* The last basis has gone bad. */
        glp_std_basis(self->lp);
        outcome = run_simplex(self, &options);
    }
    /* A fresh factorisation and a few stricter pivots cost far less than exact arithmetic. */
    if (outcome == OUTCOME_INEXACT && glp_factorize(self->lp) == 0) {
        options.tol_bnd = options.tol_dj = STRICT_TOLERANCE;
        options.it_lim = STRICT_PIVOTS;
        outcome = run_simplex(self, &options);
    }
    return outcome;
}

/* Every constraint and the objective times WHOLE, which changes neither the primal nor the dual solution. */
static glp_prob *copy_in_whole_numbers(glp_prob *lp)
{
    glp_prob *copy = glp_create_prob();
    glp_copy_prob(copy, lp, GLP_OFF);
    const int n_columns = glp_get_num_cols(lp);
    g_autofree int *columns = g_new0(int, n_columns + 1);
    g_autofree double *factors = g_new0(double, n_columns + 1);
    for (int i = 1; i <= glp_get_num_rows(lp); i++) {
        const int length = glp_get_mat_row(lp, i, columns, factors), type = glp_get_row_type(lp, i);
        for (int j = 1; j <= length; j++)
            factors[j] *= WHOLE;
        glp_set_mat_row(copy, i, length, columns, factors);
        glp_set_row_bnds(copy, i, type, type == GLP_LO ? glp_get_row_lb(lp, i) * WHOLE : 0,
                         type == GLP_UP ? glp_get_row_ub(lp, i) * WHOLE : 0);
    }
    for (int j = 1; j <= n_columns; j++)
        glp_set_obj_coef(copy, j, glp_get_obj_coef(lp, j) * WHOLE);
    return copy;
}

/* It starts from the last basis, which is seldom far from the optimum, and hands its own back. */
static Outcome solve_exactly(DcSimplex *self)
{
    glp_prob *exact = self->exact = copy_in_whole_numbers(self->lp);
    glp_smcp options = options_for(exact);
    options.tm_lim = MOST_EXACT_MILLISECONDS;
    int code = glp_exact(exact, &options);
    if (code == GLP_EBADB || code == GLP_ESING) {
        glp_std_basis(exact);
        code = glp_exact(exact, &options);
    }
    for (int i = 1; i <= glp_get_num_rows(exact); i++)
        glp_set_row_stat(self->lp, i, glp_get_row_stat(exact, i));
    for (int j = 1; j <= glp_get_num_cols(exact); j++)
        glp_set_col_stat(self->lp, j, glp_get_col_stat(exact, j));
    return outcome_of(exact, code);
}

static glp_prob *last_solved(const DcSimplex *self)
{
    return self->exact ? self->exact : self->lp;
}

static double last_minimum(const DcSimplex *self)
{
    return glp_get_obj_val(last_solved(self)) / (self->exact ? WHOLE : 1);
}

static void weigh_objective(DcSimplex *self, double weight)
{
    if (!self->objective)
        glp_set_obj_coef(self->lp, SLACK_COLUMN, weight);
    for (guint i = 0; self->objective && i < self->objective->form.n_terms; i++) {
        const DcFormTerm term = self->objective->form.terms[i];
        glp_set_obj_coef(self->lp, column_of(self, term.variable), weight * term.factor);
    }
}

/* Minimises @sign × the row's value, or with no row the slack. */
static Outcome minimise(DcSimplex *self, const DcRow *objective, double sign, Arithmetic arithmetic)
{
    weigh_objective(self, 0);
    self->objective = objective;
    weigh_objective(self, sign);
    glp_set_col_bnds(self->lp, SLACK_COLUMN, objective ? GLP_FX : GLP_LO, objective ? self->slack : 0, 0);
    g_clear_pointer(&self->exact, glp_delete_prob);
    return arithmetic == ARITHMETIC_EXACT ? solve_exactly(self) : solve_in_floating_point(self);
}

/* Some slack always suffices, so any outcome but an optimum is a failure. */
static gboolean find_least_slack(DcSimplex *self, Arithmetic first, double *slack)
{
    const gboolean found =
        minimise(self, NULL, 1, first) == OUTCOME_OPTIMAL ||
        (first == ARITHMETIC_FLOATING && minimise(self, NULL, 1, ARITHMETIC_EXACT) == OUTCOME_OPTIMAL);
    if (found)
        *slack = fmax(last_minimum(self), 0);
    return found;
}

gboolean dc_simplex_conflict(DcSimplex *self, DcConflict *conflict)
{
    double slack = 0;
    if (!find_least_slack(self, ARITHMETIC_FLOATING, &slack))
        return FALSE;
    *conflict = (DcConflict){.infeasibility = slack * UNIT};
    if (conflict->infeasibility <= DC_NEGLIGIBLE_SLACK)
        return TRUE;

    conflict->bounds = g_array_new(FALSE, FALSE, sizeof(DcBound));
    for (guint i = 0; i < self->component.rows->len; i++) {
        for (DcSide side = 0; side < DC_N_SIDES; side++) {
            const DcBound bound = {.row = dc_index(self->component.rows, i),
                                   .side = side,
                                   .weight =
                                       fabs(glp_get_row_dual(last_solved(self), constraint_of(i, side)))};
            if (bound.weight > LEAST_DUAL)
                g_array_append_val(conflict->bounds, bound);
        }
    }
    return TRUE;
}

/* The minimum of @sign × the row's value, which may be −∞. */
static gboolean find_minimum(DcSimplex *self, const DcRow *row, double sign, double *minimum)
{
    static const Arithmetic in_turn[] = {ARITHMETIC_FLOATING, ARITHMETIC_EXACT};
    for (gsize i = 0; i < G_N_ELEMENTS(in_turn); i++) {
        const Arithmetic arithmetic = in_turn[i];
        Outcome outcome = minimise(self, row, sign, arithmetic);
        /* Rows were fixed within noise of their range; the slack takes that up. */
        if (outcome == OUTCOME_INFEASIBLE) {
            if (!find_least_slack(self, arithmetic, &self->slack))
                return FALSE;
            self->slack = self->slack * (1 + READING_ERROR) + SPARE_SLACK;
            outcome = minimise(self, row, sign, arithmetic);
        }
        /* A ray has no conditions to check it by, so it is believed only when it is exact. */
        if (outcome == OUTCOME_OPTIMAL || (outcome == OUTCOME_UNBOUNDED && arithmetic == ARITHMETIC_EXACT)) {
            *minimum = outcome == OUTCOME_OPTIMAL ? last_minimum(self) * UNIT : -HUGE_VAL;
            return TRUE;
        }
    }
    return FALSE;
}

gboolean dc_simplex_range(DcSimplex *self, guint place, DcRange *range)
{
    const DcRow *row = dc_component_row(&self->component, place);
    double least = 0, negated_most = 0;
    if (!find_minimum(self, row, 1, &least) || !find_minimum(self, row, -1, &negated_most))
        return FALSE;
    *range = (DcRange){.low = fmax(range->low, least), .high = fmin(range->high, -negated_most)};
    return TRUE;
}

gboolean dc_simplex_point(DcSimplex *self, double *values)
{
    double slack = 0;
    if (!find_least_slack(self, ARITHMETIC_FLOATING, &slack))
        return FALSE;
    for (guint i = 0; i < self->component.n_columns; i++)
        values[i] = glp_get_col_prim(last_solved(self), FIRST_COLUMN + (int)i) * UNIT;
    return TRUE;
}
