/* The solver's record, and the chains in words. */
#include "support.h"

#include "engine/explain.h"
#include "engine/verdict/datum-test.h"

static void expect_chain(const char *name, const char *id, const char *expected)
{
    g_autoptr(DcSolution) solution = solve_case(name);
    const guint chain = chain_named(solution, id).index;
    g_autoptr(GPtrArray) lines = dc_explain_numbers(solution, chain);
    g_ptr_array_insert(lines, 0, dc_equation_text(solution, chain));
    g_ptr_array_add(lines, dc_explain_verdict(solution, chain));
    g_ptr_array_add(lines, NULL);
    g_autofree char *text = g_strjoinv("\n", (char **)lines->pdata);
    g_assert_cmpstr(text, ==, expected);
}

static void test_axial_chain(void)
{
    expect_chain("pulley", "K2",
                 "K2 = A2.1 − A2.2\nTolerances: 0.25 + 0.2 = 0.45 ≤ 0.87\nmax = 59.8 − 22 = 37.8\n"
                 "min = 59.55 − 22.2 = 37.35\nHolds, with 0.42 of tolerance to spare");
}

static void test_diametral_chain(void)
{
    expect_chain("shaft-110", "Z(D2)",
                 "Z(D2) = D1/2 − D2/2 ± runout(D1)/2 ± runout(D2)/2\nTolerances: 0.87/2 + 0.35/2 + 0.04 + "
                 "0.016 = 0.666\n"
                 "Unevenness e max = 0.028, from runout(D1) = 0.04, runout(D2) = 0.016\n"
                 "max = 111.4/2 − 109.65/2 + 0.028 = 0.903\nmin = 110.53/2 − 110/2 − 0.028 = 0.237\n"
                 "Holds, 0.037 above its least of 0.2");
}

static void test_vector_runout(void)
{
    expect_chain("runout-vector-sum", "R1",
                 "R1 = runout(D1) + setting(020) + setting(025) + runout(D2)\n"
                 "Runouts: √(0.01² + 0.02² + 0.02² + 0.01²) = 0.0317 ≤ 0.04\nHolds, 0.0083 below its "
                 "greatest of 0.04");
}

static void test_order_of_solving(void)
{
    static const char *const order[][2] = {{"K1", "A2.1"},      {"K2", "A2.2"},      {"K3", "A1.2"},
                                           {"K4", "A2.3"},      {"Z(A2.1)", "A1.1"}, {"Z(A2.2)", "A0.2"},
                                           {"Z(A1.1)", "A0.1"}, {"Z(A1.2)", "A0.3"}};
    g_autoptr(DcSolution) solution = solve_case("pulley");
    g_assert_cmpuint(solution->findings->len, ==, G_N_ELEMENTS(order));
    for (guint i = 0; i < G_N_ELEMENTS(order); i++) {
        const DcFinding *finding = &g_array_index(solution->findings, DcFinding, i);
        g_assert_cmpint(finding->kind, ==, DC_FINDING_NOMINAL);
        g_assert_cmpstr(solution->graph->chains[dc_index(finding->chains, 0)].id, ==, order[i][0]);
        g_assert_cmpstr(solution->graph->links[dc_index(finding->links, 0)].id, ==, order[i][1]);
    }
    g_autofree char *sentence =
        dc_explain_finding(solution, &g_array_index(solution->findings, DcFinding, 4));
    g_assert_cmpstr(sentence, ==,
                    "Z(A2.1) gives A1.1 = 61.1 -0.46: calculated 61.06, rounded to a step of 0.1.");
}

static void test_parallel_chains_are_one_step(void)
{
    g_autoptr(DcSolution) solution = solve_case("parallel-chains");
    g_assert_cmpuint(solution->findings->len, ==, 1);
    g_autofree char *sentence =
        dc_explain_finding(solution, &g_array_index(solution->findings, DcFinding, 0));
    g_assert_cmpstr(sentence, ==, "K1, K2, K3 are parallel-linked; solved together, they give A1, A2, A3.");
}

/* At 60 mm, IT9 is 0.074, IT10 0.12 and IT11 0.19. */
static void test_datum_test(void)
{
    static const struct {
        const char *deviation;
        DcDatumVerdict verdict;
    } rows[] = {{.deviation = "0.19", .verdict = DC_DATUM_SOLVABLE},
                {.deviation = "0.189", .verdict = DC_DATUM_MARGINAL},
                {.deviation = "0.12", .verdict = DC_DATUM_MARGINAL},
                {.deviation = "0.119", .verdict = DC_DATUM_CHANGE}};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *text =
            g_strdup_printf("'surfaces': [{'id': 'L', 'kind': 'left-face', 'at': 0}, {'id': 'S', 'kind': "
                            "'right-face', 'at': 35},"
                            "{'id': 'R', 'kind': 'right-face', 'at': 60}], 'requirements': [{'id': 'K', "
                            "'length': ['L', 'S'], 'size': '35 ±%s'}],"
                            "'operations': [{'steps': [{'cut': 'R', 'from': 'L', 'size': '60 ±0.01'}, "
                            "{'cut': 'S', 'from': 'R', 'size': '? ±0.01'}]}]",
                            rows[i].deviation);
        g_autoptr(DcPlan) plan = plan_of(text);
        g_autoptr(DcSolution) solution = dc_solve(plan);
        g_assert_cmpint(dc_datum_test(solution, 0).verdict, ==, rows[i].verdict);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/explain/axial", test_axial_chain);
    g_test_add_func("/explain/diametral", test_diametral_chain);
    g_test_add_func("/explain/vector-runout", test_vector_runout);
    g_test_add_func("/record/order", test_order_of_solving);
    g_test_add_func("/record/system", test_parallel_chains_are_one_step);
    g_test_add_func("/datum-test/grades", test_datum_test);
    return g_test_run();
}
