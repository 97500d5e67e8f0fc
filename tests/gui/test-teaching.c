/* A lesson, its exercise, and the sheets, in the window. */
#include "driver.h"

#include "app/shell/printing.h"
#include "export/sheets/sheets.h"

static GtkWidget *start_lesson(void)
{
    open_window("pulley");
    press("F5");
    return wait_for_dialog("The drawing gives the design sizes");
}

static void test_a_lesson_is_stepped_through(void)
{
    GtkWidget *lesson = start_lesson();
    WAIT_UNTIL(gtk_window_is_fullscreen(GTK_WINDOW(lesson)));
    press("Right space");
    wait_for_text(lesson, "A1.1 = ? -0.46: cut R from L");
    press("shift+Right shift+Right Next");
    wait_for_text(lesson, "A2.2 is a decreasing link");
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(find_named(lesson, "equation"))), ==, "K2 = −A2.2");
    press("Next Next");
    wait_for_text(lesson, "0.25 + 0.2 = 0.45 ≤ 0.87");
    press("Next Next");
    wait_for_text(lesson, "calculated 22.01, rounded to a step of 0.1");
    press("Prior");
    wait_for_text(lesson, "K2 is aimed at its middle");

    click_text(lesson, "Sliders");
    click_text(lesson, "Greatest Case");
    wait_for_text(lesson, "K2 = 37.8");
    click_text(lesson, "Least Case");
    wait_for_text(lesson, "K2 = 37.35");
    press("End");
    wait_for_text(lesson, "Every size is known");
    press("Escape");
    WAIT_UNTIL(!find_text(NULL, "Every size is known"));
    close_windows();
}

static void test_a_walk_is_animated_unless_the_desktop_forbids(void)
{
    GtkWidget *lesson = start_lesson();
    DcCanvas *tree = DC_CANVAS(find_named(lesson, "tree"));
    for (gboolean animated = FALSE; animated <= TRUE; animated++) {
        g_object_set(gtk_settings_get_default(), "gtk-enable-animations", animated, NULL);
        press("Home shift+Right");
        wait_for_text(lesson, "K1 is the closing link");
        /* The button's own signal, so that no frame comes between it and the look. */
        g_signal_emit_by_name(find_text(lesson, "Next"), "clicked");
        const double start = dc_canvas_overlay(tree)->bounds.top;
        settle();
        WAIT_UNTIL(!animated || fabs(dc_canvas_overlay(tree)->bounds.top - start) > 20);
        g_assert_true(animated || fabs(dc_canvas_overlay(tree)->bounds.top - start) < 1e-9);
    }
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    close_windows();
}

static void test_an_exercise_is_marked(void)
{
    GtkWidget *lesson = start_lesson();
    click_text(lesson, "Exercise");
    wait_for_text(lesson, "Find the chain of K1, and from it A2.1.");
    g_autoptr(DcSolution) solution = solve_case("pulley");
    click_text(find_named(lesson, "links"), "A1.1");
    click_text(lesson, "Check");
    wait_for_text(lesson, "A1.1 is not in the loop of K1.");
    click_text(find_named(lesson, "links"), "A1.1");
    click_text(find_named(lesson, "links"), "− A1.1");
    click_ref(DC_CANVAS(find_named(lesson, "scheme")), link_named(solution, "A2.1"));
    click_text(lesson, "Check");
    wait_for_text(lesson, "The chain is right.");
    type_text("60.1\r");
    wait_for_text(lesson, "59.85..60.1, which is outside its limits");
    press("ctrl+a");
    type_text("59,8\r");
    wait_for_text(lesson, "Right. K1 = A2.1.");
    press("Return");
    wait_for_text(lesson, "Find the chain of K2");

    g_autofree char *path = home_path("class.pdf");
    click_text(lesson, "Worksheets");
    click_text(lesson, "Export Their Answers…");
    answer_file_chooser(path);
    WAIT_UNTIL(g_file_test(path, G_FILE_TEST_EXISTS));
    close_windows();
}

static void test_the_course_starts_a_lesson(void)
{
    click_text(open_window(NULL), "6. A coated part");
    wait_for_dialog("The drawing gives the design sizes");
    close_windows();
}

static void test_sheets_follow_their_options(void)
{
    DcWindow *window = open_window("pulley");
    click_text(window, "Sheets");
    wait_for_text(window, "6 sheets");
    click_text(find_named(window, "contents"), "Operation sketches");
    wait_for_text(window, "4 sheets");

    g_autofree char *path = home_path("pulley.dxf");
    click_text(window, "Other Formats");
    click_text(window, "Schemes as DXF…");
    click_text(wait_for_dialog("Other Locations"), "Save");
    wait_for_text(window, "Exported “pulley.dxf”");
    g_assert_true(g_file_test(path, G_FILE_TEST_EXISTS));
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));

    click_text(window, "Copy the Scheme");
    wait_for_text(window, "on the clipboard");
    GdkContentFormats *formats = gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(window)));
    g_assert_true(gdk_content_formats_contain_mime_type(formats, "image/png") &&
                  gdk_content_formats_contain_mime_type(formats, "image/svg+xml"));
    close_windows();
}

static char *printed_text(GtkPrintOperation *operation)
{
    g_autofree char *path = home_path("printed.pdf");
    gtk_print_operation_set_export_filename(operation, path);
    g_assert_cmpint(gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_EXPORT, NULL, NULL), ==,
                    GTK_PRINT_OPERATION_RESULT_APPLY);
    char *text = NULL;
    g_assert_true(g_spawn_sync(NULL, (char *[]){"pdftotext", path, "-", NULL}, NULL, G_SPAWN_SEARCH_PATH,
                               NULL, NULL, &text, NULL, NULL, NULL));
    return text;
}

static void test_every_sheet_is_printed(void)
{
    g_autoptr(DcSolution) solution = solve_case("pulley");
    g_autoptr(DcBook) book = dc_sheets_new(solution, &DC_USUAL_SHEETS);
    g_autoptr(GtkPrintOperation) operation = dc_print_operation_new(book);
    g_autofree char *text = printed_text(operation);
    g_assert_true(strstr(text, "Sheet 2 of 6") && strstr(text, "Sheet 6 of 6") &&
                  strstr(text, "A2.1 = 59.8"));
}

static void test_a_noncharacter_is_printed_as_a_space(void)
{
    g_autoptr(DcPlan) plan = plan_of("'title': 'one\\uffff\\u0007two'");
    g_autoptr(DcSolution) solution = dc_solve(plan);
    g_autoptr(DcBook) book = dc_sheets_new(solution, &DC_USUAL_SHEETS);
    g_autoptr(GtkPrintOperation) operation = dc_print_operation_new(book);
    g_autofree char *job = NULL;
    g_object_get(operation, "job-name", &job, NULL);
    g_assert_cmpstr(job, ==, "one  two");
    g_autofree char *text = printed_text(operation);
    g_assert_true(strstr(text, "one two") && strstr(text, "Sheet 1 of 1"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lesson/slides", test_a_lesson_is_stepped_through);
    g_test_add_func("/lesson/motion", test_a_walk_is_animated_unless_the_desktop_forbids);
    g_test_add_func("/lesson/exercise", test_an_exercise_is_marked);
    g_test_add_func("/lesson/course", test_the_course_starts_a_lesson);
    g_test_add_func("/sheets/view", test_sheets_follow_their_options);
    g_test_add_func("/sheets/print", test_every_sheet_is_printed);
    g_test_add_func("/sheets/print-noncharacter", test_a_noncharacter_is_printed_as_a_space);
    return driver_run(g_test_run);
}
