/* The Cards, Coatings and Statistics views: a report on one cylinder, coat or chain, and the list to choose
 * it from. */
#include "app/workspace/workspace-private.h"

#include "app/widgets/drop-down.h"
#include "edit/coating/coat.h"
#include "report/card-report.h"
#include "report/coating-report.h"
#include "report/simulation-report.h"

#define MILLION G_GINT64_CONSTANT(1000000)

static const DcDropDownItem batch_sizes[] = {
    {.label = N_("100,000 parts"), .value = MILLION / 10},
    {.label = N_("A million parts"), .value = MILLION},
    {.label = N_("10 million parts"), .value = 10 * MILLION},
    {.label = N_("100 million parts"), .value = 100 * MILLION},
    {.label = N_("A billion parts"), .value = 1000 * MILLION},
    {.label = N_("10 billion parts"), .value = 10000 * MILLION},
    {.label = NULL},
};

/* The cylinders with cards, the coats or the chains, as an array of DcRef. */
static GArray *subjects_of(const DcSolution *solution, DcView view)
{
    const DcPlan *plan = solution->plan;
    GArray *subjects = g_array_new(FALSE, FALSE, sizeof(DcRef));
    for (guint i = 0; view == DC_VIEW_CARDS && i < plan->n_surfaces; i++)
        if (dc_has_card(solution, &plan->surfaces[i]))
            g_array_append_vals(subjects, &(DcRef){DC_REF_SURFACE, i}, 1);
    for (guint i = 0; view == DC_VIEW_COATINGS && i < plan->n_steps; i++)
        if (dc_step_deposits(&plan->steps[i]))
            g_array_append_vals(subjects, &(DcRef){DC_REF_LINK, solution->graph->steps[i].link}, 1);
    for (guint i = 0; view == DC_VIEW_STATISTICS && i < solution->graph->n_chains; i++)
        g_array_append_vals(subjects, &(DcRef){DC_REF_CHAIN, i}, 1);
    return subjects;
}

static void list_subjects(DcWorkspace *self, const DcSolution *solution, const char *current)
{
    g_autoptr(GArray) subjects = subjects_of(solution, self->view);
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    guint position = 0;
    for (guint i = 0; i < subjects->len; i++) {
        const DcRef ref = g_array_index(subjects, DcRef, i);
        const DcItem item = ref.kind == DC_REF_CHAIN
                                ? dc_item(DC_ITEM_CHAIN, solution->graph->chains[ref.index].id)
                                : dc_item_of_ref(solution, ref);
        g_autofree char *name = NULL;
        if (item.kind == DC_ITEM_STEP)
            /* Translators: a coating step and the surface that it coats, as in “D3 on d1”. */
            name = g_strdup_printf(_("%s on %s"), item.id, dc_item_surface(solution->plan, &item)->id);
        else
            name = g_strdup(item.id);
        gtk_string_list_append(names, name);
        position = g_strcmp0(item.id, current) == 0 ? i : position;
    }
    self->listing = TRUE;
    gtk_drop_down_set_model(self->subjects, G_LIST_MODEL(names));
    gtk_drop_down_set_selected(self->subjects, position);
    self->listing = FALSE;
    gtk_widget_set_visible(GTK_WIDGET(self->subjects), subjects->len > 0);
}

static void show_progress(DcWorkspace *self)
{
    const gboolean running = dc_simulator_is_running(self->simulator);
    gtk_progress_bar_set_fraction(self->progress, dc_simulator_progress(self->simulator));
    gtk_widget_set_visible(GTK_WIDGET(self->progress), running);
    gtk_button_set_label(self->run, running ? _("Stop") : _("Run"));
}

static void show_statistics(DcWorkspace *self, const DcSolution *solution)
{
    guint chain = dc_document_highlight(self->document)->chain;
    if (solution->graph->n_chains == 0)
        chain = DC_NONE;
    else if (chain == DC_NONE)
        chain = 0;
    dc_simulator_want(self->simulator, solution, (guint64)dc_drop_down_value(self->n_parts));
    show_progress(self);
    const char *refusal = NULL;
    const DcSimulation *result = dc_simulator_result(self->simulator, &refusal);
    g_autoptr(GArray) report = dc_report_new();
    if (result)
        dc_report_simulation(report, result, solution, chain);
    else if (refusal)
        dc_report_say(report, DC_BLOCK_NOTE, "%s", refusal);
    else
        dc_report_say(report, DC_BLOCK_NOTE, "%s",
                      dc_simulator_is_running(self->simulator) ? _("Making parts…")
                                                               : _("The run was stopped."));
    list_subjects(self, solution, chain == DC_NONE ? NULL : solution->graph->chains[chain].id);
    dc_report_view_show(self->report, report);
}

static gboolean show_report(gpointer data)
{
    DcWorkspace *self = data;
    self->report_idle = 0;
    if (!dc_view_is_report(self->view))
        return G_SOURCE_REMOVE;
    const DcSolution *solution = dc_document_solution(self->document);
    if (self->view == DC_VIEW_STATISTICS) {
        show_statistics(self, solution);
        return G_SOURCE_REMOVE;
    }
    const DcItem selected = dc_document_selected_item(self->document);
    const DcStep *coat = self->view == DC_VIEW_COATINGS ? dc_coat_of_item(solution->plan, &selected) : NULL;
    const DcSurface *cylinder =
        self->view == DC_VIEW_CARDS ? dc_cylinder_of_item(solution->plan, &selected) : NULL;
    g_autoptr(GArray) report = dc_report_new();
    if (coat)
        dc_report_coating(report, solution, coat, TRUE);
    else if (cylinder)
        dc_report_card(report, solution, cylinder, TRUE);
    else
        dc_report_say(
            report, DC_BLOCK_NOTE, "%s",
            self->view == DC_VIEW_CARDS
                ? _("No step makes a cylinder yet. Add one in the Diametral view.")
                : _("Nothing is coated yet. “Set Up a Coating” asks a few questions and writes the steps."));
    const char *cylinder_id = cylinder ? cylinder->id : NULL;
    list_subjects(self, solution, coat ? coat->id : cylinder_id);
    dc_report_view_show(self->report, report);
    return G_SOURCE_REMOVE;
}

/* Later, since the change may come from the list or from a picture. */
void dc_workspace_update_report(DcWorkspace *self)
{
    gtk_widget_set_visible(self->coat_buttons, self->view == DC_VIEW_COATINGS);
    gtk_widget_set_visible(self->run_buttons, self->view == DC_VIEW_STATISTICS);
    if (self->view != DC_VIEW_STATISTICS && dc_simulator_is_running(self->simulator))
        dc_simulator_forget(self->simulator);
    if (dc_view_is_report(self->view) && !self->report_idle)
        self->report_idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, show_report, self, NULL);
}

static void on_subject_chosen(DcWorkspace *self)
{
    if (self->listing || !self->document)
        return;
    g_autoptr(GArray) subjects = subjects_of(dc_document_solution(self->document), self->view);
    const guint position = gtk_drop_down_get_selected(self->subjects);
    if (position < subjects->len)
        dc_document_select(self->document, g_array_index(subjects, DcRef, position), FALSE);
}

/* A picture that is about to be replaced is of another solution. */
static void on_picked(DcWorkspace *self, const DcRef *ref)
{
    if (!self->report_idle)
        dc_document_select(self->document, *ref, FALSE);
}

static void on_run(DcWorkspace *self)
{
    if (dc_simulator_is_running(self->simulator)) {
        dc_simulator_stop(self->simulator);
        return;
    }
    dc_simulator_forget(self->simulator);
    dc_workspace_update_report(self);
}

void dc_workspace_init_reports(DcWorkspace *self)
{
    dc_drop_down_fill(self->n_parts, batch_sizes);
    dc_drop_down_select(self->n_parts, MILLION);
    self->simulator = g_object_new(DC_TYPE_SIMULATOR, NULL);
    g_signal_connect_object(self->simulator, "progress", G_CALLBACK(show_progress), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->simulator, "settled", G_CALLBACK(dc_workspace_update_report), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->n_parts, "notify::selected", G_CALLBACK(dc_workspace_update_report), self);
    g_signal_connect_swapped(self->run, "clicked", G_CALLBACK(on_run), self);
    g_signal_connect_swapped(self->subjects, "notify::selected", G_CALLBACK(on_subject_chosen), self);
    g_signal_connect_swapped(self->report, "picked", G_CALLBACK(on_picked), self);
}
