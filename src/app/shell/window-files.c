/* Opening, saving and closing, with the questions that keep work from being lost. */
#include "app/shell/window-private.h"

#include "app/dialogs/dialogs.h"
#include "app/dialogs/import-dialog.h"
#include "app/document/editing.h"
#include "app/shell/start-page.h"
#include "base/text-file.h"
#include "import/open.h"

static const char *const plan_suffixes[] = {"dimchain", NULL};

static DcWindow *window_with(DcWindow *self, GFile *file)
{
    for (const GList *each = gtk_application_get_windows(gtk_window_get_application(GTK_WINDOW(self))); each;
         each = each->next) {
        DcStorage *storage = DC_IS_WINDOW(each->data) ? DC_WINDOW(each->data)->storage : NULL;
        if (storage && dc_storage_path(storage) &&
            g_strcmp0(dc_storage_path(storage), g_file_peek_path(file)) == 0)
            return each->data;
    }
    return NULL;
}

/* A table opens as a plan with no file, so that saving never writes over it. */
static void show_table(GtkWindow *window, DcPlan *plan)
{
    g_autoptr(DcStorage) storage = dc_storage_new(plan);
    dc_window_show(DC_WINDOW(window), storage);
}

void dc_window_open(DcWindow *self, GFile *file)
{
    DcWindow *open = window_with(self, file);
    g_autoptr(GError) error = NULL;
    g_autofree char *path = open ? NULL : dc_local_path(file, &error);
    g_autoptr(GBytes) bytes = path ? dc_file_read(path, &error) : NULL;
    if (bytes && dc_file_is_link_table(path, bytes)) {
        dc_open_table(GTK_WINDOW(self), bytes, show_table);
        dc_recent_add(path);
        return;
    }
    g_autoptr(DcStorage) storage = bytes ? dc_storage_open(path, bytes, &error) : NULL;
    if (storage) {
        dc_window_show(self, storage);
        dc_recent_add(path);
        return;
    }
    gtk_window_present(GTK_WINDOW(open ? open : self));
    if (error)
        dc_show_file_error(GTK_WINDOW(self), _("Cannot Open “%s”"), file, error);
}

static void open_chosen(GtkWindow *window, GFile *file)
{
    dc_window_open(DC_WINDOW(window), file);
}

static void on_open(G_GNUC_UNUSED GSimpleAction *action, GVariant *uri, gpointer self)
{
    g_autoptr(GFile) file = uri ? g_file_new_for_uri(g_variant_get_string(uri, NULL)) : NULL;
    const DcFileRequest request = {.title = _("Open a Plan"),
                                   .action = GTK_FILE_CHOOSER_ACTION_OPEN,
                                   .filter_name = _("Plans and tables of links"),
                                   .suffixes = (const char *const[]){"dimchain", "csv", "tsv", "xlsx", NULL}};
    if (file)
        dc_window_open(self, file);
    else
        dc_choose_file(self, &request, open_chosen);
}

static void import_chosen(GtkWindow *window, GFile *file)
{
    dc_import_table_file(window, dc_window_document(DC_WINDOW(window)), file);
}

static void on_import(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer self)
{
    const DcFileRequest request = {.title = _("Import Links"),
                                   .action = GTK_FILE_CHOOSER_ACTION_OPEN,
                                   .filter_name = _("Tables"),
                                   .suffixes = dc_table_suffixes};
    dc_choose_file(self, &request, import_chosen);
}

/* A table dropped on a plan is for that plan. */
static gboolean on_drop(DcWindow *self, const GValue *value)
{
    g_autoptr(GSList) files = gdk_file_list_get_files(g_value_get_boxed(value));
    for (const GSList *each = files; each; each = each->next) {
        const char *path = g_file_peek_path(each->data);
        (self->storage && path && dc_path_is_table(path) ? import_chosen : open_chosen)(GTK_WINDOW(self),
                                                                                        each->data);
    }
    return TRUE;
}

void dc_window_choose_output(DcWindow *self, const char *title, const char *filter_name,
                             const char *const *suffixes, DcFileChosen chosen)
{
    const char *path = dc_storage_path(self->storage);
    g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
    g_autoptr(GFile) folder = file ? g_file_get_parent(file) : NULL;
    g_autofree char *stem =
        file ? dc_file_display_name(file) : g_strdelimit(dc_storage_title(self->storage), "/\n", ' ');
    if (g_str_has_suffix(stem, ".dimchain"))
        *strrchr(stem, '.') = '\0';
    g_autofree char *name = g_strconcat(stem, ".", suffixes[0], NULL);
    dc_choose_file(GTK_WINDOW(self),
                   &(DcFileRequest){.title = title,
                                    .action = GTK_FILE_CHOOSER_ACTION_SAVE,
                                    .filter_name = filter_name,
                                    .suffixes = suffixes,
                                    .folder = folder,
                                    .name = name},
                   chosen);
}

static gboolean close_now(gpointer window)
{
    gtk_window_close(window);
    return G_SOURCE_REMOVE;
}

/* Not at once: the dialog that asked still holds on to its parent. */
static void close_for_good(DcWindow *self)
{
    self->may_close = TRUE;
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, close_now, g_object_ref(self), g_object_unref);
}

static void save_chosen(GtkWindow *window, GFile *file)
{
    DcWindow *self = DC_WINDOW(window);
    g_autoptr(GError) error = NULL;
    g_autofree char *path = dc_local_path(file, &error);
    if (!path || !dc_storage_save(self->storage, path, &error)) {
        dc_show_file_error(window, _("Cannot Save “%s”"), file, error);
        return;
    }
    dc_recent_add(path);
    if (self->close_when_saved)
        close_for_good(self);
}

static void save_as(DcWindow *self)
{
    dc_window_choose_output(self, _("Save the Plan"), _("Dimchain plans"), plan_suffixes, save_chosen);
}

static void on_conflict_answer(DcWindow *self, const char *response)
{
    g_autoptr(GFile) file = g_file_new_for_path(dc_storage_path(self->storage));
    if (g_str_equal(response, "overwrite"))
        save_chosen(GTK_WINDOW(self), file);
    else if (g_str_equal(response, "save-as"))
        save_as(self);
}

static void save(DcWindow *self)
{
    if (!dc_storage_path(self->storage)) {
        save_as(self);
    } else if (!dc_storage_differs_on_disk(self->storage)) {
        on_conflict_answer(self, "overwrite");
    } else {
        const DcResponse responses[] = {
            {.id = "cancel", .label = _("_Cancel")},
            {.id = "overwrite", .label = _("_Overwrite"), .appearance = ADW_RESPONSE_DESTRUCTIVE},
            {.id = "save-as", .label = _("Save _As…"), .appearance = ADW_RESPONSE_SUGGESTED}};
        AdwMessageDialog *dialog = dc_ask(GTK_WINDOW(self), _("Overwrite the Other Version?"),
                                          _("Another program has changed the file since it was opened. "
                                            "Saving over it loses those changes."),
                                          responses, G_N_ELEMENTS(responses));
        g_signal_connect_object(dialog, "response", G_CALLBACK(on_conflict_answer), self, G_CONNECT_SWAPPED);
    }
}

static void on_save(GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer data)
{
    DcWindow *self = data;
    self->close_when_saved = FALSE;
    dc_workspace_finish_typing(self->workspace);
    (g_str_equal(g_action_get_name(G_ACTION(action)), "save") ? save : save_as)(self);
}

static void on_close_answer(DcWindow *self, const char *response)
{
    self->close_when_saved = g_str_equal(response, "save");
    if (self->close_when_saved)
        save(self);
    else if (g_str_equal(response, "discard"))
        close_for_good(self);
}

static gboolean on_close_request(DcWindow *self)
{
    if (!self->storage)
        return GDK_EVENT_PROPAGATE;
    dc_workspace_finish_typing(self->workspace);
    if (self->may_close || !dc_storage_is_modified(self->storage)) {
        dc_storage_close(self->storage);
        return GDK_EVENT_PROPAGATE;
    }
    g_autofree char *title = dc_storage_title(self->storage);
    g_autofree char *heading = g_strdup_printf(_("Save Changes to “%s”?"), title);
    const DcResponse responses[] = {
        {.id = "cancel", .label = _("_Cancel")},
        {.id = "discard", .label = _("_Discard"), .appearance = ADW_RESPONSE_DESTRUCTIVE},
        {.id = "save", .label = _("_Save"), .appearance = ADW_RESPONSE_SUGGESTED}};
    AdwMessageDialog *dialog =
        dc_ask(GTK_WINDOW(self), heading, _("Changes that are not saved will be lost."), responses,
               G_N_ELEMENTS(responses));
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_close_answer), self, G_CONNECT_SWAPPED);
    return GDK_EVENT_STOP;
}

static void on_reload_answer(DcWindow *self, const char *response)
{
    g_autoptr(GError) error = NULL;
    if (g_str_equal(response, "reload") && !dc_storage_reload(self->storage, &error))
        dc_show_error(GTK_WINDOW(self), _("Cannot Reload the Plan"), error);
}

static void on_changed_on_disk(DcWindow *self)
{
    dc_workspace_finish_typing(self->workspace);
    const DcResponse responses[] = {{.id = "keep", .label = _("_Keep This One")},
                                    {.id = "reload", .label = _("_Reload")}};
    AdwMessageDialog *dialog =
        dc_ask(GTK_WINDOW(self), _("The File Has Changed on Disk"),
               _("Another program has written it. If you reload, Undo brings back the plan as it is here."),
               responses, G_N_ELEMENTS(responses));
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_reload_answer), self, G_CONNECT_SWAPPED);
}

static void on_autosave_failed(DcWindow *self, const char *cause)
{
    g_autofree char *text = g_strdup_printf(_("Autosave failed: %s"), cause);
    dc_tell(GTK_WIDGET(self), text);
}

void dc_window_watch_file(DcWindow *self)
{
    g_signal_connect_object(self->storage, "changed-on-disk", G_CALLBACK(on_changed_on_disk), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->storage, "autosave-failed", G_CALLBACK(on_autosave_failed), self,
                            G_CONNECT_SWAPPED);
}

void dc_window_init_files(DcWindow *self)
{
    static const GActionEntry actions[] = {
        {"open", on_open}, {"open-uri", on_open, "s"}, {"import", on_import},
        {"save", on_save}, {"save-as", on_save},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
