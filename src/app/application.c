#include "app/application.h"

#include "app/document/editing.h"
#include "app/shell/help-window.h"
#include "app/shell/settings.h"
#include "app/shell/window.h"
#include "app/tables/tables-window.h"
#include "app/widgets/theme.h"
#include "base/program-files.h"
#include "reference/shop.h"

struct _DcApplication {
    AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(DcApplication, dc_application, ADW_TYPE_APPLICATION)

static void on_quit(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer self)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(self));
    for (GList *each = windows; each; each = each->next)
        gtk_window_close(each->data);
}

static void on_new_window(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                          gpointer self)
{
    gtk_window_present(GTK_WINDOW(dc_window_new(self)));
}

static void present_only(GtkApplication *self, GType type)
{
    const GList *each = gtk_application_get_windows(self);
    while (each && G_OBJECT_TYPE(each->data) != type)
        each = each->next;
    gtk_window_present(each ? each->data : g_object_new(type, "application", self, NULL));
}

static void on_tables(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer self)
{
    /* Another program may have changed them. */
    dc_shop_reload(dc_shop());
    present_only(self, DC_TYPE_TABLES_WINDOW);
}

static void on_help(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer self)
{
    present_only(self, DC_TYPE_HELP_WINDOW);
}

static void on_about(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer self)
{
    adw_show_about_window(gtk_application_get_active_window(self), "application-name", "Dimchain",
                          "application-icon", DC_APP_ID, "version", DC_VERSION, "comments",
                          _("Dimensional analysis of machining processes, coated parts included"),
                          "license-type", GTK_LICENSE_GPL_3_0, NULL);
}

static AdwColorScheme colour_scheme_named(const char *name)
{
    if (g_str_equal(name, "dark"))
        return ADW_COLOR_SCHEME_FORCE_DARK;
    return g_str_equal(name, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT : ADW_COLOR_SCHEME_DEFAULT;
}

static void on_style(GSimpleAction *action, GVariant *state, G_GNUC_UNUSED gpointer self)
{
    const char *name = g_variant_get_string(state, NULL);
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), colour_scheme_named(name));
    g_simple_action_set_state(action, state);
    g_autoptr(GVariant) saved = dc_settings() ? g_settings_get_value(dc_settings(), "style") : NULL;
    if (saved && !g_variant_equal(saved, state))
        g_settings_set_value(dc_settings(), "style", state);
}

static void startup(GApplication *application)
{
    static const GActionEntry actions[] = {{"quit", on_quit},     {"new-window", on_new_window},
                                           {"about", on_about},   {"help", on_help},
                                           {"tables", on_tables}, {"style", NULL, "s", "'system'", on_style}};
    static const struct {
        const char *action;
        const char *keys[4];
    } shortcuts[] = {
        {.action = "app.quit", .keys = {"<Control>q"}},
        {.action = "app.new-window", .keys = {"<Control><Shift>n"}},
        {.action = "app.tables", .keys = {"<Control>r"}},
        {.action = "app.help", .keys = {"F1"}},
        {.action = "window.close", .keys = {"<Control>w"}},
        {.action = "win.new-part", .keys = {"<Control>n"}},
        {.action = "win.open", .keys = {"<Control>o"}},
        {.action = "win.save", .keys = {"<Control>s"}},
        {.action = "win.save-as", .keys = {"<Control><Shift>s"}},
        {.action = "win.export", .keys = {"<Control>e"}},
        {.action = "win.print", .keys = {"<Control>p"}},
        {.action = "win.copy-scheme", .keys = {"<Control><Shift>c"}},
        {.action = "win.lesson", .keys = {"F5"}},
        {.action = "win.undo", .keys = {"<Control>z"}},
        {.action = "win.redo", .keys = {"<Control><Shift>z", "<Control>y"}},
        {.action = "win.view::part", .keys = {"<Alt>1"}},
        {.action = "win.view::axial", .keys = {"<Alt>2"}},
        {.action = "win.view::diametral", .keys = {"<Alt>3"}},
        {.action = "win.view::free", .keys = {"<Alt>4"}},
        {.action = "win.view::table", .keys = {"<Alt>5"}},
        {.action = "win.view::cards", .keys = {"<Alt>6"}},
        {.action = "win.view::coatings", .keys = {"<Alt>7"}},
        {.action = "win.view::statistics", .keys = {"<Alt>8"}},
        {.action = "win.view::sheets", .keys = {"<Alt>9"}},
        {.action = "edit.zoom-in", .keys = {"<Control>plus", "<Control>equal", "<Control>KP_Add"}},
        {.action = "edit.zoom-out", .keys = {"<Control>minus", "<Control>KP_Subtract"}},
        {.action = "edit.zoom-fit", .keys = {"<Control>0", "<Control>KP_0"}},
        {.action = "edit.advice", .keys = {"F9"}},
        {.action = "edit.pin", .keys = {"F4"}},
        {.action = "edit.release", .keys = {"<Shift>F4"}},
        {.action = "edit.move-up", .keys = {"<Alt>Up"}},
        {.action = "edit.move-down", .keys = {"<Alt>Down"}},
        {.action = "edit.duplicate", .keys = {"<Control>d"}},
        {.action = "edit.add-operation", .keys = {"<Control>t"}},
        {.action = "edit.properties", .keys = {"<Alt>Return"}},
        {.action = "edit.settings", .keys = {"<Control>comma"}},
    };
    G_APPLICATION_CLASS(dc_application_parent_class)->startup(application);
    dc_theme_install();
    g_autofree char *icons =
        dc_find_beside_program("data", "share/icons/hicolor/scalable/apps", DC_APP_ID ".svg");
    if (icons)
        gtk_icon_theme_add_search_path(gtk_icon_theme_get_for_display(gdk_display_get_default()), icons);
    gtk_window_set_default_icon_name(DC_APP_ID);
    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions), application);
    g_autoptr(GVariant) style = dc_settings() ? g_settings_get_value(dc_settings(), "style") : NULL;
    if (style)
        g_action_group_change_action_state(G_ACTION_GROUP(application), "style", style);
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        gtk_application_set_accels_for_action(GTK_APPLICATION(application), shortcuts[i].action,
                                              shortcuts[i].keys);
}

/* Opens a window on each plan that a crash left unsaved. Returns whether there were any. */
static gboolean recover(GApplication *application)
{
    g_autoptr(GArray) found = dc_autosave_recover_all();
    for (guint i = 0; i < found->len; i++) {
        g_autoptr(DcStorage) storage = dc_storage_recover(&g_array_index(found, DcRecovered, i));
        DcWindow *window = dc_window_show(dc_window_new(GTK_APPLICATION(application)), storage);
        dc_tell(GTK_WIDGET(window), _("Unsaved work was restored."));
    }
    return found->len > 0;
}

static void activate(GApplication *application)
{
    if (!recover(application))
        on_new_window(NULL, NULL, application);
}

static void open_files(GApplication *application, GFile **files, int n_files, G_GNUC_UNUSED const char *hint)
{
    recover(application);
    GtkWindow *active = gtk_application_get_active_window(GTK_APPLICATION(application));
    DcWindow *window = DC_IS_WINDOW(active) ? DC_WINDOW(active) : dc_window_new(GTK_APPLICATION(application));
    for (int i = 0; i < n_files; i++)
        dc_window_open(window, files[i]);
}

static int handle_local_options(GApplication *application, GVariantDict *options)
{
    const char *path = NULL;
    if (g_variant_dict_lookup(options, "tables", "^&ay", &path)) {
        dc_shop_use_file(dc_shop(), path);
        /* A Dimchain that is running already has other tables. */
        g_application_set_flags(application, g_application_get_flags(application) | G_APPLICATION_NON_UNIQUE);
    }
    return -1;
}

static void dc_application_class_init(DcApplicationClass *klass)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(klass);
    application_class->handle_local_options = handle_local_options;
    application_class->startup = startup;
    application_class->activate = activate;
    application_class->open = open_files;
}

static void dc_application_init(DcApplication *self)
{
    g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[PLAN…]"));
    g_application_add_main_option(G_APPLICATION(self), "tables", 0, 0, G_OPTION_ARG_FILENAME,
                                  _("The database of the shop's own rows"), _("FILE"));
}

DcApplication *dc_application_new(void)
{
    return g_object_new(DC_TYPE_APPLICATION, "application-id", DC_APP_ID, "flags", G_APPLICATION_HANDLES_OPEN,
                        "resource-base-path", "/dimchain", NULL);
}
