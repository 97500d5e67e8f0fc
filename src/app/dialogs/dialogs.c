#include "app/dialogs/dialogs.h"

typedef struct {
    GtkWindow *parent; /* weak */
    DcFileChosen chosen;
    char *suffix; /* for a save */
} Choice;

char *dc_file_display_name(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);
    return g_filename_display_name(name ? name : "");
}

/* The document portal grants one name. A write to any other goes to a hidden file that the user never sees.
 */
static gboolean may_be_from_portal(const char *path)
{
    g_autofree char *mount = g_build_filename(g_get_user_runtime_dir(), "doc", G_DIR_SEPARATOR_S, NULL);
    return g_str_has_prefix(path, mount) || g_file_test("/.flatpak-info", G_FILE_TEST_EXISTS) ||
           g_getenv("SNAP") || g_strcmp0(g_getenv("GTK_USE_PORTAL"), "1") == 0;
}

/* A file of the completed name is left alone: the user was not asked about replacing that one. */
static GFile *with_suffix(GFile *file, const char *suffix)
{
    g_autofree char *path = g_file_get_path(file);
    g_autofree char *name = g_file_get_basename(file);
    const char *dot = strrchr(name, '.');
    if (!path || !suffix || (dot && g_ascii_isalpha(dot[1])) || may_be_from_portal(path))
        return g_object_ref(file);
    g_autofree char *longer = g_strconcat(path, ".", suffix, NULL);
    return g_file_test(longer, G_FILE_TEST_EXISTS) ? g_object_ref(file) : g_file_new_for_path(longer);
}

static void on_response(GtkFileChooserNative *chooser, int response, Choice *choice)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
    if (file && choice->parent) {
        g_autoptr(GFile) named = with_suffix(file, choice->suffix);
        choice->chosen(choice->parent, named);
    }
    g_clear_weak_pointer(&choice->parent);
    g_free(choice->suffix);
    g_free(choice);
    g_object_unref(chooser);
}

void dc_choose_file(GtkWindow *parent, const DcFileRequest *request, DcFileChosen chosen)
{
    /* GTK does not keep a native chooser alive; the response lets it go. */
    GtkFileChooserNative *native =
        gtk_file_chooser_native_new(request->title, parent, request->action, NULL, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(native);
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, request->filter_name);
    for (guint i = 0; request->suffixes[i]; i++)
        gtk_file_filter_add_suffix(filter, request->suffixes[i]);
    gtk_file_chooser_add_filter(chooser, filter);
    if (request->action == GTK_FILE_CHOOSER_ACTION_OPEN) {
        g_autoptr(GtkFileFilter) any = gtk_file_filter_new();
        gtk_file_filter_set_name(any, _("All files"));
        gtk_file_filter_add_pattern(any, "*");
        gtk_file_chooser_add_filter(chooser, any);
    }
    if (request->folder)
        gtk_file_chooser_set_current_folder(chooser, request->folder, NULL);
    if (request->name)
        gtk_file_chooser_set_current_name(chooser, request->name);

    Choice *choice = g_new0(Choice, 1);
    g_set_weak_pointer(&choice->parent, parent);
    choice->chosen = chosen;
    choice->suffix = request->action == GTK_FILE_CHOOSER_ACTION_SAVE ? g_strdup(request->suffixes[0]) : NULL;
    g_signal_connect(native, "response", G_CALLBACK(on_response), choice);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(native), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(native));
}

char *dc_local_path(GFile *file, GError **error)
{
    char *path = g_file_get_path(file);
    if (!path)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, _("it is not a local file"));
    return path;
}

AdwMessageDialog *dc_ask(GtkWindow *parent, const char *heading, const char *body,
                         const DcResponse *responses, guint n_responses)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, heading, body));
    for (guint i = 0; i < n_responses; i++) {
        adw_message_dialog_add_response(dialog, responses[i].id, responses[i].label);
        adw_message_dialog_set_response_appearance(dialog, responses[i].id, responses[i].appearance);
    }
    adw_message_dialog_set_close_response(dialog, responses[0].id);
    adw_message_dialog_set_default_response(dialog, responses[n_responses - 1].id);
    gtk_window_present(GTK_WINDOW(dialog));
    return dialog;
}

void dc_show_error(GtkWindow *parent, const char *heading, const GError *error)
{
    g_autofree char *cause = g_utf8_make_valid(error->message, -1);
    dc_ask(parent, heading, cause, &(DcResponse){.id = "close", .label = _("_Close")}, 1);
}

void dc_show_file_error(GtkWindow *parent, const char *heading, GFile *file, const GError *error)
{
    g_autofree char *name = dc_file_display_name(file);
    g_autofree char *title = g_strdup_printf(heading, name);
    dc_show_error(parent, title, error);
}
