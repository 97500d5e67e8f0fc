/* Nothing is lost: not by a crash, a failed save, another program, or closing the window. */
#include "driver.h"

#include "import/open.h"
#include "plan/plan-file.h"

#include <glib/gstdio.h>

static DcLength first_size(const DcPlan *plan)
{
    return plan->requirements[0].spec.size.nominal;
}

static DcLength saved_size(void)
{
    g_autofree char *path = home_path("pulley.dimchain");
    g_autoptr(DcPlan) plan = dc_plan_load(path, NULL, NULL);
    return first_size(plan);
}

static DcWindow *open_and_edit(void)
{
    DcWindow *window = open_window("pulley");
    click_ref(canvas_named(window, "scheme_canvas"), chain_named(solution_of(window), "K1"));
    press("F2");
    answer_prompt(window, "61 -0.74");
    return window;
}

static gboolean has_autosave(void)
{
    g_autofree char *path = home_path(".local/state/dimchain/drafts");
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));)
        if (g_str_has_suffix(name, ".dimchain"))
            return TRUE;
    return FALSE;
}

/* The program that is killed is the real one, in a process of its own. */
static void test_work_is_restored_after_a_kill(void)
{
    open_window("pulley");
    close_windows();
    g_autofree char *path = home_path("pulley.dimchain");
    g_autoptr(GSubprocess) program =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, g_getenv("DIMCHAIN_APP"), path, NULL);
    xdotool("search --sync --onlyvisible --name ^Pulley$ windowactivate --sync");
    press("F2");
    type_text("39 -0.87\r");
    WAIT_UNTIL(has_autosave());
    g_subprocess_force_exit(program);
    g_assert_true(g_subprocess_wait(program, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_term_sig(program), ==, SIGKILL);

    DcWindow *window = open_window(NULL);
    wait_for_text(window, "Unsaved work was restored.");
    g_assert_cmpint(plan_in(window)->requirements[1].spec.size.nominal, ==, 39 * DC_MM);
    press("ctrl+s");
    WAIT_UNTIL(!has_autosave());
    g_autoptr(DcPlan) saved = dc_plan_load(path, NULL, NULL);
    g_assert_cmpint(saved->requirements[1].spec.size.nominal, ==, 39 * DC_MM);
    close_windows();
}

static void test_closing_asks(void)
{
    DcWindow *window = open_and_edit();
    press("ctrl+w");
    click_text(wait_for_dialog("Save Changes to “Pulley”?"), "Cancel");
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
    g_assert_cmpint(saved_size(), ==, 60 * DC_MM);
    press("ctrl+w");
    click_text(wait_for_dialog("Save Changes to “Pulley”?"), "Save");
    WAIT_UNTIL(!find_text(NULL, "Export PDF"));
    g_assert_cmpint(saved_size(), ==, 61 * DC_MM);
    g_assert_false(has_autosave());
}

static void test_a_failed_save_keeps_the_edits(void)
{
    DcWindow *window = open_and_edit();
    g_autofree char *path = home_path("pulley.dimchain");
    g_assert_cmpint(g_unlink(path), ==, 0);
    g_assert_cmpint(g_mkdir(path, 0700), ==, 0);
    press("ctrl+s");
    click_text(wait_for_dialog("Cannot Save “pulley.dimchain”"), "Close");
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "• Pulley");

    g_assert_cmpint(g_rmdir(path), ==, 0);
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
    press("ctrl+s");
    WAIT_UNTIL(g_file_test(path, G_FILE_TEST_EXISTS));
    g_assert_cmpint(saved_size(), ==, 61 * DC_MM);
    close_windows();
}

static void write_elsewhere(const char *size)
{
    g_autofree char *path = home_path("pulley.dimchain");
    g_autoptr(DcPlan) plan = load_case("pulley");
    g_autofree char *original = dc_plan_text(plan);
    g_autoptr(GString) text = g_string_new(original);
    g_assert_cmpuint(g_string_replace(text, "60 -0.74", size, 1), ==, 1);
    g_assert_true(g_file_set_contents(path, text->str, -1, NULL));
}

static void test_a_file_that_changes_on_disk(void)
{
    DcWindow *window = open_and_edit();
    write_elsewhere("62 -0.74");
    click_text(wait_for_dialog("The File Has Changed on Disk"), "Keep This One");
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
    press("ctrl+s");
    click_text(wait_for_dialog("Overwrite the Other Version?"), "Cancel");
    g_assert_cmpint(saved_size(), ==, 62 * DC_MM);

    write_elsewhere("63 -0.74");
    click_text(wait_for_dialog("The File Has Changed on Disk"), "Reload");
    WAIT_UNTIL(first_size(plan_in(window)) == 63 * DC_MM && gtk_window_is_active(GTK_WINDOW(window)));
    press("ctrl+z");
    WAIT_UNTIL(first_size(plan_in(window)) == 61 * DC_MM);
    close_windows();
}

static void test_a_lost_file_leaves_the_plan_unsaved(void)
{
    DcWindow *window = open_window("pulley");
    g_autofree char *path = home_path("pulley.dimchain");
    g_assert_cmpint(g_remove(path), ==, 0);
    WAIT_UNTIL(g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(window)), "•"));
    press("ctrl+w");
    click_text(wait_for_dialog("Save Changes to"), "Cancel");
    close_windows();
}

static void test_the_start_page(void)
{
    open_window("bore-60");
    press("ctrl+shift+n");
    click_text(NULL, "Stepped pin");
    wait_for_text(NULL, "B = A1 − A2");
    close_windows();

    DcWindow *window = open_window(NULL);
    click_text(find_named(window, "recent"), "bore-60.dimchain");
    WAIT_UNTIL(dc_window_document(window));
    press("ctrl+question");
    wait_for_text(NULL, "Pin the found size");
    close_windows();
}

static void test_help(void)
{
    open_window("pulley");
    press("F1");
    GtkWidget *help = wait_for_dialog("A first plan: the pulley");
    GtkListBox *contents = GTK_LIST_BOX(find_named(help, "contents"));
    click(GTK_WIDGET(gtk_list_box_get_row_at_index(contents, 0)));
    for (int i = 1; gtk_list_box_get_row_at_index(contents, i); i++) {
        press("Down");
        WAIT_UNTIL(gtk_list_box_row_is_selected(gtk_list_box_get_row_at_index(contents, i)));
    }
    wait_for_text(help, "./dev bench");

    gtk_widget_activate_action(help, "help.open", "s", "format.md#limits");
    wait_for_text(help, "The plan file");
    WAIT_UNTIL(gtk_adjustment_get_value(gtk_scrolled_window_get_vadjustment(
                   GTK_SCROLLED_WINDOW(find_named(help, "scroller")))) > 1000);
    press("alt+Left");
    wait_for_text(help, "./dev bench");

    /* The name of this page ends with that of another. */
    gtk_widget_activate_action(help, "help.open", "s", "link-tables.md");
    wait_for_text(help, "Columns that are not used");
    press("alt+Left");
    wait_for_text(help, "./dev bench");
    press("Escape");
    WAIT_UNTIL(!find_text(NULL, "./dev bench"));
    close_windows();
}

static GdkContentProvider *offer_file(GFile *file)
{
    return gdk_content_provider_new_typed(GDK_TYPE_FILE_LIST, gdk_file_list_new_from_array(&file, 1));
}

/* GTK begins a drag, and finds its target, only while the pointer moves. */
static gboolean is_ready_for_a_drop(DcWindow *window)
{
    xdotool("mousemove_relative 30 0");
    xdotool("mousemove_relative -- -30 0");
    return (gtk_widget_get_state_flags(GTK_WIDGET(window)) & GTK_STATE_FLAG_DROP_ACTIVE) != 0;
}

static void test_a_dropped_file_opens(void)
{
    DcWindow *window = open_window(NULL);
    g_autofree char *path = test_path("cases/shaft-110.dimchain");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    GtkWidget *handle = wait_for_text(window, "Examples");
    GtkDragSource *source = gtk_drag_source_new();
    g_signal_connect_swapped(source, "prepare", G_CALLBACK(offer_file), file);
    gtk_widget_add_controller(handle, GTK_EVENT_CONTROLLER(source));

    point_at(handle, (DcPoint){20, 8});
    xdotool("mousedown 1");
    xdotool("mousemove_relative 30 0");
    WAIT_UNTIL(is_ready_for_a_drop(window));
    xdotool("mouseup 1");
    wait_for_text(window, "Shaft, 110 mm");
    WAIT_UNTIL(dc_window_document(window));
    close_windows();
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/files/kill", test_work_is_restored_after_a_kill);
    g_test_add_func("/files/closing", test_closing_asks);
    g_test_add_func("/files/failed-save", test_a_failed_save_keeps_the_edits);
    g_test_add_func("/files/changed-on-disk", test_a_file_that_changes_on_disk);
    g_test_add_func("/files/lost", test_a_lost_file_leaves_the_plan_unsaved);
    g_test_add_func("/files/start-page", test_the_start_page);
    g_test_add_func("/files/help", test_help);
    g_test_add_func("/files/drop", test_a_dropped_file_opens);
    return driver_run(g_test_run);
}
