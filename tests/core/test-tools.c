/* The canvas tools, fed with events. */
#include "desk.h"

#include "draw/scheme/loops.h"
#include "edit/part/contour.h"
#include "plan/plan-file.h"

static const DcPlan *plan_on(const Desk *desk)
{
    return desk->solution->plan;
}

/* A little off the mark, as a hand is. */
static DcPoint on_sketch(const Desk *desk, double at, double diameter)
{
    const DcPoint point = dc_sketch_to_scene(
        dc_sketch_extent(plan_on(desk)),
        (DcSketchPoint){.at = dc_length_round(at * DC_MM), .diameter = dc_length_round(diameter * DC_MM)});
    return (DcPoint){point.x + 1.5, point.y - 1.5};
}

/* "<0 Ø70 >22": a face that looks left at 0, a diameter, and a face that looks right at 22. */
static void expect_contour(const Desk *desk, DcSurfaceKind side, const char *expected)
{
    g_autoptr(GArray) runs = dc_contour(plan_on(desk), side);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < runs->len; i++) {
        const DcSurface *cylinder = g_array_index(runs, DcRun, i).cylinder;
        if (i == 0)
            g_string_append_printf(text, "%c%s", "<>|"[cylinder->from->kind],
                                   dc_length_text(cylinder->from->at, DC_UNITS_MM).text);
        g_string_append_printf(text, " Ø%s %c%s", dc_length_text(cylinder->diameter, DC_UNITS_MM).text,
                               "<>|"[cylinder->to->kind], dc_length_text(cylinder->to->at, DC_UNITS_MM).text);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_contours_are_clicked_or_typed(void)
{
    g_autoptr(Desk) desk = desk_new(dc_plan_new_empty(), DC_BOARD_SKETCH, DC_SCHEME_AXIAL);
    dc_toolbox_set_pen(desk->toolbox, DC_PEN_OUTLINE);
    /* Every corner may be clicked, or only the far corner of each step. */
    static const double corners[][2] = {{0, 0}, {0, 70}, {22, 70}, {50, 120}};
    for (gsize i = 0; i < G_N_ELEMENTS(corners); i++)
        desk_click(desk, on_sketch(desk, corners[i][0], corners[i][1]));
    desk_send(desk, (DcEvent){.kind = DC_EVENT_TEXT, .text = "60,5 × 10"});
    desk_click(desk, on_sketch(desk, 60, 0));
    g_assert_cmpint(dc_toolbox_pen(desk->toolbox), ==, DC_PEN_SELECT);
    expect_contour(desk, DC_SURFACE_OUTER, "<0 Ø70 <22 Ø120 >50 Ø60.5 >60");

    dc_toolbox_set_pen(desk->toolbox, DC_PEN_BORE);
    desk_send(desk, (DcEvent){.kind = DC_EVENT_TEXT, .text = "45x12, 80x48"});
    g_assert_nonnull(strstr(desk->reply.error->message, "break through"));
    desk_send(desk, (DcEvent){.kind = DC_EVENT_TEXT, .text = "45x12, 30x48"});
    expect_contour(desk, DC_SURFACE_INNER, "<0 Ø45 <12 Ø30 >60");
    desk_send(desk, (DcEvent){.kind = DC_EVENT_TEXT, .text = "200x10"});
    g_assert_nonnull(strstr(desk->reply.error->message, "beyond the end"));
    g_assert_cmpuint(plan_on(desk)->n_surfaces, ==, 10);
}

static void test_reshaping(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("pulley"), DC_BOARD_SKETCH, DC_SCHEME_AXIAL);
    desk_drag(desk, on_sketch(desk, 22, 100), on_sketch(desk, 25, 90));
    desk_drag(desk, on_sketch(desk, 57, 60), on_sketch(desk, 55, 80));
    dc_toolbox_set_pen(desk->toolbox, DC_PEN_GROOVE);
    desk_drag(desk, on_sketch(desk, 40, 120), on_sketch(desk, 30, 100));
    desk_drag(desk, on_sketch(desk, 35, 30), on_sketch(desk, 38, 35));
    expect_contour(desk, DC_SURFACE_OUTER, "<0 Ø70 <25 Ø120 >30 Ø100 <40 Ø120 >50 Ø80 >60");
    expect_contour(desk, DC_SURFACE_INNER, "<0 Ø45 <12 Ø30 >35 Ø35 <38 Ø30 >60");
    g_assert_true(dc_solution_ok(desk->solution));

    dc_toolbox_set_pen(desk->toolbox, DC_PEN_PLANE);
    desk_click(desk, on_sketch(desk, 44, 20));
    const DcSurface *plane = &plan_on(desk)->surfaces[plan_on(desk)->n_surfaces - 1];
    g_assert_true(dc_surface_is_plane(plane) && plane->at == 44 * DC_MM);
}

static DcPoint on_face(const Desk *desk, const char *id, double y)
{
    return (DcPoint){desk->views.layout->surface_x[dc_plan_find(plan_on(desk), DC_ITEM_SURFACE, id)] + 2, y};
}

static const DcStep *step_named(const DcPlan *plan, const char *id)
{
    return &plan->steps[dc_plan_find(plan, DC_ITEM_STEP, id)];
}

static double row_of(const Desk *desk, const char *id)
{
    return desk->views.layout->link_y[link_named(desk->solution, id).index];
}

static void test_design_sizes(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("pulley"), DC_BOARD_SCHEME, DC_SCHEME_AXIAL);
    desk_drag(desk, on_face(desk, "R", -60), on_face(desk, "L", -20));
    g_assert_cmpstr(desk->reply.change->subject.id, ==, "K1");
    g_assert_cmpuint(plan_on(desk)->n_requirements, ==, 4);

    desk_drag(desk, on_face(desk, "P", -130), on_face(desk, "Q", -130));
    g_assert_cmpint(desk->reply.outcome, ==, DC_OUTCOME_ASK);
    g_assert_cmpint(plan_on(desk)->requirements[4].spec.size.nominal, ==, 28 * DC_MM);

    desk_click(desk, dc_between(on_face(desk, "P", desk->views.layout->part_top),
                                on_face(desk, "Q", desk->views.layout->part_top), 0.5));
    g_assert_cmpint(desk->reply.outcome, ==, DC_OUTCOME_OFFER);
    g_assert_cmpstr(plan_on(desk)->requirements[5].surfaces[0]->id, ==, "rim");
}

static void test_only_states_that_exist_can_be_datums(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("pulley"), DC_BOARD_SCHEME, DC_SCHEME_AXIAL);
    const double foot = desk->views.layout->operations[1].bottom - 5;
    desk_drag(desk, on_face(desk, "B", foot), on_face(desk, "Q", foot));
    g_assert_cmpuint(plan_on(desk)->n_steps, ==, 8);

    desk_drag(desk, on_face(desk, "Q", foot), on_face(desk, "P", foot));
    const DcStep *step = step_named(plan_on(desk), "A1.3");
    g_assert_true(g_str_equal(step->from->id, "Q") && g_str_equal(step->surface->id, "P") &&
                  dc_step_removes(step));
    g_assert_cmpint(step->layer.min, ==, 800 * DC_MICRON);

    desk_drag(desk, on_face(desk, "R", row_of(desk, "A1.2")), on_face(desk, "B", row_of(desk, "A1.2")));
    g_assert_cmpstr(step_named(plan_on(desk), "A1.2")->from->id, !=, "B");
}

static void test_a_datum_drag_is_live(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("pulley-too-tight"), DC_BOARD_SCHEME, DC_SCHEME_AXIAL);
    const double y = row_of(desk, "A2.2");
    desk_send(desk, (DcEvent){.kind = DC_EVENT_PRESS, .point = on_face(desk, "L", y)});
    desk_send(desk, (DcEvent){.kind = DC_EVENT_DRAG, .point = on_face(desk, "R", y + 30)});
    g_assert_cmpint(desk->reply.outcome, ==, DC_OUTCOME_PREVIEW);
    g_assert_cmpstr(step_named(desk->reply.change->plan, "A2.2")->from->id, ==, "R");

    desk_send(desk, (DcEvent){.kind = DC_EVENT_CANCEL});
    g_assert_true(desk->reply.outcome == DC_OUTCOME_PREVIEW && !desk->reply.change);
    desk_send(desk, (DcEvent){.kind = DC_EVENT_DROP, .point = on_face(desk, "R", y)});
    g_assert_null(dc_history_last(desk->history));

    desk_drag(desk, on_face(desk, "L", y), on_face(desk, "R", y));
    g_assert_cmpstr(dc_history_last(desk->history)->name, ==, "Change the Datum of A2.2");
}

static DcPoint label_of(const Desk *desk, DcRef ref)
{
    return dc_box_centre(dc_scene_find(desk->board.scene, ref));
}

static void test_steps_are_dragged_into_order(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("pulley"), DC_BOARD_SCHEME, DC_SCHEME_AXIAL);
    desk_drag(desk, label_of(desk, link_named(desk->solution, "A2.2")),
              (DcPoint){0, row_of(desk, "A2.3") + 10});
    g_assert_cmpstr(step_named(plan_on(desk), "A2.3")->surface->id, ==, "P");
    desk_drag(desk, label_of(desk, link_named(desk->solution, "A1.2")),
              (DcPoint){0, row_of(desk, "A2.1") - 20});
    g_assert_cmpstr(step_named(plan_on(desk), "A2.1")->surface->id, ==, "Q");
}

static void test_a_cylinder_is_cut_by_a_click(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("shaft-110"), DC_BOARD_SCHEME, DC_SCHEME_DIAMETRAL);
    desk_click(desk, on_face(desk, "neck", desk->views.layout->operations[1].bottom - 5));
    g_assert_cmpuint(plan_on(desk)->operations[1].n_steps, ==, 3);
}

static void test_loops(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("exactly-at-the-limit"), DC_BOARD_LOOPS, DC_SCHEME_FREE);
    desk_click(desk, (DcPoint){-DC_LOOP_MARGIN + 10, dc_loop_side_y(0, -1)});
    g_assert_cmpfloat(plan_on(desk)->chains[0].terms[2].coefficient, ==, -1);
    desk_drag(desk, label_of(desk, link_named(desk->solution, "A1")), (DcPoint){50, dc_loop_side_y(0, -1)});
    g_assert_cmpfloat(plan_on(desk)->chains[0].terms[0].coefficient, ==, -1);
}

static void test_a_dragged_vertex_stays(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("pulley"), DC_BOARD_TREE, DC_SCHEME_AXIAL);
    const DcRef vertex = {DC_REF_VERTEX, 4};
    const DcPoint place = {-310, 520};
    desk_drag(desk, label_of(desk, vertex), place);
    g_autofree char *text = dc_plan_text(plan_on(desk));
    g_autoptr(Desk) again = desk_new(dc_plan_from_text(text, NULL), DC_BOARD_TREE, DC_SCHEME_AXIAL);
    g_assert_cmpfloat(dc_distance(label_of(again, vertex), place), <, 1);
}

static void test_a_coat_a_runout_and_a_datum_by_pointing(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("runout-two-setups"), DC_BOARD_SCHEME, DC_SCHEME_DIAMETRAL);
    DcPoint under = on_face(desk, "A", desk->views.layout->operations[2].bottom - 3);
    under.x += 26;
    desk_click(desk, under);
    g_assert_true(plan_on(desk)->n_steps == 4 && dc_step_deposits(&plan_on(desk)->steps[3]));

    desk_drag(desk, on_face(desk, "C", -20), on_face(desk, "B", -20));
    const DcRequirement *runout = &plan_on(desk)->requirements[plan_on(desk)->n_requirements - 1];
    g_assert_true(g_str_equal(runout->surfaces[0]->id, "B") && g_str_equal(runout->surfaces[1]->id, "C"));

    /* B is made in this very operation, so the nearest that can hold the part is A. */
    const double y = desk->views.layout->operations[2].top + 6;
    desk_drag(desk, on_face(desk, "C", y), on_face(desk, "B", y));
    g_assert_cmpstr(plan_on(desk)->operations[2].datum->id, !=, "B");
    desk_drag(desk, (DcPoint){desk->views.layout->datum_x[2], y}, on_face(desk, "A", y));
    g_assert_cmpstr(plan_on(desk)->operations[2].datum->id, ==, "A");
}

static void test_operations_are_dragged_but_not_above_the_blank(void)
{
    g_autoptr(Desk) desk = desk_new(load_case("pulley"), DC_BOARD_SCHEME, DC_SCHEME_AXIAL);
    const DcPoint title = {desk->views.layout->left + 8, desk->views.layout->operations[2].top + 14};
    desk_drag(desk, title, (DcPoint){title.x, desk->views.layout->operations[0].top + 14});
    g_assert_cmpstr(desk->reply.error->message, ==, "the blank comes first");
    desk_drag(desk, title, (DcPoint){title.x, desk->views.layout->operations[1].top + 14});
    g_assert_cmpuint(plan_on(desk)->operations[1].n_steps, ==, 3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sketch/contours", test_contours_are_clicked_or_typed);
    g_test_add_func("/sketch/reshaping", test_reshaping);
    g_test_add_func("/scheme/design-sizes", test_design_sizes);
    g_test_add_func("/scheme/steps", test_only_states_that_exist_can_be_datums);
    g_test_add_func("/scheme/datum", test_a_datum_drag_is_live);
    g_test_add_func("/scheme/order", test_steps_are_dragged_into_order);
    g_test_add_func("/scheme/cylinder", test_a_cylinder_is_cut_by_a_click);
    g_test_add_func("/scheme/diametral", test_a_coat_a_runout_and_a_datum_by_pointing);
    g_test_add_func("/scheme/operations", test_operations_are_dragged_but_not_above_the_blank);
    g_test_add_func("/loops/links", test_loops);
    g_test_add_func("/tree/vertex", test_a_dragged_vertex_stays);
    return g_test_run();
}
