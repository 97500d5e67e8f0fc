/* Lagrange multipliers by dual coordinate ascent: the open tolerances T that minimise the cost Σ b/T
 * within all budgets.
 *
 * Each budget is a constraint with a multiplier. At given multipliers the Lagrangian separates, and each
 * link has a best width of its own. Each constraint in turn takes the multiplier at which it is just met,
 * or zero if it is inactive.
 *
 * A root sum of squares does not separate, so it is first replaced by the quadratic that touches it from
 * above at the present widths. That is repeated until the widths converge (majorisation–minimisation). */
#include "engine/solver/least-cost.h"

#include <math.h>

/* All relative. The widths are computed from the multipliers, and so cannot be as precise. */
#define PRECISION 1e-12
#define WIDTH_PRECISION (1e3 * PRECISION)
#define BISECTION_PRECISION (PRECISION / 8)

#define MOST_SWEEPS 400
#define MOST_MAJORISATIONS 30

/* The start is within a factor of √2 of the root, and each step doubles the digits. */
#define NEWTON_STEPS 6

/* Multipliers are of the order of b/T², with T in nanometres. The search for a bracket spreads from here. */
#define FIRST_MULTIPLIER 1e-10
#define BRACKET_FACTOR 4
#define MOST_BRACKET_STEPS 40

typedef struct {
    guint link;
    DcQuadratic quadratic; /* of its width */
} Term;

/* The sum of its terms must not exceed the capacity. */
typedef struct {
    GArray *terms; /* Term */
    double capacity;
    double multiplier;
} Constraint;

typedef struct {
    DcSystem *system;
    GArray *constraints;    /* Constraint, by budget */
    DcQuadratic *penalties; /* by link: Σ multiplier × its term, which the Lagrangian adds to its cost */
} Lagrangian;

static double value_at(DcQuadratic quadratic, double width)
{
    return (quadratic.linear + quadratic.square * width) * width;
}

static DcQuadratic add_scaled(DcQuadratic sum, double factor, DcQuadratic quadratic)
{
    return (DcQuadratic){.linear = fmax(sum.linear + factor * quadratic.linear, 0),
                         .square = fmax(sum.square + factor * quadratic.square, 0)};
}

/* The T that minimises b/T + penalty(T), by Newton's method where the penalty has both its parts. */
static double best_width(const Lagrangian *self, guint link, DcQuadratic penalty)
{
    const double cost = self->system->graph->links[link].controlled.cost;
    const DcRange range = dc_system_tolerance_range(self->system, link);
    double width = fmin(penalty.linear > 0 ? sqrt(cost / penalty.linear) : range.high,
                        penalty.square > 0 ? cbrt(cost / 2 / penalty.square) : range.high);
    for (int i = 0; i < NEWTON_STEPS && penalty.linear > 0 && penalty.square > 0; i++)
        width -= ((2 * penalty.square * width + penalty.linear) * width * width - cost) /
                 ((6 * penalty.square * width + 2 * penalty.linear) * width);
    return CLAMP(width, range.low, range.high);
}

/* By how much the best widths would exceed the constraint's capacity, if it had this multiplier. */
static double excess_at(const Lagrangian *self, const Constraint *constraint, double multiplier)
{
    double load = 0;
    for (guint i = 0; i < constraint->terms->len; i++) {
        const Term *term = &g_array_index(constraint->terms, Term, i);
        const DcQuadratic penalty =
            add_scaled(self->penalties[term->link], multiplier - constraint->multiplier, term->quadratic);
        load += value_at(term->quadratic, best_width(self, term->link, penalty));
    }
    return load - constraint->capacity;
}

/* Maximises the dual function along one multiplier, by bisection of its logarithm. */
static double best_multiplier(const Lagrangian *self, const Constraint *constraint)
{
    if (excess_at(self, constraint, 0) <= 0)
        return 0;
    double low = constraint->multiplier > 0 ? constraint->multiplier : FIRST_MULTIPLIER, high = low;
    for (int i = 0; i < MOST_BRACKET_STEPS && excess_at(self, constraint, low) <= 0; i++)
        low /= BRACKET_FACTOR;
    for (int i = 0; i < MOST_BRACKET_STEPS && excess_at(self, constraint, high) > 0; i++)
        high *= BRACKET_FACTOR;
    while (high > low * (1 + BISECTION_PRECISION)) {
        const double middle = sqrt(low * high);
        *(excess_at(self, constraint, middle) > 0 ? &low : &high) = middle;
    }
    return high;
}

static void add_penalties(const Lagrangian *self, const Constraint *constraint, double multiplier)
{
    for (guint i = 0; i < constraint->terms->len; i++) {
        const Term *term = &g_array_index(constraint->terms, Term, i);
        self->penalties[term->link] = add_scaled(self->penalties[term->link], multiplier, term->quadratic);
    }
}

/* One pass of coordinate ascent. Returns whether any multiplier moved. */
static gboolean sweep(const Lagrangian *self)
{
    /* Summed afresh, since taking a large multiplier off leaves noise. */
    for (guint i = 0; i < self->system->graph->n_links; i++)
        self->penalties[i] = (DcQuadratic){.linear = 0, .square = 0};
    for (guint i = 0; i < self->constraints->len; i++)
        add_penalties(self, &g_array_index(self->constraints, Constraint, i),
                      g_array_index(self->constraints, Constraint, i).multiplier);

    gboolean moved = FALSE;
    for (guint i = 0; i < self->constraints->len; i++) {
        Constraint *constraint = &g_array_index(self->constraints, Constraint, i);
        const double excess = excess_at(self, constraint, constraint->multiplier);
        if (excess <= PRECISION * constraint->capacity &&
            (!(constraint->multiplier > 0) || excess >= -PRECISION * constraint->capacity))
            continue;
        const double multiplier = best_multiplier(self, constraint);
        add_penalties(self, constraint, multiplier - constraint->multiplier);
        moved |= fabs(multiplier - constraint->multiplier) > PRECISION * multiplier;
        constraint->multiplier = multiplier;
    }
    return moved;
}

/* Makes the constraint the quadratic upper bound of @budget that is exact at the present widths. */
static void majorise(const Lagrangian *self, const DcBudget *budget, const gboolean *fixed,
                     Constraint *constraint)
{
    const DcSystem *system = self->system;
    g_array_set_size(constraint->terms, 0);
    constraint->capacity = budget->capacity - dc_budget_load(budget, system);
    for (guint i = 0; i < budget->links->len; i++) {
        Term term = {.link = dc_index(budget->links, i), .quadratic = {.linear = 0, .square = 0}};
        for (guint j = 0; j < budget->bounds->len && !fixed[term.link]; j++) {
            const DcBound *bound = &g_array_index(budget->bounds, DcBound, j);
            const DcChain *chain = system->rows[bound->row].chain;
            if (chain)
                term.quadratic =
                    add_scaled(term.quadratic, bound->weight / 2,
                               dc_spread_majorant(system->graph, chain, system->tolerances, term.link));
        }
        constraint->capacity += value_at(term.quadratic, system->tolerances[term.link]);
        if (!fixed[term.link])
            g_array_append_val(constraint->terms, term);
    }
}

/* Gives each link its best width at the present multipliers. Returns whether any changed. */
static gboolean take_widths(const Lagrangian *self, double *widest)
{
    gboolean changed = FALSE;
    *widest = 1;
    for (guint i = 0; i < self->constraints->len; i++) {
        const GArray *terms = g_array_index(self->constraints, Constraint, i).terms;
        for (guint j = 0; j < terms->len; j++) {
            const guint link = g_array_index(terms, Term, j).link;
            const double width = best_width(self, link, self->penalties[link]);
            changed |= fabs(width - self->system->tolerances[link]) > WIDTH_PRECISION * width;
            self->system->tolerances[link] = width;
            *widest = fmax(*widest, width);
        }
    }
    return changed;
}

static void clear_constraint(gpointer data)
{
    g_array_unref(((Constraint *)data)->terms);
}

void dc_weigh_by_least_cost(DcSystem *system, const GArray *budgets, const gboolean *fixed)
{
    g_autoptr(GArray) constraints = g_array_new(FALSE, FALSE, sizeof(Constraint));
    g_array_set_clear_func(constraints, clear_constraint);
    for (guint i = 0; i < budgets->len; i++)
        g_array_append_vals(constraints, &(Constraint){.terms = g_array_new(FALSE, FALSE, sizeof(Term))}, 1);
    g_autofree DcQuadratic *penalties = g_new0(DcQuadratic, system->graph->n_links + 1);
    const Lagrangian self = {.system = system, .constraints = constraints, .penalties = penalties};

    double widest = 1;
    guint majorisations = 0;
    do {
        for (guint i = 0; i < budgets->len; i++)
            majorise(&self, &g_array_index(budgets, DcBudget, i), fixed,
                     &g_array_index(constraints, Constraint, i));
        for (guint sweeps = 0; sweep(&self) && sweeps < MOST_SWEEPS;)
            sweeps++;
    } while (take_widths(&self, &widest) && ++majorisations < MOST_MAJORISATIONS);

    for (guint link = 0; link < system->graph->n_links; link++)
        if (system->iterates[link].open_tolerance && !fixed[link])
            system->iterates[link].weight = system->tolerances[link] / widest;
}
