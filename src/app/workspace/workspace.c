#include "app/workspace/workspace-private.h"

#include "draw/scheme/focus.h"

G_DEFINE_FINAL_TYPE(DcWorkspace, dc_workspace, ADW_TYPE_BIN)

GtkWidget *dc_workspace_board(DcWorkspace *self)
{
    switch (dc_view_shows(self->view)) {
    case DC_SHOWS_TABLE:
        return GTK_WIDGET(self->chart);
    case DC_SHOWS_SHEETS:
        return GTK_WIDGET(self->sheets);
    case DC_SHOWS_REPORT:
        return GTK_WIDGET(self->report);
    case DC_SHOWS_SKETCH:
    case DC_SHOWS_SCHEME:
    case DC_SHOWS_NOTHING:
        break;
    }
    return GTK_WIDGET(self->scheme_canvas);
}

/* The names of pages in the stacks of workspace.ui. */
typedef struct {
    const char *board;
    const char *toolbar;
} Pages;

static Pages pages_for(DcView view, DcScheme scheme)
{
    const char *scheme_toolbar = scheme == DC_SCHEME_FREE ? "free" : "process";
    switch (dc_view_shows(view)) {
    case DC_SHOWS_SKETCH:
        return (Pages){.board = "canvas", .toolbar = "part"};
    case DC_SHOWS_TABLE:
        return (Pages){.board = "table", .toolbar = scheme_toolbar};
    case DC_SHOWS_SHEETS:
        return (Pages){.board = "sheets", .toolbar = "sheets"};
    case DC_SHOWS_REPORT:
        return (Pages){.board = "report", .toolbar = "report"};
    case DC_SHOWS_SCHEME:
    case DC_SHOWS_NOTHING:
        break;
    }
    return (Pages){.board = "canvas", .toolbar = scheme_toolbar};
}

static gboolean has_tree(DcView view)
{
    return view == DC_VIEW_AXIAL || view == DC_VIEW_DIAMETRAL;
}

static void arrange(DcWorkspace *self, DcView view)
{
    self->view = DC_N_VIEWS;
    gtk_stack_page_set_visible(self->tree_page, has_tree(view));
    const gboolean chooses =
        dc_view_is_scheme(view) && (has_tree(view) || !g_str_equal(self->preferred_side, "tree"));
    gtk_stack_set_visible_child_name(self->side, chooses ? self->preferred_side : "inspector");
    self->view = view;
    gtk_stack_set_visible_child_name(self->boards, pages_for(view, dc_document_scheme(self->document)).board);
    gtk_widget_set_visible(self->zoom_buttons, dc_view_has_canvas(view));
    gtk_widget_set_visible(self->side_switcher, dc_view_is_scheme(view));
    gtk_widget_set_visible(GTK_WIDGET(self->side), view != DC_VIEW_TABLE && view != DC_VIEW_SHEETS);
    gtk_widget_set_visible(GTK_WIDGET(self->chain_panel), dc_view_is_scheme(view) || view == DC_VIEW_TABLE);
    dc_canvas_fit(self->scheme_canvas);
    dc_canvas_fit(self->tree_canvas);
    if (view != DC_VIEW_PART)
        dc_toolbox_set_pen(self->toolbox, DC_PEN_SELECT);
}

static DcScene *draw_sketch(DcWorkspace *self)
{
    DcPlan *committed = dc_document_plan(self->document);
    const DcPlan *shown = dc_document_solution(self->document)->plan;
    const DcSketchExtent extent = dc_sketch_extent(committed);
    if (self->sketch_plan != committed) {
        g_clear_pointer(&self->sketch, dc_scene_unref);
        g_clear_pointer(&self->sketch_plan, dc_plan_unref);
        self->sketch = dc_draw_sketch(committed, extent);
        self->sketch_plan = dc_plan_ref(committed);
    }
    return shown == committed ? dc_scene_ref(self->sketch) : dc_draw_sketch(shown, extent);
}

static void update(DcWorkspace *self, gboolean reveal)
{
    const DcView view = dc_document_view(self->document);
    const DcViews *views = dc_document_views(self->document);
    const DcHighlight *highlight = dc_document_highlight(self->document);
    if (view != self->view)
        arrange(self, view);
    gtk_stack_set_visible_child_name(self->toolbars,
                                     pages_for(view, dc_document_scheme(self->document)).toolbar);
    g_autoptr(DcScene) sketch = view == DC_VIEW_PART ? draw_sketch(self) : NULL;
    dc_canvas_show(self->scheme_canvas, sketch ? sketch : views->scheme, highlight);
    dc_canvas_show(self->tree_canvas, views->tree, highlight);
    gtk_widget_set_visible(self->tree_note, !views->tree || views->tree->shapes->len == 0);
    if (reveal && view != DC_VIEW_PART) {
        dc_canvas_reveal(self->scheme_canvas, highlight->selected);
        dc_canvas_reveal(self->tree_canvas, highlight->selected);
    }
    dc_workspace_update_report(self);
    if (!dc_document_is_previewing(self->document)) {
        dc_workspace_update_actions(self);
        dc_workspace_update_tools(self);
    } else if (dc_advice_panel_is_previewing(self->advice)) {
        gtk_label_set_text(self->hint, _("This is a preview. Apply keeps it, and Esc goes back."));
    }
}

static void on_side_changed(DcWorkspace *self)
{
    if (self->document && dc_view_is_scheme(self->view))
        self->preferred_side = g_intern_string(gtk_stack_get_visible_child_name(self->side));
}

static char *on_describe(DcWorkspace *self, const DcRef *ref)
{
    return self->document ? dc_ref_description(dc_document_solution(self->document), *ref) : NULL;
}

static void dispose(GObject *object)
{
    DcWorkspace *self = DC_WORKSPACE(object);
    if (self->document)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
    g_clear_object(&self->actions);
    if (self->simulator)
        dc_simulator_forget(self->simulator);
    g_clear_object(&self->simulator);
    g_clear_handle_id(&self->report_idle, g_source_remove);
    g_clear_pointer(&self->toolbox, dc_toolbox_free);
    g_clear_pointer(&self->sketch, dc_scene_unref);
    g_clear_pointer(&self->sketch_plan, dc_plan_unref);
    G_OBJECT_CLASS(dc_workspace_parent_class)->dispose(object);
}

static void dc_workspace_class_init(DcWorkspaceClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = dispose;
    const GType parts[] = {DC_TYPE_ADVICE_PANEL, DC_TYPE_CANVAS,      DC_TYPE_CHAIN_PANEL,
                           DC_TYPE_CHART_VIEW,   DC_TYPE_INSPECTOR,   DC_TYPE_PROMPT,
                           DC_TYPE_REPORT_VIEW,  DC_TYPE_SHEETS_VIEW, DC_TYPE_SIDEBAR};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        g_type_ensure(parts[i]);
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/workspace.ui");
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, sidebar);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, toolbars);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, steps_entry);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, hint);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, boards);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, scheme_canvas);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, chart);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, sheets);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, run_buttons);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, n_parts);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, run);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, progress);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, blank_menu);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, differences_bar);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, differences);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, keep_figures);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, report);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, subjects);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, coat_buttons);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, zoom_buttons);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, side_switcher);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, side);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, tree_page);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, advice);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, tree_canvas);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, tree_note);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, inspector);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, chain_panel);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, prompt);
    gtk_widget_class_bind_template_child(widget_class, DcWorkspace, menu);
    gtk_widget_class_bind_template_callback(widget_class, on_side_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_describe);
}

static void dc_workspace_init(DcWorkspace *self)
{
    self->toolbox = dc_toolbox_new();
    self->actions = g_simple_action_group_new();
    self->view = DC_N_VIEWS;
    self->preferred_side = "tree";
    gtk_widget_init_template(GTK_WIDGET(self));
}

void dc_workspace_set_document(DcWorkspace *self, DcDocument *document)
{
    self->document = g_object_ref(document);
    dc_workspace_init_actions(self);
    dc_workspace_init_tools(self);
    dc_workspace_init_reports(self);
    dc_workspace_init_tables(self);
    dc_sidebar_set_document(self->sidebar, document);
    dc_chain_panel_set_document(self->chain_panel, document);
    dc_advice_panel_set_document(self->advice, document);
    dc_sheets_view_set_document(self->sheets, document);
    dc_inspector_set_document(self->inspector, document);
    dc_chart_view_set_document(self->chart, document, self->prompt);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(update), self);
    if (dc_document_view(document) == DC_VIEW_PART)
        dc_toolbox_set_pen(self->toolbox, DC_PEN_OUTLINE);
    update(self, FALSE);
}

GActionGroup *dc_workspace_actions(DcWorkspace *self)
{
    return G_ACTION_GROUP(self->actions);
}

void dc_workspace_finish_typing(DcWorkspace *self)
{
    dc_prompt_close(self->prompt, DC_PROMPT_LEFT);
    gtk_widget_grab_focus(dc_workspace_board(self));
}

gboolean dc_workspace_drop_pending(DcWorkspace *self)
{
    const gboolean pending =
        gtk_widget_get_visible(GTK_WIDGET(self->prompt)) || dc_document_is_previewing(self->document);
    dc_prompt_close(self->prompt, DC_PROMPT_DROPPED);
    if (dc_document_is_previewing(self->document))
        dc_workspace_send(self, DC_EVENT_CANCEL);
    dc_document_preview(self->document, NULL);
    return pending;
}
