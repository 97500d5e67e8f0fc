/* Edits that draw on the shop's tables: blanks, routes, and standard classes. */
#include "support.h"

#include "edit/process/process.h"
#include "edit/process/standard-class.h"
#include "edit/properties/properties.h"
#include "edit/properties/units.h"
#include "plan/plan-file.h"
#include "planning/route/drafting.h"
#include "planning/route/proposal.h"
#include "reference/shop.h"
#include "report/fit-report.h"

#define SLEEVE                                                                                               \
    "'surfaces': [{'id': 'L', 'kind': 'left-face', 'at': 0}, {'id': 'M', 'kind': 'left-face', 'at': 30},"    \
    "{'id': 'N', 'kind': 'right-face', 'at': 50}, {'id': 'R', 'kind': 'right-face', 'at': 90},"              \
    "{'id': 'A', 'kind': 'outer', 'diameter': 50, 'from': 'L', 'to': 'M'},"                                  \
    "{'id': 'B', 'kind': 'outer', 'diameter': 80, 'from': 'M', 'to': 'N', 'ra': '1.6 µm'},"                 \
    "{'id': 'J', 'kind': 'outer', 'diameter': 60, 'from': 'N', 'to': 'R'},"                                  \
    "{'id': 'H', 'kind': 'inner', 'diameter': 30, 'from': 'L', 'to': 'R'}],"                                 \
    "'requirements': [{'id': 'K1', 'length': ['L', 'R'], 'size': '90h14'}, {'id': 'K2', 'length': ['N', "    \
    "'R'], 'size': '40js9'},"                                                                                \
    "{'id': 'K3', 'length': ['M', 'N'], 'size': '20h12'}, {'id': 'K4', 'diameter': 'A', 'size': '50k6'},"    \
    "{'id': 'K5', 'diameter': 'B', 'size': '80h14'}, {'id': 'K6', 'diameter': 'J', 'size': '60h12'}, "       \
    "{'id': 'K7', 'diameter': 'H', 'size': '30H7'}]"

static DcChange *routed(const char *blank)
{
    g_autoptr(DcPlan) plan = plan_of(SLEEVE);
    g_autoptr(GError) error = NULL;
    g_autoptr(DcChange) blanked = dc_edit_set_blank(plan, blank, &error);
    g_assert_no_error(error);
    DcChange *change = dc_draft_process(blanked->plan, NULL, &error);
    g_assert_no_error(error);
    return change;
}

static void expect_route(const DcPlan *plan, const char *surface, const char *expected)
{
    g_autoptr(GString) route = g_string_new(NULL);
    for (const DcStep *step = plan->steps; step < plan->steps + plan->n_steps; step++)
        if (g_str_equal(step->surface->id, surface) && dc_step_removes(step))
            g_string_append_printf(route, route->len ? " %s" : "%s", step->row->cells[DC_CELL_KEY]);
    g_assert_cmpstr(route->str, ==, expected);
}

static void test_routes_follow_grade_and_roughness(void)
{
    g_autoptr(DcChange) forged = routed("die-forging");
    expect_route(forged->plan, "A", "rough-turning semi-finish-turning rough-grinding finish-grinding");
    expect_route(forged->plan, "B", "rough-turning semi-finish-turning finish-turning");
    expect_route(forged->plan, "J", "rough-turning");
    expect_route(forged->plan, "H", "drilling rough-boring semi-finish-boring finish-boring fine-boring");
    g_autoptr(DcChange) cast = routed("sand-casting");
    expect_route(cast->plan, "H", "rough-boring semi-finish-boring finish-boring fine-boring");

    g_autoptr(GError) error = NULL;
    g_assert_null(dc_propose_route(cast->plan, cast->plan->surfaces, &error));
    g_autoptr(DcPlan) too_fine = plan_of("'surfaces': [{'id': 'S', 'kind': 'outer'}], 'requirements': "
                                         "[{'id': 'K8', 'diameter': 'S', 'size': '20h2'}]");
    g_clear_error(&error);
    g_assert_null(dc_propose_route(too_fine, too_fine->surfaces, &error));
    g_assert_cmpstr(error->message, ==, "no route in the table of methods takes S to IT2");
}

static void test_routes_hold_on_every_blank(void)
{
    const GPtrArray *blanks = dc_shop_rows(dc_shop(), DC_RECORDS_BLANKS);
    for (guint i = 0; i < blanks->len; i++) {
        const char *key = dc_record_text(g_ptr_array_index(blanks, i), DC_CELL_KEY);
        g_autoptr(DcChange) change = routed(key);
        g_autoptr(DcChange) inches = dc_edit_convert_units(change->plan, DC_UNITS_INCH, NULL);
        DcPlan *const plans[] = {change->plan, inches->plan};
        for (gsize j = 0; j < G_N_ELEMENTS(plans); j++) {
            g_autoptr(DcSolution) solution = dc_solve(plans[j]);
            const GArray *faults = dc_solution_ok(solution) ? solution->warnings : solution->problems;
            if (faults->len > 0)
                g_error("%s, %s: %s", key, dc_units_names[plans[j]->units],
                        g_array_index(faults, DcProblem, 0).message);
        }
        g_assert_cmpstr(json_object_get_string_member(inches->plan->steps[0].source, "size"), ==, "?");
    }
}

static void test_a_groove_is_plunged(void)
{
    g_autoptr(DcPlan) plan = plan_of(
        "'surfaces': [{'id': 'L', 'kind': 'left-face', 'at': 0}, {'id': 'F', 'kind': 'right-face', 'at': 5},"
        "{'id': 'G', 'kind': 'left-face', 'at': 6.6}, {'id': 'R', 'kind': 'right-face', 'at': 60},"
        "{'id': 'A', 'kind': 'outer', 'diameter': 30, 'from': 'L', 'to': 'F'},"
        "{'id': 'B', 'kind': 'outer', 'diameter': 28.6, 'from': 'F', 'to': 'G'},"
        "{'id': 'C', 'kind': 'outer', 'diameter': 30, 'from': 'G', 'to': 'R'}],"
        "'requirements': [{'id': 'K1', 'length': ['L', 'R'], 'size': '60h13'}, {'id': 'K2', 'length': ['L', "
        "'F'], 'size': '5h13'},"
        "{'id': 'K3', 'length': ['F', 'G'], 'size': '1.6H13'}]");
    g_autoptr(DcChange) blanked = dc_edit_set_blank(plan, "hot-rolled-bar", NULL);
    g_autoptr(DcChange) change = dc_draft_process(blanked->plan, NULL, NULL);
    expect_route(change->plan, "G", "finish-facing");
    g_autoptr(DcSolution) solution = dc_solve(change->plan);
    g_assert_true(dc_solution_ok(solution));
}

static void test_fields_say_where_figures_are_from(void)
{
    g_autoptr(DcPlan) plan = load_case("shaft-110");
    const DcItem step = dc_item(DC_ITEM_STEP, "D1");
    g_autoptr(DcChange) chosen = dc_edit_set(plan, &step, "method", "Rough tu", NULL);
    g_auto(DcReading) own = dc_property_reading(chosen->plan, &step, "rz");
    g_assert_cmpstr(own.text, ==, "Your own, in place of 0.05 from Rough turning");
    g_autoptr(DcChange) cleared = dc_edit_set(chosen->plan, &step, "rz", "", NULL);
    g_auto(DcReading) borrowed = dc_property_reading(cleared->plan, &step, "rz");
    g_assert_cmpstr(borrowed.text, ==, "From Rough turning (Khalimonenko et al.)");

    g_autoptr(DcChange) dropped = dc_edit_set(chosen->plan, &step, "method", "", NULL);
    g_autofree char *with = dc_plan_text(chosen->plan);
    g_autofree char *without = dc_plan_text(dropped->plan);
    g_assert_true(strstr(with, "\"rz_um\": 50") && !strstr(without, "table_rows"));
}

static void expect_snap(DcPlan *owned, const char *id, const char *expected)
{
    g_autoptr(DcPlan) plan = owned;
    g_autoptr(DcSolution) before = dc_solve(plan);
    const guint link = link_named(before, id).index;
    g_autoptr(DcChange) change = dc_edit_snap_to_class(before, link, NULL);
    g_autoptr(DcSolution) after = dc_solve(change->plan);
    g_assert_cmpstr(dc_size_spec_text(&after->graph->links[link].controlled.spec, plan->units).text, ==,
                    expected);
    g_assert_true(dc_solution_ok(after) && !dc_link_can_snap(after, link));
    g_assert_cmpint(dc_size_min(after->links[link].size), >=, dc_size_min(before->links[link].size));
    g_assert_cmpint(dc_size_max(after->links[link].size), <=, dc_size_max(before->links[link].size));
}

static void test_snapping_to_a_class(void)
{
    expect_snap(load_case("coated-task3-shaft"), "D1", "? h9");
    expect_snap(load_case("coated-task3-bore"), "D1", "? H9");
    expect_snap(plan_of("'links': [{'id': 'A', 'size': '40 +0.02/+0.001'}]"), "A", "40 k6");
}

static void test_the_look_up_names_the_fit(void)
{
    static const char *const cases[][2] = {
        {"40 H7/k6", "from an interference of 0.018 to a clearance of 0.023"},
        {"Ø40H7 g6", "clearance fit, of 0.009 to 0.05"},
        {"40 H7/s6", "interference fit, of 0.018 to 0.059"},
        {"40 H7/q6", "no class q6"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GArray) report = dc_report_new();
        dc_report_fit(report, cases[i][0]);
        g_autofree char *text = dc_report_text(report);
        g_assert_nonnull(strstr(text, cases[i][1]));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/routes/methods", test_routes_follow_grade_and_roughness);
    g_test_add_func("/routes/hold", test_routes_hold_on_every_blank);
    g_test_add_func("/routes/groove", test_a_groove_is_plunged);
    g_test_add_func("/fields/sources", test_fields_say_where_figures_are_from);
    g_test_add_func("/classes/snap", test_snapping_to_a_class);
    g_test_add_func("/classes/look-up", test_the_look_up_names_the_fit);
    return g_test_run();
}
