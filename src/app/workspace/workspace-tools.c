/* Joins the canvases to the tools, and does what the tools reply. */
#include "app/workspace/workspace-private.h"

#include "app/document/editing.h"
#include "app/widgets/theme.h"
#include "edit/part/contour.h"

/* All in pixels. A click this near a shape selects it. */
#define PICK_REACH 6
/* A prompt opens under its subject, but not far under the top of a tall one; with no subject in the picture,
 * under the pointer; and with no picture, near the corner. */
#define PROMPT_GAP 6
#define MOST_PROMPT_DROP 60
#define PROMPT_GAP_AT_POINTER 8
#define PROMPT_INSET 40

/* Far outside any scene, for an event that has no place. */
static const DcPoint nowhere = {-1e9, -1e9};

static DcBoard board_of(DcWorkspace *self, DcCanvas *canvas)
{
    const DcPicture *picture = dc_document_settled(self->document);
    DcBoard board = {.kind = DC_BOARD_SCHEME,
                     .solution = picture->solution,
                     .scheme = picture->scheme,
                     .scene = picture->views.scheme,
                     .layout = picture->views.layout};
    if (canvas == self->tree_canvas && picture->views.tree) {
        board.kind = DC_BOARD_TREE;
        board.scene = picture->views.tree;
    } else if (self->view == DC_VIEW_PART) {
        board.kind = DC_BOARD_SKETCH;
        board.scene = self->sketch;
    } else if (picture->scheme == DC_SCHEME_FREE) {
        board.kind = DC_BOARD_LOOPS;
    }
    return board;
}

const char *dc_workspace_pen_name(DcPenMode pen)
{
    switch (pen) {
    case DC_PEN_SELECT:
        return "select";
    case DC_PEN_OUTLINE:
        return "outline";
    case DC_PEN_BORE:
        return "bore";
    case DC_PEN_GROOVE:
        return "groove";
    case DC_PEN_LEFT_FACE:
        return "left-face";
    case DC_PEN_RIGHT_FACE:
        return "right-face";
    case DC_PEN_PLANE:
        return "plane";
    case DC_N_PENS:
        break;
    }
    g_return_val_if_reached("");
}

/* The hint while no tool has anything to say. */
static const char *standing_hint(DcWorkspace *self)
{
    switch (self->view) {
    case DC_VIEW_TABLE:
        return _("Arrows and Tab move. Type, or press Enter, to change a cell. Insert adds a row, and "
                 "Shift+Delete removes one.");
    case DC_VIEW_SHEETS:
        return _("The title block is filled in under Plan Settings.");
    case DC_VIEW_STATISTICS:
        return _(
            "Select a closing link for its histogram, or a size to change its law, its shift or its Cp.");
    case DC_VIEW_CARDS:
        return _("Click a state in the picture to change its step. The card follows.");
    case DC_VIEW_COATINGS:
        return _("The coat's wear, material and heat are on the right. Click a state in the picture to "
                 "change its step.");
    case DC_VIEW_PART:
    case DC_VIEW_AXIAL:
    case DC_VIEW_DIAMETRAL:
    case DC_VIEW_FREE:
    case DC_N_VIEWS:
        break;
    }
    const DcBoard board = {.kind = self->view == DC_VIEW_PART ? DC_BOARD_SKETCH : DC_BOARD_SCHEME,
                           .solution = dc_document_solution(self->document),
                           .scheme = dc_document_scheme(self->document)};
    return dc_toolbox_hint(self->toolbox, &board);
}

static void show_hint(DcWorkspace *self, const char *hint, const GError *error)
{
    g_autofree char *refusal = error ? dc_sentence(error->message) : NULL;
    const char *text = refusal ? refusal : hint;
    if (!text)
        text = standing_hint(self);
    if (!g_str_equal(text, gtk_label_get_text(self->hint)))
        gtk_label_set_text(self->hint, text);
    dc_widget_set_ink(GTK_WIDGET(self->hint), error ? DC_INK_BAD : DC_INK_LINE);
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), "pen")),
                              g_variant_new_string(dc_workspace_pen_name(dc_toolbox_pen(self->toolbox))));
}

void dc_workspace_ask(DcWorkspace *self, const DcChange *change, gboolean tentative, const char *typed)
{
    dc_document_preview(self->document, change);
    DcCanvas *canvas = self->scheme_canvas;
    DcPromptRequest request = {.pending = change,
                               .keys = NULL,
                               .typed = typed,
                               .tentative = tentative,
                               .over = dc_workspace_board(self),
                               .beside = GRAPHENE_RECT_INIT(PROMPT_INSET, PROMPT_INSET, 0, 0)};
    if (self->view == DC_VIEW_TABLE) {
        request.beside = dc_chart_view_cursor(self->chart);
    } else if (dc_view_has_canvas(self->view)) {
        const DcRef ref = dc_ref_of_item(dc_document_solution(self->document), &change->subject);
        if (self->view != DC_VIEW_PART)
            dc_canvas_reveal(canvas, ref);
        const DcBox box = dc_scene_find(dc_canvas_scene(canvas), ref);
        const DcViewport *viewport = dc_canvas_viewport(canvas);
        const DcPoint corner = dc_box_is_empty(box)
                                   ? dc_canvas_pointer(canvas)
                                   : dc_viewport_to_screen(viewport, (DcPoint){box.left, box.top});
        request.beside = GRAPHENE_RECT_INIT(
            (float)corner.x, (float)corner.y, 0,
            dc_box_is_empty(box)
                ? PROMPT_GAP_AT_POINTER
                : (float)fmin(dc_box_height(box) * viewport->zoom + PROMPT_GAP, MOST_PROMPT_DROP));
    }
    dc_prompt_open(self->prompt, self->document, &request);
}

static gboolean handle(DcWorkspace *self, DcCanvas *canvas, const DcEvent *event)
{
    const DcBoard board = board_of(self, canvas);
    g_auto(DcReply) reply = dc_toolbox_handle(self->toolbox, &board, event);
    switch (reply.outcome) {
    case DC_OUTCOME_PREVIEW:
        /* A drag that strays where it cannot go keeps its last good place. */
        if (reply.change || event->kind != DC_EVENT_DRAG)
            dc_document_preview(self->document, reply.change);
        break;
    case DC_OUTCOME_COMMIT:
        dc_commit_change(GTK_WIDGET(self), self->document, reply.change);
        break;
    case DC_OUTCOME_ASK:
    case DC_OUTCOME_OFFER:
        dc_workspace_ask(self, reply.change, reply.outcome == DC_OUTCOME_OFFER, NULL);
        break;
    case DC_OUTCOME_NONE:
        break;
    }
    if (reply.outcome == DC_OUTCOME_NONE || event->kind == DC_EVENT_DRAG || board.kind == DC_BOARD_SKETCH)
        dc_canvas_set_overlay(canvas, reply.overlay, reply.cursor);
    else if (board.kind != DC_BOARD_LOOPS)
        dc_canvas_set_overlay(canvas, NULL, NULL);
    show_hint(self, event->kind == DC_EVENT_DROP ? NULL : reply.hint, reply.error);
    if (reply.error && (event->kind == DC_EVENT_DROP || event->kind == DC_EVENT_CLICK))
        dc_tell(GTK_WIDGET(self), gtk_label_get_text(self->hint));
    return reply.claimed && !(reply.error && event->kind == DC_EVENT_TEXT);
}

gboolean dc_workspace_send(DcWorkspace *self, DcEventKind kind)
{
    return handle(
        self, self->scheme_canvas,
        &(DcEvent){
            .kind = kind, .point = nowhere, .pixel = 1, .text = gtk_editable_get_text(self->steps_entry)});
}

void dc_workspace_update_tools(DcWorkspace *self)
{
    dc_canvas_set_overlay(self->scheme_canvas, NULL, NULL);
    if (self->view == DC_VIEW_FREE && !dc_document_is_solving(self->document))
        dc_workspace_send(self, DC_EVENT_HOVER);
    else
        show_hint(self, NULL, NULL);
}

static gboolean on_event(DcWorkspace *self, const DcEvent *event, DcCanvas *canvas)
{
    /* A hover is not worth waiting for the solver, and must not disturb what is being typed. */
    if (!self->document ||
        (event->kind == DC_EVENT_HOVER &&
         (dc_document_is_solving(self->document) || gtk_widget_get_visible(GTK_WIDGET(self->prompt)))))
        return FALSE;
    if (handle(self, canvas, event))
        return TRUE;
    if (event->kind == DC_EVENT_CLICK)
        dc_document_select(self->document,
                           dc_scene_pick(dc_canvas_scene(canvas), event->point, PICK_REACH * event->pixel),
                           FALSE);
    if (event->kind == DC_EVENT_FINISH && dc_document_highlight(self->document)->selected.kind != DC_REF_NONE)
        g_action_group_activate_action(G_ACTION_GROUP(self->actions), "type", NULL);
    return FALSE;
}

/* On the sketch a digit starts a list of steps; elsewhere a digit or "?" starts the selected size. */
static gboolean on_key(DcWorkspace *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
    const gunichar character = gdk_keyval_to_unicode(key);
    const char typed[] = {(char)character, '\0'};
    if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK) || character > 0x7f ||
        !(g_ascii_isdigit(*typed) || *typed == '?'))
        return GDK_EVENT_PROPAGATE;
    const DcItem item = dc_document_selected_item(self->document);
    if (self->view == DC_VIEW_PART) {
        gtk_widget_grab_focus(GTK_WIDGET(self->steps_entry));
        gtk_editable_set_text(self->steps_entry, typed);
        gtk_editable_set_position(self->steps_entry, -1);
    } else if (item.kind != DC_ITEM_PLAN && item.kind != DC_ITEM_SURFACE && item.kind != DC_ITEM_OPERATION) {
        g_autoptr(DcChange) nothing = dc_change_new(dc_document_plan(self->document), "", item);
        dc_workspace_ask(self, nothing, TRUE, typed);
    }
    return GDK_EVENT_STOP;
}

static void on_steps_typed(DcWorkspace *self)
{
    const DcUnits units = dc_document_plan(self->document)->units;
    g_autoptr(GArray) runs = dc_runs_parse(gtk_editable_get_text(self->steps_entry), units, 0, NULL);
    g_autoptr(GString) reading =
        g_string_new(dc_toolbox_pen(self->toolbox) == DC_PEN_BORE ? _("Enter adds to the bore:")
                                                                  : _("Enter adds to the outline:"));
    for (guint i = 0; runs && i < runs->len; i++) {
        const DcRun *run = &g_array_index(runs, DcRun, i);
        g_string_append_printf(reading, "%s Ø%s × %s", i ? "," : "",
                               dc_length_text(run->diameter, units).text,
                               dc_length_text(run->to - run->from, units).text);
    }
    show_hint(self, runs ? reading->str : NULL, NULL);
}

static void on_steps_entered(DcWorkspace *self)
{
    if (*gtk_editable_get_text(self->steps_entry) && !dc_workspace_send(self, DC_EVENT_TEXT))
        return;
    gtk_editable_set_text(self->steps_entry, "");
    gtk_widget_grab_focus(GTK_WIDGET(self->scheme_canvas));
}

void dc_workspace_init_tools(DcWorkspace *self)
{
    g_signal_connect_swapped(self->scheme_canvas, "event", G_CALLBACK(on_event), self);
    g_signal_connect_swapped(self->tree_canvas, "event", G_CALLBACK(on_event), self);
    g_signal_connect_swapped(self->steps_entry, "changed", G_CALLBACK(on_steps_typed), self);
    g_signal_connect_swapped(self->steps_entry, "activate", G_CALLBACK(on_steps_entered), self);
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self->scheme_canvas), keys);
}
