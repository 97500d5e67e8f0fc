#include "app/dialogs/coat-dialog.h"

#include "app/document/editing.h"
#include "app/widgets/form.h"
#include "app/workspace/report-view.h"
#include "edit/coating/coat-guide.h"
#include "report/coating-report.h"

struct _DcCoatDialog {
    AdwWindow parent_instance;
    DcForm *questions;
    DcReportView *outcome;
    GtkWidget *apply;
    DcDocument *document;
    DcCoatGuide *guide;
    guint idle;
};

G_DEFINE_FINAL_TYPE(DcCoatDialog, dc_coat_dialog, ADW_TYPE_WINDOW)

static void report_on(GArray *report, const DcChange *change)
{
    g_autoptr(DcSolution) solution = dc_solve(change->plan);
    const DcCoating coating = dc_coating(
        solution, &change->plan->steps[dc_plan_find(change->plan, DC_ITEM_STEP, change->subject.id)]);
    dc_report_layer_life(report, &coating);
    dc_report_coating_accuracy(report, &coating);
    dc_report_say(report, DC_BLOCK_NOTE,
                  _("The figures that the form offers are estimates to start from. Put in your shop's own."));
}

static gboolean update(gpointer data)
{
    DcCoatDialog *self = data;
    self->idle = 0;
    const char *fault = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(DcChange) change = dc_coat_guide_finish(self->guide, &fault, &error);
    g_autoptr(GArray) questions = dc_coat_guide_questions(self->guide);
    dc_form_show(self->questions, &DC_THE_PLAN, questions, 0);
    for (guint i = 0; i < questions->len; i++) {
        const char *key = g_array_index(questions, DcProperty, i).key;
        dc_form_row_explain(dc_form_find_row(self->questions, key), (DcReading){0},
                            g_strcmp0(key, fault) == 0 ? error : NULL);
    }

    g_autoptr(GArray) report = dc_report_new();
    const DcProperty *question = fault ? dc_property_find(questions, fault) : NULL;
    if (change)
        report_on(report, change);
    else
        dc_report_say(report, DC_BLOCK_FAILING, "%s%s%s", question ? question->label : "",
                      question ? ": " : "", error->message);
    dc_report_view_show(self->outcome, report);
    gtk_widget_set_sensitive(self->apply, change != NULL);
    return G_SOURCE_REMOVE;
}

/* The form is brought up to date later, since the answer comes from one of its rows. */
static gboolean on_answer(DcCoatDialog *self, DcFormRow *row, const char *text)
{
    if (!self->guide)
        return FALSE;
    dc_coat_guide_answer(self->guide, dc_form_row_key(row), text);
    if (!self->idle)
        self->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, update, self, NULL);
    return TRUE;
}

static void on_apply(DcCoatDialog *self)
{
    const char *fault = NULL;
    g_autoptr(DcChange) change = dc_coat_guide_finish(self->guide, &fault, NULL);
    if (!change)
        return;
    dc_document_commit(self->document, change);
    dc_document_show(self->document, DC_VIEW_COATINGS);
    gtk_window_close(GTK_WINDOW(self));
}

static void dispose(GObject *object)
{
    DcCoatDialog *self = DC_COAT_DIALOG(object);
    g_clear_handle_id(&self->idle, g_source_remove);
    g_clear_object(&self->document);
    g_clear_pointer(&self->guide, dc_coat_guide_free);
    G_OBJECT_CLASS(dc_coat_dialog_parent_class)->dispose(object);
}

static void dc_coat_dialog_class_init(DcCoatDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = dispose;
    g_type_ensure(DC_TYPE_FORM);
    g_type_ensure(DC_TYPE_REPORT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/coat-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, DcCoatDialog, questions);
    gtk_widget_class_bind_template_child(widget_class, DcCoatDialog, outcome);
    gtk_widget_class_bind_template_child(widget_class, DcCoatDialog, apply);
    gtk_widget_class_bind_template_callback(widget_class, on_answer);
    gtk_widget_class_bind_template_callback(widget_class, on_apply);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void dc_coat_dialog_init(DcCoatDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void dc_set_up_coating(GtkWindow *parent, DcDocument *document)
{
    DcCoatDialog *self = g_object_new(DC_TYPE_COAT_DIALOG, "transient-for", parent, NULL);
    const DcItem selected = dc_document_selected_item(document);
    self->document = g_object_ref(document);
    self->guide = dc_coat_guide_new(dc_document_plan(document), &selected);
    update(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_child_focus(GTK_WIDGET(self->questions), GTK_DIR_TAB_FORWARD);
}
