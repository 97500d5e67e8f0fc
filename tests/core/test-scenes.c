/* Every picture and page: nothing overlaps, nothing is cut off, and everything is there. */
#include "support.h"

#include "draw/plots/tolerance-bar.h"
#include "draw/scene/highlight.h"
#include "draw/scene/viewport.h"
#include "draw/scheme/views.h"
#include "export/sheets/sheets.h"

static gboolean is_solid(const DcShape *shape)
{
    return shape->kind == DC_SHAPE_LABEL ||
           (shape->kind == DC_SHAPE_RING && shape->pen.ref.kind == DC_REF_VERTEX);
}

static void expect_no_overlaps(const DcScene *scene)
{
    for (guint i = 0; i < scene->shapes->len; i++) {
        const DcShape *a = dc_scene_shape(scene, i);
        for (guint j = 0; is_solid(a) && j < i; j++) {
            const DcShape *b = dc_scene_shape(scene, j);
            const gboolean own_number = (a->kind == DC_SHAPE_RING || b->kind == DC_SHAPE_RING) &&
                                        dc_ref_equal(a->pen.ref, b->pen.ref);
            if (is_solid(b) && !own_number && dc_box_meets(a->box, b->box))
                g_error("“%s” overlaps “%s”", a->label.text ? a->label.text : "a circle",
                        b->label.text ? b->label.text : "a circle");
        }
    }
}

static void expect_labelled(const DcScene *scene, DcRef ref)
{
    const DcBox box = dc_scene_find(scene, ref);
    g_assert_false(dc_box_is_empty(box));
    for (guint i = 0; i < scene->shapes->len; i++) {
        const DcShape *shape = dc_scene_shape(scene, i);
        if (shape->kind == DC_SHAPE_LABEL && dc_ref_equal(shape->pen.ref, ref)) {
            g_assert_true(dc_ref_equal(dc_scene_pick(scene, dc_box_centre(shape->box), 6), ref));
            return;
        }
    }
    g_assert_not_reached();
}

static void check_views(const DcSolution *solution, DcScheme scheme)
{
    const DcGraph *graph = solution->graph;
    g_auto(DcViews) views = dc_draw_views(solution, scheme);
    const DcScene *scenes[] = {views.scheme, views.tree};
    for (gsize s = 0; s < G_N_ELEMENTS(scenes) && scenes[s]; s++) {
        expect_no_overlaps(scenes[s]);
        for (guint i = 0; i < graph->n_links; i++)
            if (graph->links[i].scheme == scheme && (s == 0 || graph->links[i].vertex != DC_NONE))
                expect_labelled(scenes[s], (DcRef){DC_REF_LINK, i});
        for (guint i = 0; i < graph->n_chains; i++)
            if (graph->chains[i].scheme == scheme)
                expect_labelled(scenes[s], (DcRef){DC_REF_CHAIN, i});
    }
}

static void check_sheets(const DcSolution *solution, const DcSheetOptions *options)
{
    g_autoptr(DcBook) book = dc_sheets_new(solution, options);
    const GArray *pages = book->pages;
    g_autoptr(DcScene) frame = dc_draw_frame(book, 0);
    expect_no_overlaps(frame);
    const DcScene *last = NULL;
    for (const DcPage *page = &g_array_index(pages, DcPage, 0);
         page < &g_array_index(pages, DcPage, pages->len); page++) {
        if (page->scene == last)
            continue;
        expect_no_overlaps(last = page->scene);
        for (guint i = 0; i < last->shapes->len; i++) {
            const DcShape *shape = dc_scene_shape(last, i);
            if (shape->kind != DC_SHAPE_LABEL)
                continue;
            gboolean whole = FALSE;
            for (const DcPage *tile = page;
                 tile < &g_array_index(pages, DcPage, pages->len) && tile->scene == last; tile++)
                whole |= dc_box_contains(dc_box_grow(tile->view, 1), shape->box);
            if (!whole)
                g_error("“%s” is whole on no page", shape->label.text);
            g_assert_cmpfloat(shape->label.size * (shape->label.upper ? DC_DEVIATION_SCALE : 1) *
                                  page->scale / 72 * 25.4,
                              >=, 2.499);
        }
    }
}

static void check_pictures(const DcSolution *solution)
{
    for (DcScheme scheme = 0; scheme < DC_N_SCHEMES; scheme++)
        check_views(solution, scheme);
    for (guint i = 0; i < solution->graph->n_chains; i++) {
        g_autoptr(DcScene) bar = dc_draw_tolerance_bar(solution, i, 320);
        expect_no_overlaps(bar);
        g_assert_true(dc_box_contains(
            (DcBox){.left = -1, .top = 0, .right = 321, .bottom = DC_TOLERANCE_BAR_HEIGHT}, bar->bounds));
    }
    check_sheets(solution, &(DcSheetOptions){.paper = DC_PAPER_AUTOMATIC});
    check_sheets(solution,
                 &(DcSheetOptions){.paper = DC_PAPER_LETTER, .omitted[DC_CONTENT_STATISTICS] = TRUE});
}

static void test_case(gconstpointer name)
{
    g_autoptr(DcSolution) solution = solve_case(name);
    check_pictures(solution);
}

static void test_odd_plan(gconstpointer members)
{
    g_autoptr(DcPlan) plan = plan_of(members);
    g_autoptr(DcSolution) solution = dc_solve(plan);
    check_pictures(solution);
}

static const char *const odd_plans[] = {
    "",
    "'surfaces': [{'id': 'L', 'kind': 'plane', 'at': 0}], 'operations': [{}, {'name': 'Nothing yet'}]",
    /* Datums that do not exist, surfaces that nothing makes, and names that are too long. */
    ("'surfaces': [{'id': 'a face with a long name', 'kind': 'left-face', 'at': 0}, {'id': 'S', 'kind': "
     "'right-face', 'at': 1},"
     "{'id': 'R', 'kind': 'right-face', 'at': 1}, {'id': 'X', 'kind': 'plane', 'at': 900}, {'id': 'c', "
     "'kind': 'centres'},"
     "{'id': 'h', 'kind': 'inner'}, {'id': 'o', 'kind': 'outer', 'diameter': 9}],"
     "'requirements': [{'id': 'K1', 'length': ['S', 'X'], 'size': '5'}, {'id': 'K2', 'diameter': 'h', "
     "'size': "
     "'5H7'},"
     "{'id': 'K3', 'runout': ['h', 'c'], 'max': 0.1}, {'id': 'K4', 'layer': 'C', 'size': '>=0.1'}, {'id': "
     "'K5', 'runout': ['o', 'h'], 'max': 1}],"
     "'operations': [{'name': 'An operation whose name is far too long for the margin', 'datum': 'c', "
     "'steps': ["
     "{'cut': 'R', 'from': 'a face with a long name', 'size': '?'}, {'id': '<b>&amp; a long id of a step', "
     "'cut': 'S', 'from': 'X', 'size': '? h7'},"
     "{'id': 'C', 'coat': 'o', 'thickness': '?', 'growth': 0.5, 'swell': 0.01}, {'cut': 'o', 'stock': '?'},"
     "{'coat': 'R', 'thickness': '0.3 ±0.1', 'growth': 0}, {'cut': 'R', 'stock': '0.05..0.1'}]}]"),
    ("'links': [{'id': 'A', 'size': '?'}, {'id': 'B', 'size': '5 ±1'}], 'chains': [{'id': 'g', 'terms': {}}, "
     "{'id': 'h', 'terms': {'A': -2.5}}]"),
};

static void test_highlight(void)
{
    g_autoptr(DcSolution) solution = solve_case("pulley");
    const DcRef link = link_named(solution, "A2.2");
    g_autoptr(DcHighlight) highlight =
        dc_highlight_new(solution, link, dc_solution_chain_for(solution, link));
    g_assert_cmpint(dc_highlight_role(highlight, chain_named(solution, "K2")), ==, DC_ROLE_CLOSING);
    g_assert_cmpint(dc_highlight_role(highlight, link_named(solution, "A2.1")), ==, DC_ROLE_INCREASING);
    g_assert_cmpint(dc_highlight_role(highlight, link), ==, DC_ROLE_DECREASING);
    g_assert_cmpint(dc_highlight_role(highlight, link_named(solution, "A1.1")), ==, DC_ROLE_NONE);
}

static void test_failures_are_marked(void)
{
    g_autoptr(DcSolution) solution = solve_case("course-project-check");
    g_auto(DcViews) views = dc_draw_views(solution, DC_SCHEME_AXIAL);
    const DcScene *scenes[] = {views.scheme, views.tree};
    for (gsize s = 0; s < G_N_ELEMENTS(scenes); s++) {
        guint marked = 0;
        for (guint i = 0; i < scenes[s]->shapes->len; i++) {
            const DcShape *shape = dc_scene_shape(scenes[s], i);
            if (shape->label.failing) {
                g_assert_true(dc_solution_fails_at(solution, shape->pen.ref));
                marked++;
            }
        }
        g_assert_cmpuint(marked, ==, 3);
    }
}

static void test_viewport(void)
{
    DcViewport viewport = {.zoom = 1, .width = 800, .height = 600};
    const DcBox bounds = {.left = -100, .top = -50, .right = 3900, .bottom = 950};
    dc_viewport_fit(&viewport, bounds);
    g_assert_true(dc_box_contains(dc_viewport_box(&viewport), bounds));

    const DcPoint screen = {200, 150}, before = dc_viewport_to_scene(&viewport, screen);
    dc_viewport_zoom(&viewport, 2, screen);
    g_assert_cmpfloat(dc_distance(dc_viewport_to_scene(&viewport, screen), before), <, 1e-9);

    const DcBox far = {.left = 3000, .top = 800, .right = 3100, .bottom = 820};
    g_assert_true(dc_viewport_reveal(&viewport, far));
    g_assert_true(dc_box_contains(dc_viewport_box(&viewport), far));
    g_assert_false(dc_viewport_reveal(&viewport, far));

    viewport.origin.x = 1e6;
    dc_viewport_keep_near(&viewport, bounds);
    g_assert_true(dc_box_meets(dc_viewport_box(&viewport), bounds));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_each_case("/pictures", test_case);
    g_test_add_data_func("/pictures/shaft-50-faces", "large/shaft-50-faces", test_case);
    g_test_add_data_func("/pictures/stepped-shaft", "../../data/examples/stepped-shaft", test_case);
    g_test_add_data_func("/pictures/plated-bore", "../../data/examples/plated-bore", test_case);
    g_test_add_data_func("/pictures/repair-job", "../../data/examples/repair-job", test_case);
    g_test_add_data_func("/pictures/shaft-by-methods", "../../data/examples/shaft-by-methods", test_case);
    g_test_add_data_func("/pictures/simulation", "large/simulation", test_case);
    for (guint i = 0; i < G_N_ELEMENTS(odd_plans); i++) {
        g_autofree char *path = g_strdup_printf("/pictures/odd-plan-%u", i);
        g_test_add_data_func(path, odd_plans[i], test_odd_plan);
    }
    g_test_add_func("/highlight/roles", test_highlight);
    g_test_add_func("/highlight/failures", test_failures_are_marked);
    g_test_add_func("/viewport/moves", test_viewport);
    return g_test_run();
}
