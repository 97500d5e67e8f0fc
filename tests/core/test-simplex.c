/* What is reported when GLPK fails. The linker sends the engine's calls through the functions here. */
#include "support.h"

#include <glpk.h>
#include <string.h>

typedef enum {
    FAULT_NONE,
    FAULT_ERROR,       /* it returns a code */
    FAULT_NO_STATUS,   /* it returns 0, and has solved nothing */
    FAULT_WRONG_POINT, /* it calls optimal a point that is far outside the limits */
} Fault;

static Fault floating_fault, exact_fault;
static guint n_exact_calls;

int __real_glp_simplex(glp_prob *lp, const glp_smcp *options);
int __real_glp_exact(glp_prob *lp, const glp_smcp *options);
int __wrap_glp_simplex(glp_prob *lp, const glp_smcp *options);
int __wrap_glp_exact(glp_prob *lp, const glp_smcp *options);

int __wrap_glp_simplex(glp_prob *lp, const glp_smcp *options)
{
    glp_smcp changed = *options;
    switch (floating_fault) {
    case FAULT_NONE:
        break;
    case FAULT_ERROR:
        return GLP_EFAIL;
    case FAULT_NO_STATUS:
        changed.it_lim = 0;
        glp_std_basis(lp);
        __real_glp_simplex(lp, &changed);
        return 0;
    case FAULT_WRONG_POINT:
        changed.tol_bnd = changed.tol_dj = 0.9;
        break;
    }
    return __real_glp_simplex(lp, &changed);
}

int __wrap_glp_exact(glp_prob *lp, const glp_smcp *options)
{
    n_exact_calls++;
    return exact_fault == FAULT_NONE ? __real_glp_exact(lp, options) : GLP_ETMLIM;
}

static DcSolution *solve_with_faults(DcPlan *plan, Fault floating, Fault exact)
{
    floating_fault = floating;
    exact_fault = exact;
    n_exact_calls = 0;
    return dc_solve(plan);
}

static void test_exact_arithmetic_takes_over(void)
{
    g_autoptr(DcPlan) plan = load_case("solver/levers");
    static const Fault faults[] = {FAULT_ERROR, FAULT_NO_STATUS, FAULT_WRONG_POINT};
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(DcSolution) solution = solve_with_faults(plan, faults[i], FAULT_NONE);
        g_assert_cmpuint(n_exact_calls, >, 0);
        g_assert_true(dc_solution_ok(solution));
    }
}

static void test_no_answer_is_no_verdict(gconstpointer size)
{
    g_autofree char *members =
        g_strdup_printf("'links': [{'id': 'A', 'size': '%s'}, {'id': 'B', 'size': '? ±0.01'},"
                        "          {'id': 'C', 'size': '? ±0.01'}],"
                        "'chains': [{'id': 'G1', 'terms': {'A': 1, 'B': 2}, 'size': '50 ±1'},"
                        "           {'id': 'G2', 'terms': {'A': 3, 'B': -1}, 'size': '10 ±1'},"
                        "           {'id': 'G3', 'terms': {'A': 1, 'B': 1}, 'size': '30 ±1'},"
                        "           {'id': 'G4', 'terms': {'C': 1}, 'size': '7 ±1'}]",
                        (const char *)size);
    g_autoptr(DcPlan) plan = plan_of(members);
    g_autoptr(DcSolution) solution = solve_with_faults(plan, FAULT_ERROR, FAULT_ERROR);
    g_assert_cmpuint(solution->problems->len, ==, 2);
    for (guint i = 0; i < solution->problems->len; i++) {
        const DcProblem *problem = &g_array_index(solution->problems, DcProblem, i);
        g_assert_cmpint(problem->code, ==, DC_PROBLEM_UNDETERMINED);
        g_assert_nonnull(strstr(problem->message, "the solver failed"));
    }
    g_assert_cmpint(solution->chains[chain_named(solution, "G3").index].verdict, ==, DC_VERDICT_OPEN);
    g_assert_cmpint(solution->chains[chain_named(solution, "G4").index].verdict, ==, DC_VERDICT_HOLDS);
    g_assert_cmpint(solution->links[link_named(solution, "C").index].size.nominal, ==, 7 * DC_MM);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/simplex/exact", test_exact_arithmetic_takes_over);
    g_test_add_data_func("/simplex/no-answer", "? ±0.01", test_no_answer_is_no_verdict);
    g_test_add_data_func("/simplex/no-answer-in-allocation", "?", test_no_answer_is_no_verdict);
    return g_test_run();
}
