#include "app/panels/inspector.h"

#include "app/document/editing.h"
#include "app/widgets/form.h"
#include "edit/properties/properties.h"

struct _DcInspector {
    AdwBin parent_instance;
    GtkLabel *title;
    DcForm *form;
    DcDocument *document;
    guint idle;
};

G_DEFINE_FINAL_TYPE(DcInspector, dc_inspector, ADW_TYPE_BIN)

static char *title_of(const DcItem *item)
{
    static const char *const titles[] = {
        [DC_ITEM_PLAN] = N_("Plan settings"),
        [DC_ITEM_SURFACE] = N_("Surface %s"),
        [DC_ITEM_REQUIREMENT] = N_("Design size %s"),
        [DC_ITEM_OPERATION] = N_("Operation %s"),
        [DC_ITEM_STEP] = N_("Step %s"),
        [DC_ITEM_LINK] = N_("Link %s"),
        [DC_ITEM_CHAIN] = N_("Chain %s"),
    };
    return g_strdup_printf(_(titles[item->kind]), item->id);
}

static DcChange *try_text(DcInspector *self, DcFormRow *row, const char *text)
{
    g_autoptr(GError) error = NULL;
    DcChange *change = dc_edit_set(dc_document_plan(self->document), dc_form_row_item(row),
                                   dc_form_row_key(row), text, &error);
    g_auto(DcReading) reading =
        change ? dc_property_reading(change->plan, &change->subject, dc_form_row_key(row)) : (DcReading){0};
    dc_form_row_explain(row, reading, error);
    return change;
}

static void on_typed(DcInspector *self, DcFormRow *row, const char *text)
{
    G_GNUC_UNUSED g_autoptr(DcChange) tried = try_text(self, row, text);
}

static gboolean on_done(DcInspector *self, DcFormRow *row, const char *text)
{
    g_autoptr(DcChange) change = self->document ? try_text(self, row, text) : NULL;
    if (!change)
        return FALSE;
    /* Leaving a row by selecting something else must not take the selection back. */
    const DcItem selected = dc_document_selected_item(self->document);
    if (!dc_item_equal(&selected, dc_form_row_item(row)))
        change->subject = selected;
    dc_commit_change(GTK_WIDGET(self), self->document, change);
    return TRUE;
}

/* Beside a coat's report, the figures for that report come first. */
static guint first_row(DcInspector *self, const GArray *properties)
{
    for (guint i = 0; dc_document_view(self->document) == DC_VIEW_COATINGS && i < properties->len; i++)
        if (g_str_has_prefix(g_array_index(properties, DcProperty, i).key, DC_COAT_DESIGN_KEY))
            return i;
    return 0;
}

static gboolean update(gpointer data)
{
    DcInspector *self = data;
    self->idle = 0;
    const DcItem item = dc_document_selected_item(self->document);
    dc_form_finish_others(self->form, &item);
    g_autoptr(GArray) properties = dc_properties_of(dc_document_plan(self->document), &item);
    /* It exists only in a preview. */
    if (properties->len == 0)
        return G_SOURCE_REMOVE;
    g_autofree char *title = title_of(&item);
    gtk_label_set_text(self->title, title);

    dc_form_show(self->form, &item, properties, first_row(self, properties));
    for (guint i = 0; i < properties->len; i++) {
        const char *key = g_array_index(properties, DcProperty, i).key;
        g_auto(DcReading) reading = dc_property_reading(dc_document_plan(self->document), &item, key);
        if (!dc_form_row_is_edited(dc_form_find_row(self->form, key)))
            dc_form_row_explain(dc_form_find_row(self->form, key), reading, NULL);
    }
    return G_SOURCE_REMOVE;
}

/* Later, since the change may come from one of the rows. */
static void queue_update(DcInspector *self)
{
    if (self->document && !self->idle && gtk_widget_get_mapped(GTK_WIDGET(self)) &&
        !dc_document_is_previewing(self->document))
        self->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, update, self, NULL);
}

static void dispose(GObject *object)
{
    DcInspector *self = DC_INSPECTOR(object);
    g_clear_handle_id(&self->idle, g_source_remove);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(dc_inspector_parent_class)->dispose(object);
}

static void dc_inspector_class_init(DcInspectorClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = dispose;
    g_type_ensure(DC_TYPE_FORM);
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/inspector.ui");
    gtk_widget_class_bind_template_child(widget_class, DcInspector, title);
    gtk_widget_class_bind_template_child(widget_class, DcInspector, form);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_done);
}

static void dc_inspector_init(DcInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self, "map", G_CALLBACK(queue_update), NULL);
}

void dc_inspector_set_document(DcInspector *self, DcDocument *document)
{
    g_set_object(&self->document, document);
    g_signal_connect_object(document, "changed", G_CALLBACK(queue_update), self, G_CONNECT_SWAPPED);
    queue_update(self);
}
