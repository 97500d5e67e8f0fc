/* Setting a coat up by questions, and the edits that follow from its design. */
#include "support.h"

#include "analysis/economy.h"
#include "edit/coating/coat-guide.h"
#include "edit/coating/coat.h"
#include "edit/properties/units.h"
#include "plan/plan-file.h"

#include <math.h>

static DcChange *finish(DcPlan *plan, const char *const *answers, const char **fault, GError **error)
{
    g_autoptr(DcCoatGuide) guide = dc_coat_guide_new(plan, &DC_THE_PLAN);
    for (; *answers; answers += 2)
        dc_coat_guide_answer(guide, answers[0], answers[1]);
    return dc_coat_guide_finish(guide, fault, error);
}

static const DcStep *coat_of(const DcChange *change)
{
    return &change->plan->steps[dc_plan_find(change->plan, DC_ITEM_STEP, change->subject.id)];
}

static void expect_route_holds(DcPlan *plan, const char *const *answers)
{
    const char *fault = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(DcChange) change = finish(plan, answers, &fault, &error);
    g_assert_no_error(error);
    g_autoptr(DcSolution) solution = dc_solve(change->plan);
    if (!dc_solution_ok(solution))
        g_error("%s, task %s: %s", answers[1], answers[3],
                g_array_index(solution->problems, DcProblem, 0).message);
    const DcCoating coating = dc_coating(solution, coat_of(change));
    g_assert_true(coating.solved && coating.layer.min >= coating.required.min && coating.required.min > 0);
}

static void test_what_the_form_offers_holds(void)
{
    static const char *const processes[] = {"spraying",  "surfacing",   "plating",
                                            "anodising", "carburising", "nitriding"};
    g_autoptr(DcPlan) empty = dc_plan_new_empty();
    g_autoptr(DcPlan) inches = plan_of("'units': 'in'");
    g_autoptr(DcPlan) shaft = load_case("shaft-110");
    g_autoptr(DcPlan) pulley = load_case("pulley");
    for (gsize i = 0; i < G_N_ELEMENTS(processes); i++) {
        for (char task[] = "1"; *task <= '3'; ++*task) {
            expect_route_holds(empty, (const char *[]){"process", processes[i], "task", task, NULL});
            expect_route_holds(
                inches, (const char *[]){"process", processes[i], "task", task, "surface", "\nhole", NULL});
            expect_route_holds(
                shaft, (const char *[]){"process", processes[i], "task", task, "finished", "110h7", NULL});
        }
    }
    expect_route_holds(empty,
                       (const char *[]){"process", "spraying", "task", "4", "bond", "0.05..0.08", NULL});
    expect_route_holds(empty, (const char *[]){"process", "plating", "task", "2", "finishing", "4",
                                               "finished", "50 +0.1", NULL});
    g_autoptr(DcPlan) by_method =
        plan_of("'surfaces': [{'id': 'S', 'kind': 'outer', 'diameter': 70}],"
                "'requirements': [{'id': 'K1', 'diameter': 'S', 'size': '70h7'}],"
                "'operations': [{'steps': [{'form': 'S', 'size': '75 ±1'}]}, {'steps': [{'cut': 'S', 'size': "
                "'?', 'method': 'rough-turning'}]}]");
    expect_route_holds(by_method, (const char *[]){"process", "spraying", "task", "2", NULL});
    expect_route_holds(pulley, (const char *[]){"process", "spraying", "task", "1", "surface", "B", NULL});
    expect_route_holds(empty, (const char *[]){"process", "pvd", "task", "3", "coating", "tin-pvd", NULL});
    expect_route_holds(
        inches, (const char *[]){"process", "spraying", "task", "3", "coating", "alumina-plasma", NULL});
}

static void test_the_form_refuses_at_the_question(void)
{
    static const char *const wrong[][2] = {{"greatest", "0.3"},
                                           {"least", "-1"},
                                           {"finished", "? h7"},
                                           {"deposit_tolerance", ""},
                                           {"bond", "thin"}};
    g_autoptr(DcPlan) plan = dc_plan_new_empty();
    for (gsize i = 0; i < G_N_ELEMENTS(wrong); i++) {
        const char *fault = NULL;
        g_autoptr(GError) error = NULL;
        g_assert_null(finish(plan, (const char *[]){wrong[i][0], wrong[i][1], NULL}, &fault, &error));
        g_assert_cmpstr(fault, ==, wrong[i][0]);
    }
}

static const char *set(DcPlan **plan, const char *key, const char *text)
{
    static char cause[256];
    const DcItem coat = dc_item(DC_ITEM_STEP, "C");
    g_autofree char *full = g_strconcat(DC_COAT_DESIGN_KEY ".", key, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(DcChange) change = dc_edit_set(*plan, &coat, full, text, &error);
    if (change) {
        dc_plan_unref(*plan);
        *plan = dc_plan_ref(change->plan);
    }
    g_strlcpy(cause, error ? error->message : "", sizeof cause);
    return cause;
}

static void test_a_design_is_checked_and_applied(void)
{
    g_autoptr(DcPlan) plan = load_case("coated-task3-shaft");
    g_assert_cmpstr(set(&plan, "wear", "0,4"), ==, "");
    g_assert_cmpstr(set(&plan, "greatest_layer", "0.45"), ==, "P max, 0.45, is not above P min, 0.5");
    g_assert_true(g_str_has_prefix(set(&plan, "porosity", "100"), "it runs from 0 to below 100"));
    g_assert_true(g_str_has_prefix(set(&plan, "wear_limit", "1"), "give only one"));

    g_autoptr(DcSolution) solution = dc_solve(plan);
    g_autoptr(DcChange) change = dc_edit_apply_layer_design(solution, &plan->steps[2], NULL);
    g_assert_cmpuint(change->plan->n_requirements, ==, 2);
    g_assert_cmpstr(dc_size_spec_text(&change->plan->requirements[1].spec, DC_UNITS_MM).text, ==, "0.5..0.6");
}

static void test_inches_keep_the_design(void)
{
    static const char *const figures[][2] = {
        {"wear_factor", "2.54e-7"}, {"period", "200000"}, {"area", "6451.6"}, {"density", "8"}};
    g_autoptr(DcPlan) plan = load_case("coated-task3-shaft");
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++)
        g_assert_cmpstr(set(&plan, figures[i][0], figures[i][1]), ==, "");
    g_autoptr(DcSolution) metric = dc_solve(plan);
    g_autoptr(DcChange) listed = dc_edit_set_worn_parts(metric, &plan->steps[2], "78.74", NULL);
    g_autoptr(DcChange) converted = dc_edit_convert_units(listed->plan, DC_UNITS_INCH, NULL);
    g_autoptr(DcSolution) solution = dc_solve(converted->plan);
    const DcCoating coating = dc_coating(solution, &converted->plan->steps[2]);
    g_assert_cmpint(coating.design.wear, ==, DC_INCH / 500);
    g_assert_cmpint(coating.coat->design->worn[0].size, ==, 31 * DC_INCH / 10);
    g_assert_cmpfloat_with_epsilon(dc_coating_grams(&coating, DC_MM), 6.4516 * 8, 1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/guide/defaults", test_what_the_form_offers_holds);
    g_test_add_func("/guide/refusals", test_the_form_refuses_at_the_question);
    g_test_add_func("/design/apply", test_a_design_is_checked_and_applied);
    g_test_add_func("/design/inches", test_inches_keep_the_design);
    return g_test_run();
}
