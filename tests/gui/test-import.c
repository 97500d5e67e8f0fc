/* The preview of a table of links, and names that a portal grants. */
#include "driver.h"

#include "import/links/headings.h"

#include <glib/gstdio.h>

static char *saved(const char *name, const char *contents)
{
    char *path = home_path(name);
    g_assert_true(g_file_set_contents(path, contents, -1, NULL));
    return path;
}

static DcWindow *open_table(const char *contents)
{
    DcWindow *window = open_window(NULL);
    g_autofree char *path = saved("stack.csv", contents);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    dc_window_open(window, file);
    return window;
}

static void choose(GtkWidget *dialog, GtkWidget *menu, const char *label)
{
    click(menu);
    click_text(menu, label);
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(dialog)));
}

static void test_a_clean_table_opens_at_once(void)
{
    DcWindow *window = open_table("name,nominal,plus_tol,minus_tol,sign\nA,60,0.1,0.2,+\n");
    wait_for_text(window, "59.8..60.1");
    close_windows();
}

static void test_a_column_is_assigned_by_hand(void)
{
    DcWindow *window =
        open_table("name,nominal,scatter,sign\ncase,60,0.1,1\nshaft,59.5,0.05,-1\ngap,0.3..0.7,,=\n");
    GtkWidget *dialog = wait_for_dialog("The column “scatter” is not used.");
    choose(dialog, wait_for_text(dialog, "What column 3 holds"), "± tolerance");
    WAIT_UNTIL(!find_text(dialog, "is not used"));
    click_text(dialog, "Apply");
    wait_for_text(window, "The chain holds");
    g_assert_cmpint(solution_of(window)->chains[0].min, ==, 350 * DC_MICRON);
    close_windows();
}

static void test_a_refused_table_can_be_put_right(void)
{
    DcWindow *window = open_table("Pieza,Cota\nA,60 ±0.1\n");
    GtkWidget *dialog = wait_for_dialog("No header names a column of sizes");
    g_assert_false(gtk_widget_get_sensitive(find_named(dialog, "apply")));
    choose(dialog, wait_for_text(dialog, "What column 2 holds"), dc_column_role_label(DC_COLUMN_SIZE));
    wait_for_text(dialog, "Links: 1.");
    click_text(dialog, "Apply");
    wait_for_text(window, "59.9..60.1");
    close_windows();
}

static void test_the_encoding_is_chosen(void)
{
    DcWindow *window = open_table("name;size;sign\n\xd8"
                                  "2;60 +0,1;+\n");
    GtkWidget *dialog = wait_for_dialog("Ш2");
    choose(dialog, find_named(dialog, "encoding"), "Western (Windows-1252)");
    wait_for_text(dialog, "Ø2");
    click_text(dialog, "Apply");
    WAIT_UNTIL(dc_window_document(window));
    g_assert_cmpstr(plan_in(window)->links[0].id, ==, "Ø2");
    close_windows();
}

/* Saves or exports to a name with no extension in a new @folder, and returns what is in that folder then. */
static char *written_by(const char *keys, const char *folder, const char *start)
{
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_autofree char *path = g_build_filename(folder, "chosen", NULL);
    DcWindow *window = open_window("pulley");
    press(keys);
    answer_file_chooser(path);
    WAIT_UNTIL(!find_text(NULL, "Other Locations") && gtk_window_is_active(GTK_WINDOW(window)));
    close_windows();

    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    char *name = g_strdup(g_dir_read_name(files));
    g_assert_null(g_dir_read_name(files));
    g_autofree char *written = g_build_filename(folder, name, NULL);
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(written, &contents, NULL, NULL));
    g_assert_true(g_str_has_prefix(contents, start));
    return name;
}

static void test_a_portal_gets_the_very_name(void)
{
    static const struct {
        const char *keys;
        const char *folder;
        const char *start;
        const char *name;
    } saves[] = {
        {.keys = "ctrl+shift+s", .folder = "run/doc/1f2e", .start = "{", .name = "chosen"},
        {.keys = "ctrl+e", .folder = "run/doc/3d4c", .start = "%PDF", .name = "chosen"},
        {.keys = "ctrl+shift+s", .folder = "plans", .start = "{", .name = "chosen.dimchain"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(saves); i++) {
        g_autofree char *folder = home_path(saves[i].folder);
        g_autofree char *name = written_by(saves[i].keys, folder, saves[i].start);
        g_assert_cmpstr(name, ==, saves[i].name);
    }
}

int main(int argc, char **argv)
{
    /* The document portal is mounted in this folder. */
    g_autofree char *runtime = home_path("run");
    g_setenv("XDG_RUNTIME_DIR", runtime, TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/import/clean", test_a_clean_table_opens_at_once);
    g_test_add_func("/import/assign", test_a_column_is_assigned_by_hand);
    g_test_add_func("/import/refused", test_a_refused_table_can_be_put_right);
    g_test_add_func("/import/encoding", test_the_encoding_is_chosen);
    g_test_add_func("/import/portal", test_a_portal_gets_the_very_name);
    return driver_run(g_test_run);
}
