#include "app/panels/advice-panel.h"

#include "app/widgets/list-box.h"
#include "plan/plan-file.h"
#include "reference/shop.h"
#include "report/planning-report.h"

struct _DcAdvicePanel {
    AdwBin parent_instance;
    GtkLabel *status;
    GtkWidget *busy;
    GtkListBox *list;
    DcDocument *document;
    DcPlan *plan;              /* that the advice is on, or is being sought for */
    GCancellable *cancellable; /* while it is being sought */
    DcAdvice *advice;
    guint idle;
};

G_DEFINE_FINAL_TYPE(DcAdvicePanel, dc_advice_panel, ADW_TYPE_BIN)

/* The worker reads a plan of its own, since JSON-GLib's reference counts are not atomic. */
typedef struct {
    char *text;
    DcShop *shop;
    GCancellable *cancellable;
    char *summary;
} Job;

static void job_free(gpointer data)
{
    Job *job = data;
    g_free(job->text);
    g_free(job->summary);
    g_object_unref(job->shop);
    g_object_unref(job->cancellable);
    g_free(job);
}

static DcAdvice *seek(Job *job)
{
    g_autoptr(DcPlan) plan = dc_plan_from_text(job->text, NULL);
    g_autoptr(DcSolution) solution = plan ? dc_solve(plan) : NULL;
    DcAdvice *advice = solution ? dc_advise(solution, &(DcAdviceOptions){.seconds = DC_ADVICE_SECONDS,
                                                                         .cancellable = job->cancellable})
                                : NULL;
    job->summary = advice ? dc_advice_summary(advice, solution) : NULL;
    return advice;
}

static void run_job(GTask *task, G_GNUC_UNUSED gpointer self, gpointer data,
                    G_GNUC_UNUSED GCancellable *unused)
{
    Job *job = data;
    dc_shop_use_on_thread(job->shop);
    DcAdvice *advice = seek(job);
    dc_shop_use_on_thread(NULL);
    g_task_return_pointer(task, advice, advice ? (GDestroyNotify)dc_advice_free : NULL);
}

static const DcSuggestion *suggestion_of(DcAdvicePanel *self, GtkListBoxRow *row)
{
    return row && self->advice ? g_ptr_array_index(self->advice->suggestions, gtk_list_box_row_get_index(row))
                               : NULL;
}

static void on_apply(DcAdvicePanel *self, GtkWidget *button)
{
    const DcSuggestion *suggestion =
        suggestion_of(self, GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW)));
    /* This gives the focus to the canvas. Left in the list, it would select the next advice as it arrives. */
    gtk_widget_activate_action(button, "edit.advice", NULL);
    if (suggestion && self->plan == dc_document_plan(self->document))
        dc_document_commit(self->document, suggestion->change);
}

static void on_row_selected(DcAdvicePanel *self, GtkListBoxRow *row)
{
    const DcSuggestion *suggestion = suggestion_of(self, row);
    if (suggestion && self->plan == dc_document_plan(self->document))
        dc_document_preview(self->document, suggestion->change);
}

gboolean dc_advice_panel_is_previewing(DcAdvicePanel *self)
{
    return gtk_list_box_get_selected_row(self->list) != NULL;
}

static void end_preview(DcAdvicePanel *self)
{
    if (self->document && dc_advice_panel_is_previewing(self))
        dc_document_preview(self->document, NULL);
}

static GtkWidget *label_new(const char *text, const char *style)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                        "wrap-mode", PANGO_WRAP_WORD_CHAR, "css-classes", (const char *[]){style, NULL},
                        NULL);
}

static GtkWidget *row_new(DcAdvicePanel *self, const DcSuggestion *suggestion)
{
    g_autofree char *title = dc_suggestion_title(suggestion);
    g_autofree char *outcome = dc_suggestion_outcome(suggestion, self->advice);
    GtkWidget *apply = g_object_new(GTK_TYPE_BUTTON, "label", _("Apply"), "valign", GTK_ALIGN_CENTER, NULL);
    g_signal_connect_swapped(apply, "clicked", G_CALLBACK(on_apply), self);
    GtkWidget *head = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8),
              *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
    gtk_box_append(GTK_BOX(head), label_new(title, "heading"));
    gtk_box_append(GTK_BOX(head), apply);
    gtk_box_append(GTK_BOX(box), head);
    for (guint i = 0; i < suggestion->remedies->len; i++)
        gtk_box_append(GTK_BOX(box), label_new(g_array_index(suggestion->remedies, DcRemedy, i).text, NULL));
    gtk_box_append(GTK_BOX(box), label_new(outcome, "caption"));
    return box;
}

static void on_found(GObject *object, GAsyncResult *result, G_GNUC_UNUSED gpointer data)
{
    DcAdvicePanel *self = DC_ADVICE_PANEL(object);
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(DcAdvice) advice = g_task_propagate_pointer(G_TASK(result), NULL);
    if (job->cancellable != self->cancellable)
        return;
    g_clear_object(&self->cancellable);
    self->advice = g_steal_pointer(&advice);
    const guint count = self->advice ? self->advice->suggestions->len : 0;
    g_autofree char *status = g_strjoin(" ", job->summary ? job->summary : "",
                                        count ? _("Select a suggestion to preview it.") : NULL, NULL);
    gtk_label_set_text(self->status, status);
    gtk_widget_set_visible(self->busy, FALSE);
    for (guint i = 0; i < count; i++)
        gtk_list_box_append(self->list, row_new(self, g_ptr_array_index(self->advice->suggestions, i)));
}

static void on_stop(DcAdvicePanel *self)
{
    g_cancellable_cancel(self->cancellable);
}

static void forget(DcAdvicePanel *self)
{
    on_stop(self);
    g_clear_object(&self->cancellable);
    g_clear_pointer(&self->advice, dc_advice_free);
    g_clear_pointer(&self->plan, dc_plan_unref);
}

static gboolean start(gpointer data)
{
    DcAdvicePanel *self = data;
    self->idle = 0;
    if (self->plan == dc_document_plan(self->document) || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return G_SOURCE_REMOVE;
    forget(self);
    dc_list_box_clear(self->list);
    self->plan = dc_plan_ref(dc_document_plan(self->document));
    const gboolean has_process = self->plan->n_steps + self->plan->n_links > 0;
    gtk_label_set_text(self->status,
                       has_process ? _("Searching…")
                                   : _("There is no process to advise on yet. Draft Process writes one."));
    gtk_widget_set_visible(self->busy, has_process);
    if (!has_process)
        return G_SOURCE_REMOVE;

    self->cancellable = g_cancellable_new();
    Job *job = g_new(Job, 1);
    *job = (Job){.text = dc_plan_text(self->plan),
                 .shop = dc_shop_snapshot(dc_shop()),
                 .cancellable = g_object_ref(self->cancellable)};
    g_autoptr(GTask) task = g_task_new(self, NULL, on_found, NULL);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, run_job);
    return G_SOURCE_REMOVE;
}

/* Later, since the change may come from a row's own button. */
static void update(DcAdvicePanel *self)
{
    if (!self->document)
        return;
    if (!dc_document_is_previewing(self->document))
        gtk_list_box_unselect_all(self->list);
    if (!self->idle && self->plan != dc_document_plan(self->document))
        self->idle = g_idle_add(start, self);
}

static void on_unmap(DcAdvicePanel *self)
{
    end_preview(self);
    if (self->cancellable)
        forget(self);
}

static void dispose(GObject *object)
{
    DcAdvicePanel *self = DC_ADVICE_PANEL(object);
    forget(self);
    g_clear_handle_id(&self->idle, g_source_remove);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(dc_advice_panel_parent_class)->dispose(object);
}

static void dc_advice_panel_class_init(DcAdvicePanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/advice-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, DcAdvicePanel, status);
    gtk_widget_class_bind_template_child(widget_class, DcAdvicePanel, busy);
    gtk_widget_class_bind_template_child(widget_class, DcAdvicePanel, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_stop);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
    gtk_widget_class_bind_template_callback(widget_class, end_preview);
    gtk_widget_class_bind_template_callback(widget_class, update);
}

static void dc_advice_panel_init(DcAdvicePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void dc_advice_panel_set_document(DcAdvicePanel *self, DcDocument *document)
{
    g_set_object(&self->document, document);
    g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}
