/* Slides, sliders, the marking of exercises, and variants. */
#include "support.h"

#include "engine/explain.h"
#include "engine/wording.h"
#include "lesson/exercise.h"
#include "lesson/lesson.h"
#include "lesson/sliders.h"
#include "lesson/variants.h"
#include "lesson/walk.h"

static const char *label_of(const DcScene *scene, DcRef ref)
{
    for (guint i = 0; i < scene->shapes->len; i++)
        if (dc_scene_shape(scene, i)->kind == DC_SHAPE_LABEL &&
            dc_ref_equal(dc_scene_shape(scene, i)->pen.ref, ref))
            return dc_scene_shape(scene, i)->label.text;
    return NULL;
}

static void check_slides(DcSolution *solution)
{
    const DcGraph *graph = solution->graph;
    g_autoptr(DcLesson) lesson = dc_lesson_new(solution);
    g_autofree guint *walked = g_new0(guint, graph->n_chains + 1);
    for (guint i = 0; i < lesson->slides->len; i++) {
        const DcSlide *slide = dc_lesson_slide(lesson, i);
        g_auto(DcSlideText) text = dc_slide_text(lesson, i);
        g_auto(DcViews) views = dc_lesson_views(lesson, i, 0.4);
        g_autoptr(DcHighlight) highlight = dc_lesson_highlight(lesson, i);
        g_assert_true(*text.heading);
        for (guint link = 0; link < graph->n_links; link++) {
            const char *label = label_of(views.scheme, (DcRef){DC_REF_LINK, link});
            if (label && solution->links[link].status == DC_SIZE_FOUND)
                g_assert_cmpint(strchr(label, '?') != NULL, ==, i < lesson->found_at[link]);
        }
        if (slide->kind != DC_SLIDE_WALK)
            continue;
        walked[slide->chain]++;
        guint lit = 0;
        for (guint link = 0; link < graph->n_links; link++)
            lit += highlight->links[link] != DC_ROLE_NONE;
        g_assert_cmpuint(lit, ==, slide->index + 1);
        g_autoptr(DcScene) marker = dc_draw_marker(&views, graph, slide->chain, slide->index, 0.5, FALSE);
        g_assert_true(marker->shapes->len == 1 && dc_box_meets(marker->bounds, views.scheme->bounds));
    }
    for (guint i = 0; i < graph->n_chains; i++) {
        g_assert_cmpuint(walked[i], ==, graph->chains[i].n_terms + graph->chains[i].n_runouts);
        g_assert_cmpuint(lesson->said_at[i], <, lesson->slides->len);
    }
}

static void check_own_answers(const DcSolution *solution)
{
    const DcGraph *graph = solution->graph;
    g_autoptr(GArray) questions = dc_questions_of(solution);
    for (guint i = 0; i < questions->len; i++) {
        const DcQuestion question = g_array_index(questions, DcQuestion, i);
        g_autofree DcSign *signs = g_new0(DcSign, graph->n_links + 1);
        for (guint link = 0; link < graph->n_links; link++)
            if (dc_link_is_asked(graph, question.chain, link) &&
                dc_chain_has_link(&graph->chains[question.chain], link))
                signs[link] = dc_chain_coefficient(&graph->chains[question.chain], link) > 0 ? DC_SIGN_PLUS
                                                                                             : DC_SIGN_MINUS;
        g_assert_cmpstr(dc_mark_chain(solution, question.chain, signs), ==, NULL);
        const DcSizeText answer = question.link == DC_NONE ? dc_chain_result_text(solution, question.chain)
                                                           : dc_link_size_text(solution, question.link);
        g_assert_cmpstr(dc_mark_size(solution, question, answer.text), ==, NULL);
        g_auto(DcViews) views =
            dc_exercise_views(solution, questions, i, graph->chains[question.chain].scheme);
        if (question.link != DC_NONE)
            g_assert_nonnull(strchr(label_of(views.scheme, (DcRef){DC_REF_LINK, question.link}), '?'));
    }
}

static void check_variants(const DcSolution *solution)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) variants = dc_variants_new(solution, 12, 7, &error);
    g_assert_true((variants != NULL) == dc_solution_ok(solution));
    g_autoptr(GPtrArray) fewer = dc_variants_new(solution, 3, 7, NULL);
    for (guint i = 0; fewer && i < fewer->len; i++) {
        const DcSolution *a = g_ptr_array_index(variants, i), *b = g_ptr_array_index(fewer, i);
        g_assert_true(dc_solution_ok(a) && json_node_equal(a->plan->source, b->plan->source));
    }
}

static void test_case(gconstpointer name)
{
    g_autoptr(DcSolution) solution = solve_case(name);
    check_slides(solution);
    check_own_answers(solution);
    check_variants(solution);
}

static void test_the_unknown_is_worked_out(void)
{
    g_autoptr(DcSolution) solution = solve_case("pulley");
    g_autoptr(GPtrArray) lines = dc_explain_unknown(solution, chain_named(solution, "Z(A2.1)").index,
                                                    link_named(solution, "A1.1").index);
    g_assert_cmpstr(g_ptr_array_index(lines, 0), ==,
                    "Z(A2.1) is aimed at its least, so its middle is 0.8 + 0.71/2 = 1.155");
    g_assert_cmpstr(g_ptr_array_index(lines, 1), ==,
                    "With each size at its middle, 1.155 = A1.1 − 59.675, so the middle of A1.1 is 60.83");
    g_assert_cmpstr(g_ptr_array_index(lines, 2), ==,
                    "With deviations of -0.46, its nominal is 60.83 + 0.23 = 61.06");
}

static double stock_area(const DcLesson *lesson, guint position, double share)
{
    g_auto(DcViews) views = dc_lesson_views(lesson, position, share);
    double area = 0;
    for (guint i = 0; i < views.scheme->shapes->len; i++) {
        const DcShape *shape = dc_scene_shape(views.scheme, i);
        area += shape->pen.ink == DC_INK_STOCK && shape->box.top < 0
                    ? dc_box_width(shape->box) * dc_box_height(shape->box)
                    : 0;
    }
    return area;
}

static void test_stock_falls_away(void)
{
    g_autoptr(DcSolution) solution = solve_case("pulley");
    g_autoptr(DcLesson) lesson = dc_lesson_new(solution);
    const double areas[] = {stock_area(lesson, 1, 1), stock_area(lesson, 2, 0.25), stock_area(lesson, 2, 1),
                            stock_area(lesson, 3, 1)};
    for (gsize i = 1; i < G_N_ELEMENTS(areas); i++)
        g_assert_cmpfloat(areas[i], <, areas[i - 1]);
    g_assert_cmpfloat(areas[3], <, 1e-9);
    g_auto(DcViews) views = dc_lesson_views(lesson, 2, 1);
    g_assert_true(label_of(views.tree, link_named(solution, "A1.2")) &&
                  !label_of(views.tree, link_named(solution, "A2.1")));
}

static void expect_fault(char *fault, const char *expected)
{
    g_autofree char *owned = fault;
    if (!owned || !strstr(owned, expected))
        g_error("“%s” was expected, not “%s”", expected, owned ? owned : "no fault");
}

static void test_mistakes_are_named(void)
{
    g_autoptr(DcSolution) solution = solve_case("pulley");
    const guint chain = chain_named(solution, "K2").index, first = link_named(solution, "A2.1").index,
                second = link_named(solution, "A2.2").index;
    g_autofree DcSign *signs = g_new0(DcSign, solution->graph->n_links);
    signs[second] = DC_SIGN_PLUS;
    expect_fault(dc_mark_chain(solution, chain, signs), "missing at state 2");
    signs[first] = DC_SIGN_PLUS;
    expect_fault(dc_mark_chain(solution, chain, signs), "A2.2 has the wrong sign");
    signs[0] = DC_SIGN_MINUS;
    expect_fault(dc_mark_chain(solution, chain, signs), "A0.1 is not in the loop");

    static const char *const answers[][2] = {
        {"22.01", "round it"},    {"21.5", "37.85..38.3, which is outside"},
        {"22.1", "would hold"},   {"22 ±0.3", "has the tolerance +0.2"},
        {"twenty", "not a size"}, {"? +0.2", "Put a number"}};
    for (gsize i = 0; i < G_N_ELEMENTS(answers); i++)
        expect_fault(dc_mark_size(solution, (DcQuestion){.chain = chain, .link = second}, answers[i][0]),
                     answers[i][1]);
    g_assert_null(dc_mark_size(solution, (DcQuestion){.chain = chain, .link = second}, "22,1 ±0,1"));
    expect_fault(dc_mark_size(solution, (DcQuestion){.chain = chain, .link = DC_NONE}, "37.45..37.9"),
                 "misplaced");
    expect_fault(dc_mark_size(solution, (DcQuestion){.chain = chain, .link = DC_NONE}, "37.35..37.6"),
                 "greatest value is wrong");
}

static void test_sliders_reach_the_worst_cases(void)
{
    g_autoptr(DcSolution) solution = solve_case("shaft-110");
    for (guint chain = 0; chain < solution->graph->n_chains; chain++) {
        const DcChain *own = &solution->graph->chains[chain];
        for (int sense = -1; sense <= 1; sense += 2) {
            g_autofree DcLength *values = g_new(DcLength, own->n_terms + own->n_runouts);
            for (guint i = 0; i < own->n_terms + own->n_runouts; i++)
                values[i] = dc_term_extreme(solution, own->terms[i], sense);
            const DcGauge gauge = dc_chain_gauge(solution, chain, values, DC_METHOD_WORST_CASE);
            g_assert_cmpint(gauge.needle, ==,
                            sense > 0 ? solution->chains[chain].max : solution->chains[chain].min);
        }
    }
}

/* √(0.01² + 0.02² + 0.02² + 0.01²) is 0.0316, where the plain sum of 0.06 would fail the 0.04 that is asked.
 */
static void test_sliders_add_runouts_as_vectors(void)
{
    g_autoptr(DcSolution) solution = solve_case("runout-vector-sum");
    const guint chain = chain_named(solution, "R1").index;
    const DcChain *own = &solution->graph->chains[chain];
    g_autofree DcLength *values = g_new(DcLength, own->n_runouts);
    for (guint i = 0; i < own->n_runouts; i++)
        values[i] = dc_term_extreme(solution, own->runouts[i], 1);
    const DcGauge gauge = dc_chain_gauge(solution, chain, values, DC_METHOD_WORST_CASE);
    g_assert_true(gauge.holds);
    g_assert_cmpint(gauge.actual.max, ==, 31623);
    g_assert_cmpint(gauge.needle, ==, 31623);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_each_case("/lessons", test_case);
    g_test_add_data_func("/lessons/stepped-shaft", "../../data/examples/stepped-shaft", test_case);
    g_test_add_data_func("/lessons/plated-bore", "../../data/examples/plated-bore", test_case);
    g_test_add_data_func("/lessons/shaft-by-methods", "../../data/examples/shaft-by-methods", test_case);
    g_test_add_func("/slides/numbers", test_the_unknown_is_worked_out);
    g_test_add_func("/slides/stock", test_stock_falls_away);
    g_test_add_func("/exercise/mistakes", test_mistakes_are_named);
    g_test_add_func("/sliders/extremes", test_sliders_reach_the_worst_cases);
    g_test_add_func("/sliders/vectors", test_sliders_add_runouts_as_vectors);
    return g_test_run();
}
