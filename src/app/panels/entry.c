#include "app/panels/entry.h"

struct _DcEntry {
    GObject parent_instance;
    DcLine line;
    char *name;
    char *value;
};

G_DEFINE_FINAL_TYPE(DcEntry, dc_entry, G_TYPE_OBJECT)

static guint changed_signal;

static void finalize(GObject *object)
{
    g_free(DC_ENTRY(object)->name);
    g_free(DC_ENTRY(object)->value);
    G_OBJECT_CLASS(dc_entry_parent_class)->finalize(object);
}

static void dc_entry_class_init(DcEntryClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    changed_signal =
        g_signal_new("changed", DC_TYPE_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void dc_entry_init(G_GNUC_UNUSED DcEntry *self)
{
}

const DcLine *dc_entry_line(DcEntry *self)
{
    return &self->line;
}

static void set_line(DcEntry *self, DcLine line)
{
    const DcLine *old = &self->line;
    if (old->kind == line.kind && dc_ref_equal(old->ref, line.ref) && old->failing == line.failing &&
        old->role == line.role && g_strcmp0(old->name, line.name) == 0 &&
        g_strcmp0(old->value, line.value) == 0)
        return;
    g_free(self->name);
    g_free(self->value);
    self->line = line;
    self->line.name = self->name = g_strdup(line.name);
    self->line.value = self->value = g_strdup(line.value);
    g_signal_emit(self, changed_signal, 0);
}

DcEntryWriter dc_entry_writer_begin(GListStore *store, const DcHighlight *highlight)
{
    return (DcEntryWriter){.store = store,
                           .highlight = highlight,
                           .count = 0,
                           .added = g_ptr_array_new_with_free_func(g_object_unref)};
}

void dc_entry_writer_add(DcEntryWriter *self, DcLine line)
{
    g_autoptr(DcEntry) entry = g_list_model_get_item(G_LIST_MODEL(self->store), self->count++);
    if (!entry) {
        entry = g_object_new(DC_TYPE_ENTRY, NULL);
        g_ptr_array_add(self->added, g_object_ref(entry));
    }
    line.role = dc_highlight_role(self->highlight, line.ref);
    line.value = line.value ? line.value : "";
    set_line(entry, line);
}

void dc_entry_writer_end(DcEntryWriter *self)
{
    const guint before = g_list_model_get_n_items(G_LIST_MODEL(self->store)), kept = MIN(before, self->count);
    if (before != self->count)
        g_list_store_splice(self->store, kept, before - kept, self->added->pdata, self->added->len);
    g_clear_pointer(&self->added, g_ptr_array_unref);
}
