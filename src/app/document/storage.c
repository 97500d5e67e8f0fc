#include "app/document/storage.h"

#include "base/file-write.h"
#include "base/text-file.h"
#include "import/open.h"
#include "plan/plan-file.h"

#define AUTOSAVE_DELAY_MS 800

struct _DcStorage {
    GObject parent_instance;
    DcDocument *document;
    char *path;
    char *checksum; /* of the file as it was last read or written */
    char *told;     /* of the other program's version that the user has heard of */
    DcPlan *saved;  /* NULL if the file has none of the document's states */
    DcAutosave *autosave;
    guint autosave_timer;
    gboolean autosave_failed;
    gboolean file_lost;
    GFileMonitor *monitor;
};

G_DEFINE_FINAL_TYPE(DcStorage, dc_storage, G_TYPE_OBJECT)

static guint changed_signal, changed_on_disk_signal, autosave_failed_signal;

static void replace(char **member, const char *value)
{
    G_GNUC_UNUSED g_autofree char *old = *member;
    *member = g_strdup(value);
}

static char *checksum_of(GBytes *bytes)
{
    return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
}

/* NULL if there is no file to be lost. */
static char *checksum_on_disk(DcStorage *self)
{
    g_autoptr(GBytes) bytes = self->path ? dc_file_read(self->path, NULL) : NULL;
    return bytes ? checksum_of(bytes) : NULL;
}

gboolean dc_storage_differs_on_disk(DcStorage *self)
{
    g_autofree char *now = checksum_on_disk(self);
    return now && g_strcmp0(now, self->checksum) != 0;
}

static void update(DcStorage *self);

/* Once the file is gone or is another's, the window has the only copy of the plan. */
static void check_file(DcStorage *self)
{
    g_autofree char *now = checksum_on_disk(self);
    const gboolean lost = self->path && g_strcmp0(now, self->checksum) != 0;
    if (lost != self->file_lost) {
        self->file_lost = lost;
        update(self);
    }
}

static void on_file_event(DcStorage *self, G_GNUC_UNUSED GFile *file, G_GNUC_UNUSED GFile *other,
                          GFileMonitorEvent event)
{
    if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT || event == G_FILE_MONITOR_EVENT_DELETED)
        check_file(self);
    g_autofree char *now = event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT ? checksum_on_disk(self) : NULL;
    if (!now || g_strcmp0(now, self->checksum) == 0 || g_strcmp0(now, self->told) == 0)
        return;
    replace(&self->told, now);
    g_signal_emit(self, changed_on_disk_signal, 0);
}

static void set_file(DcStorage *self, const char *path, const char *checksum)
{
    replace(&self->checksum, checksum);
    if (g_strcmp0(path, self->path) == 0)
        return;
    replace(&self->path, path);
    g_clear_object(&self->monitor);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_file_event), self, G_CONNECT_SWAPPED);
}

static gboolean write_autosave(gpointer data)
{
    DcStorage *self = data;
    self->autosave_timer = 0;
    g_autoptr(GError) error = NULL;
    const gboolean failed = !dc_autosave_write(self->autosave, dc_document_plan(self->document), self->path,
                                               self->checksum, &error);
    if (failed && !self->autosave_failed)
        g_signal_emit(self, autosave_failed_signal, 0, error->message);
    self->autosave_failed = failed;
    return G_SOURCE_REMOVE;
}

static void update(DcStorage *self)
{
    /* The timer is not put off by further edits, or steady work would never be copied. */
    if (!dc_storage_is_modified(self))
        dc_storage_close(self);
    else if (!self->autosave_timer)
        self->autosave_timer = g_timeout_add(AUTOSAVE_DELAY_MS, write_autosave, self);
    g_signal_emit(self, changed_signal, 0);
}

static void mark_saved(DcStorage *self)
{
    g_clear_pointer(&self->saved, dc_plan_unref);
    self->saved = dc_plan_ref(dc_document_plan(self->document));
    self->file_lost = FALSE;
    update(self);
}

static void finalize(GObject *object)
{
    DcStorage *self = DC_STORAGE(object);
    g_clear_handle_id(&self->autosave_timer, g_source_remove);
    g_clear_object(&self->monitor);
    g_clear_pointer(&self->saved, dc_plan_unref);
    dc_autosave_free(self->autosave);
    g_object_unref(self->document);
    g_free(self->path);
    g_free(self->checksum);
    g_free(self->told);
    G_OBJECT_CLASS(dc_storage_parent_class)->finalize(object);
}

static void dc_storage_class_init(DcStorageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    changed_signal =
        g_signal_new("changed", DC_TYPE_STORAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    changed_on_disk_signal = g_signal_new("changed-on-disk", DC_TYPE_STORAGE, G_SIGNAL_RUN_LAST, 0, NULL,
                                          NULL, NULL, G_TYPE_NONE, 0);
    autosave_failed_signal = g_signal_new("autosave-failed", DC_TYPE_STORAGE, G_SIGNAL_RUN_LAST, 0, NULL,
                                          NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void dc_storage_init(DcStorage *self)
{
    self->autosave = dc_autosave_new();
}

DcStorage *dc_storage_new(DcPlan *plan)
{
    DcStorage *self = g_object_new(DC_TYPE_STORAGE, NULL);
    self->document = dc_document_new(plan);
    g_signal_connect_object(self->document, "committed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    mark_saved(self);
    return self;
}

static DcPlan *read_plan(GBytes *bytes, const char *path, GError **error)
{
    g_autoptr(DcPlan) plan = bytes ? dc_plan_from_bytes(bytes, path, NULL, error) : NULL;
    g_autoptr(DcGraph) graph = plan ? dc_graph_new_checked(plan, error) : NULL;
    return graph ? g_steal_pointer(&plan) : NULL;
}

DcStorage *dc_storage_open(const char *path, GBytes *bytes, GError **error)
{
    g_autoptr(DcPlan) plan = read_plan(bytes, path, error);
    if (!plan)
        return NULL;
    DcStorage *self = dc_storage_new(plan);
    g_autofree char *checksum = checksum_of(bytes);
    set_file(self, path, checksum);
    return self;
}

DcStorage *dc_storage_recover(DcRecovered *found)
{
    DcStorage *self = dc_storage_new(found->plan);
    dc_autosave_free(self->autosave);
    self->autosave = g_steal_pointer(&found->autosave);
    g_clear_pointer(&self->saved, dc_plan_unref);
    set_file(self, found->path, found->checksum);
    return self;
}

DcDocument *dc_storage_document(DcStorage *self)
{
    return self->document;
}

const char *dc_storage_path(DcStorage *self)
{
    return self->path;
}

gboolean dc_storage_is_modified(DcStorage *self)
{
    return self->file_lost || dc_document_plan(self->document) != self->saved;
}

char *dc_storage_title(DcStorage *self)
{
    const char *title = dc_document_plan(self->document)->title;
    if (*title || !self->path)
        return g_strdup(*title ? title : _("New Plan"));
    char *name = g_filename_display_basename(self->path);
    if (g_str_has_suffix(name, ".dimchain"))
        *strrchr(name, '.') = '\0';
    return name;
}

gboolean dc_storage_save(DcStorage *self, const char *path, GError **error)
{
    char *text = dc_plan_text(dc_document_plan(self->document));
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    if (!dc_file_write(path, bytes, error))
        return FALSE;
    g_autofree char *checksum = checksum_of(bytes);
    set_file(self, path, checksum);
    mark_saved(self);
    return TRUE;
}

gboolean dc_storage_reload(DcStorage *self, GError **error)
{
    g_autoptr(GBytes) bytes = dc_file_read(self->path, error);
    g_autoptr(DcPlan) plan = read_plan(bytes, self->path, error);
    if (!plan)
        return FALSE;
    g_autoptr(DcChange) change = dc_change_new(plan, _("Reload"), DC_THE_PLAN);
    g_autofree char *checksum = checksum_of(bytes);
    dc_document_commit(self->document, change);
    replace(&self->checksum, checksum);
    mark_saved(self);
    return TRUE;
}

void dc_storage_close(DcStorage *self)
{
    g_clear_handle_id(&self->autosave_timer, g_source_remove);
    dc_autosave_remove(self->autosave);
}
