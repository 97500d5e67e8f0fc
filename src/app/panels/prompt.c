#include "app/panels/prompt.h"

#include "app/document/editing.h"
#include "app/widgets/theme.h"
#include "edit/properties/properties.h"
#include "tools/commands.h"

#define MOST_ROWS 2

struct _DcPrompt {
    AdwBin parent_instance;
    GtkLabel *labels[MOST_ROWS];
    GtkEditable *entries[MOST_ROWS];
    GtkLabel *reading;

    DcDocument *document; /* NULL while it is closed */
    DcChange *pending;
    DcChange *result; /* NULL while the text is refused */
    char *keys[MOST_ROWS];
    gboolean keep_untouched;
    gboolean touched;
    GtkWidget *over;
};

G_DEFINE_FINAL_TYPE(DcPrompt, dc_prompt, ADW_TYPE_BIN)

static guint closed_signal;

static void evaluate(DcPrompt *self)
{
    g_autoptr(DcChange) change =
        dc_change_new(self->pending->plan, self->pending->name, self->pending->subject);
    g_autoptr(GError) error = NULL;
    g_auto(DcReading) reading = {0};
    for (guint i = 0; i < MOST_ROWS && self->keys[i]; i++) {
        DcChange *next = change ? dc_edit_set(change->plan, &change->subject, self->keys[i],
                                              gtk_editable_get_text(self->entries[i]), &error)
                                : NULL;
        dc_widget_set_class(GTK_WIDGET(self->entries[i]), "error", change && !next);
        if (next && !reading.text)
            reading = dc_property_reading(next->plan, &next->subject, self->keys[i]);
        if (next && *change->name)
            dc_change_after(change, next);
        g_clear_pointer(&change, dc_change_free);
        change = next;
    }
    dc_show_reading(self->reading, reading, error);
    g_clear_pointer(&self->result, dc_change_free);
    self->result = g_steal_pointer(&change);
    dc_document_preview(self->document, self->result ? self->result : self->pending);
}

static void on_changed(DcPrompt *self)
{
    if (!self->document)
        return;
    self->touched = TRUE;
    evaluate(self);
}

static void forget(DcPrompt *self)
{
    g_clear_object(&self->document);
    g_clear_pointer(&self->pending, dc_change_free);
    g_clear_pointer(&self->result, dc_change_free);
    for (guint i = 0; i < MOST_ROWS; i++)
        g_clear_pointer(&self->keys[i], g_free);
}

void dc_prompt_close(DcPrompt *self, DcPromptEnd end)
{
    if (!self->document)
        return;
    if (!self->result && (end == DC_PROMPT_ENTERED || end == DC_PROMPT_TABBED)) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }
    g_autoptr(DcDocument) document = g_object_ref(self->document);
    g_autoptr(DcChange) result = g_steal_pointer(&self->result);
    g_autofree char *cause =
        result ? NULL : g_strdup_printf(_("Not changed: %s"), gtk_label_get_text(self->reading));
    const gboolean keep = result && end != DC_PROMPT_DROPPED &&
                          (end != DC_PROMPT_LEFT || self->touched || self->keep_untouched);
    forget(self);
    if (gtk_widget_get_focus_child(GTK_WIDGET(self)) && end != DC_PROMPT_LEFT)
        gtk_widget_grab_focus(self->over);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    if (keep)
        dc_commit_change(GTK_WIDGET(self), document, result);
    else
        dc_document_preview(document, NULL);
    if (cause && end == DC_PROMPT_LEFT)
        dc_tell(GTK_WIDGET(self), cause);
    g_signal_emit(self, closed_signal, 0, end);
}

static void on_activate(DcPrompt *self)
{
    dc_prompt_close(self, DC_PROMPT_ENTERED);
}

static gboolean on_key(DcPrompt *self, guint key)
{
    if (key == GDK_KEY_Escape) {
        dc_prompt_close(self, DC_PROMPT_DROPPED);
    } else if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab) {
        return GDK_EVENT_PROPAGATE;
    } else if (self->keys[1]) {
        gtk_widget_grab_focus(
            GTK_WIDGET(self->entries[gtk_widget_get_focus_child(GTK_WIDGET(self->entries[0])) ? 1 : 0]));
    } else {
        dc_prompt_close(self, DC_PROMPT_TABBED);
    }
    return GDK_EVENT_STOP;
}

/* A look at another window, such as the drawing, is not leaving. */
static void on_focus_leave(DcPrompt *self)
{
    GtkRoot *window = gtk_widget_get_root(GTK_WIDGET(self));
    if (window && gtk_window_is_active(GTK_WINDOW(window)))
        dc_prompt_close(self, DC_PROMPT_LEFT);
}

/* Under @beside, or over it where there is no room. */
static void place(DcPrompt *self, GtkWidget *over, graphene_rect_t beside)
{
    GtkWidget *widget = GTK_WIDGET(self), *parent = gtk_widget_get_parent(widget);
    graphene_point_t corner = beside.origin;
    if (!gtk_widget_compute_point(over, parent, &beside.origin, &corner))
        corner = beside.origin;
    gtk_widget_set_margin_start(widget, 0);
    gtk_widget_set_margin_top(widget, 0);
    GtkRequisition size;
    gtk_widget_get_preferred_size(widget, NULL, &size);
    /* Room for a refusal of two lines. */
    const int height = size.height + 24, below = (int)(corner.y + beside.size.height) + 8;
    const int top = below + height <= gtk_widget_get_height(parent) ? below : (int)corner.y - height;
    gtk_widget_set_margin_start(
        widget, MAX(MIN((int)corner.x - 12, gtk_widget_get_width(parent) - size.width - 8), 0));
    gtk_widget_set_margin_top(widget, MAX(MIN(top, gtk_widget_get_height(parent) - height), 0));
}

void dc_prompt_open(DcPrompt *self, DcDocument *document, const DcPromptRequest *request)
{
    dc_prompt_close(self, DC_PROMPT_DROPPED);
    const DcChange *pending = request->pending;
    const DcMainKeys main_keys = dc_item_main_keys(pending->plan, &pending->subject);
    const char *const *keys = request->keys ? request->keys : main_keys.names;
    g_autoptr(GArray) properties = dc_properties_of(pending->plan, &pending->subject);
    for (guint i = 0; i < MOST_ROWS; i++) {
        const DcProperty *property = *keys ? dc_property_find(properties, *keys++) : NULL;
        gtk_widget_set_visible(GTK_WIDGET(self->labels[i]), property != NULL);
        gtk_widget_set_visible(GTK_WIDGET(self->entries[i]), property != NULL);
        if (!property)
            continue;
        self->keys[i] = g_strdup(property->key);
        gtk_label_set_text(self->labels[i], property->label);
        gtk_editable_set_text(self->entries[i],
                              i == 0 && request->typed ? request->typed : dc_property_shown(property));
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entries[i]), property->placeholder);
    }
    self->document = g_object_ref(document);
    self->pending = dc_change_new(pending->plan, pending->name, pending->subject);
    self->keep_untouched = !request->tentative;
    self->touched = request->typed != NULL;
    self->over = request->over;
    evaluate(self);

    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
    place(self, request->over, request->beside);
    gtk_widget_grab_focus(GTK_WIDGET(self->entries[0]));
    if (request->typed)
        gtk_editable_set_position(self->entries[0], -1);
}

static void dispose(GObject *object)
{
    forget(DC_PROMPT(object));
    G_OBJECT_CLASS(dc_prompt_parent_class)->dispose(object);
}

static void dc_prompt_class_init(DcPromptClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = dispose;
    closed_signal = g_signal_new("closed", DC_TYPE_PROMPT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_UINT);
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/prompt.ui");
    gtk_widget_class_bind_template_child_full(widget_class, "first_label", FALSE,
                                              G_STRUCT_OFFSET(DcPrompt, labels[0]));
    gtk_widget_class_bind_template_child_full(widget_class, "second_label", FALSE,
                                              G_STRUCT_OFFSET(DcPrompt, labels[1]));
    gtk_widget_class_bind_template_child_full(widget_class, "first_entry", FALSE,
                                              G_STRUCT_OFFSET(DcPrompt, entries[0]));
    gtk_widget_class_bind_template_child_full(widget_class, "second_entry", FALSE,
                                              G_STRUCT_OFFSET(DcPrompt, entries[1]));
    gtk_widget_class_bind_template_child(widget_class, DcPrompt, reading);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_focus_leave);
}

static void dc_prompt_init(DcPrompt *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
