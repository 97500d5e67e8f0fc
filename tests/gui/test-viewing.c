/* Opening a plan, finding one's way about it, and printing it. */
#include "driver.h"

#include "draw/render/palette.h"

static void test_selection_is_shared(void)
{
    DcWindow *window = open_window("pulley");
    const DcSolution *solution = solution_of(window);
    wait_for_text(window, "All 8 chains hold");

    click_ref(canvas_named(window, "scheme_canvas"), link_named(solution, "A1.1"));
    wait_for_text(window, "Z(A2.1) = A1.1 − A2.1");
    wait_for_text(window, "min = 60.64 − 59.8 = 0.84");

    click_ref(canvas_named(window, "tree_canvas"), chain_named(solution, "K4"));
    wait_for_text(window, "K4 = A2.3");

    click_text(find_named(window, "item_list"), "K1");
    WAIT_UNTIL(is_selected(window, chain_named(solution, "K1")));
    press("Down");
    wait_for_text(window, "K2 = A2.1 − A2.2");
    wait_for_text(find_named(window, "item_list"), "←");
    close_windows();
}

static void test_zoom_pan_and_fit(void)
{
    DcCanvas *canvas = canvas_named(open_window("large/shaft-50-faces"), "scheme_canvas");
    const DcViewport *viewport = dc_canvas_viewport(canvas);
    const DcViewport fitted = *viewport;
    g_assert_true(dc_box_contains(dc_viewport_box(viewport), dc_canvas_scene(canvas)->bounds));

    point_at(GTK_WIDGET(canvas), (DcPoint){200, 200});
    xdotool("keydown ctrl");
    for (guint notch = 0; notch < 3; notch++)
        xdotool("click %d", WHEEL_UP);
    xdotool("keyup ctrl");
    WAIT_UNTIL(viewport->zoom > 1.3 * fitted.zoom);

    const double left = viewport->origin.x;
    xdotool("mousedown 2");
    xdotool("mousemove_relative -- -30 0");
    xdotool("mousemove_relative -- -30 0");
    xdotool("mouseup 2");
    WAIT_UNTIL(fabs((viewport->origin.x - left) * viewport->zoom - 60) < 2);

    press("ctrl+0");
    WAIT_UNTIL(fabs(viewport->zoom - fitted.zoom) < 1e-9);
    close_windows();
}

/* The buttons and keys name their views, pens and zooms in text, which no compiler checks. */
static void test_buttons_reach_what_they_name(void)
{
    static const struct {
        const char *label;
        const char *key;
        DcView view;
    } views[] = {
        {.label = "Axial", .key = "alt+2", .view = DC_VIEW_AXIAL},
        {.label = "Diametral", .key = "alt+3", .view = DC_VIEW_DIAMETRAL},
        {.label = "Table", .key = "alt+5", .view = DC_VIEW_TABLE},
        {.label = "Cards", .key = "alt+6", .view = DC_VIEW_CARDS},
        {.label = "Coatings", .key = "alt+7", .view = DC_VIEW_COATINGS},
        {.label = "Statistics", .key = "alt+8", .view = DC_VIEW_STATISTICS},
        {.label = "Sheets", .key = "alt+9", .view = DC_VIEW_SHEETS},
        {.label = "Part", .key = "alt+1", .view = DC_VIEW_PART},
    };
    DcWindow *window = open_window("../../data/examples/stepped-shaft");
    DcDocument *document = dc_window_document(window);
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        press(views[i].key);
        g_assert_cmpint(dc_document_view(document), ==, views[i].view);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        click_text(find_named(window, "switcher"), views[i].label);
        g_assert_cmpint(dc_document_view(document), ==, views[i].view);
    }

    static const char *const pens[] = {"Outline",    "Bore",  "Groove", "Left Face",
                                       "Right Face", "Plane", "Select"};
    for (gsize i = 0; i < G_N_ELEMENTS(pens); i++) {
        GtkWidget *button = gtk_widget_get_ancestor(wait_for_text(find_named(window, "toolbars"), pens[i]),
                                                    GTK_TYPE_TOGGLE_BUTTON);
        click(button);
        g_assert_true(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)));
    }

    const DcViewport *viewport = dc_canvas_viewport(canvas_named(window, "scheme_canvas"));
    click_text(window, "Zoom Out");
    const double smaller = viewport->zoom;
    click_text(window, "Zoom In");
    const double fitted = viewport->zoom;
    g_assert_cmpfloat(fitted, >, smaller);
    click_text(window, "Zoom In");
    click_text(find_named(window, "zoom_buttons"), "Fit");
    g_assert_cmpfloat_with_epsilon(viewport->zoom, fitted, 1e-6);
    close_windows();
}

static void test_problems_are_listed(void)
{
    DcWindow *window = open_window("course-project-check");
    wait_for_text(window, "3 problems");
    click_text(find_named(window, "message_list"), "K4 comes out at 122.87..124");
    WAIT_UNTIL(is_selected(window, chain_named(solution_of(window), "K4")));
    close_windows();
}

static void test_cylinders_and_free_chains(void)
{
    DcWindow *window = open_window("shaft-110");
    click_ref(canvas_named(window, "scheme_canvas"), link_named(solution_of(window), "D1"));
    wait_for_text(window, "calculated 111.326");
    close_windows();

    window = open_window("assembly-worst-case");
    wait_for_text(window, "gap = A1 − A2 − A3 + A4 − A5 + A6 − A7");
    wait_for_text(window, "0.017..0.783");
    close_windows();
}

static void test_light_and_dark(void)
{
    DcWindow *window = open_window("pulley");
    GtkWidget *canvas = GTK_WIDGET(canvas_named(window, "tree_canvas"));
    const DcPoint corner = {gtk_widget_get_width(canvas) - 4, 4};
    WAIT_UNTIL(colour_at(canvas, corner) == dc_ink_colour(DC_INK_PAPER, DC_THEME_LIGHT));
    click_text(window, "Main Menu");
    click_text(window, "Dark Style");
    WAIT_UNTIL(colour_at(canvas, corner) == dc_ink_colour(DC_INK_PAPER, DC_THEME_DARK));
    g_action_group_activate_action(G_ACTION_GROUP(g_application_get_default()), "style",
                                   g_variant_new_string("system"));
    close_windows();
}

static void test_export(void)
{
    DcWindow *window = open_window("pulley");
    press("ctrl+e");
    click_text(wait_for_dialog("Other Locations"), "Save");
    wait_for_text(window, "Exported “pulley.pdf”");
    g_autofree char *path = home_path("pulley.pdf");
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_assert_true(g_str_has_prefix(contents, "%PDF"));
    close_windows();
}

static void test_a_bad_file_is_explained(void)
{
    g_autofree char *path = home_path("<b>bad&.dimchain");
    g_assert_true(g_file_set_contents(path, "{\n\"format\": <i>\n}", -1, NULL));
    g_autoptr(GFile) file = g_file_new_for_path(path);
    DcWindow *window = open_window(NULL);
    dc_window_open(window, file);
    wait_for_text(NULL, "Cannot Open “<b>bad&.dimchain”");
    wait_for_text(NULL, "line 2: “<i>” is not JSON");
    g_assert_null(dc_window_document(window));
    close_windows();
}

static void test_statistics(void)
{
    DcWindow *window = open_window("pulley");
    click_text(window, "Statistics");
    wait_for_text(window, "Parts simulated: 1000000.");
    /* 0.25² and 0.2² in K2. */
    wait_for_text(find_named(window, "report"), "61.0");
    click_text(window, "A million parts");
    click_text(window, "10 billion parts");
    click_text(window, "Stop");
    wait_for_text(window, "The run was stopped.");
    click_text(window, "Run");
    wait_for_text(window, "Making parts…");
    close_windows();
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/viewing/selection", test_selection_is_shared);
    g_test_add_func("/viewing/zoom", test_zoom_pan_and_fit);
    g_test_add_func("/viewing/buttons", test_buttons_reach_what_they_name);
    g_test_add_func("/viewing/problems", test_problems_are_listed);
    g_test_add_func("/viewing/other-schemes", test_cylinders_and_free_chains);
    g_test_add_func("/viewing/styles", test_light_and_dark);
    g_test_add_func("/viewing/export", test_export);
    g_test_add_func("/viewing/bad-file", test_a_bad_file_is_explained);
    g_test_add_func("/viewing/statistics", test_statistics);
    return driver_run(g_test_run);
}
