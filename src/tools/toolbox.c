#include "tools/tool.h"

#include "draw/scene/captions.h"

DcToolbox *dc_toolbox_new(void)
{
    return g_new0(DcToolbox, 1);
}

void dc_toolbox_free(DcToolbox *self)
{
    g_free(self);
}

DcPenMode dc_toolbox_pen(const DcToolbox *self)
{
    return self->pen;
}

void dc_toolbox_set_pen(DcToolbox *self, DcPenMode pen)
{
    *self = (DcToolbox){.pen = pen};
}

void dc_reply_clear(DcReply *self)
{
    g_clear_pointer(&self->change, dc_change_free);
    g_clear_error(&self->error);
    g_clear_pointer(&self->overlay, dc_scene_unref);
    g_clear_pointer(&self->hint, g_free);
}

/* In the order in which they are asked, ended by NULL. */
static const DcTool *tools_for(const DcToolbox *self, const DcBoard *board, const DcEvent *event)
{
    static const DcTool pens[DC_N_PENS][2] = {
        {dc_tool_drag_surface}, {dc_tool_contour},    {dc_tool_contour},    {dc_tool_groove},
        {dc_tool_place_face},   {dc_tool_place_face}, {dc_tool_place_face},
    };
    static const DcTool axial[] = {
        dc_tool_diameter,          dc_tool_design_size, dc_tool_datum, dc_tool_reorder,
        dc_tool_reorder_operation, dc_tool_new_step,    NULL};
    static const DcTool diametral[] = {dc_tool_runout,
                                       dc_tool_diameter,
                                       dc_tool_setup_datum,
                                       dc_tool_reorder,
                                       dc_tool_reorder_operation,
                                       dc_tool_new_cylinder_step,
                                       NULL};
    static const DcTool loops[] = {dc_tool_loop, NULL}, tree[] = {dc_tool_vertex, NULL};
    if (board->kind == DC_BOARD_SKETCH)
        return pens[event->kind == DC_EVENT_TEXT ? DC_PEN_OUTLINE : self->pen];
    if (board->kind == DC_BOARD_SCHEME)
        return board->scheme == DC_SCHEME_AXIAL ? axial : diametral;
    return board->kind == DC_BOARD_LOOPS ? loops : tree;
}

static void cancel(DcToolbox *self, const DcBoard *board, DcReply *reply)
{
    reply->claimed = self->holder || (board->kind == DC_BOARD_SKETCH && self->pen != DC_PEN_SELECT);
    reply->outcome = self->holder ? DC_OUTCOME_PREVIEW : DC_OUTCOME_NONE;
    if (self->holder)
        self->holder = NULL;
    else if (board->kind == DC_BOARD_SKETCH)
        dc_toolbox_set_pen(self, DC_PEN_SELECT);
}

DcReply dc_toolbox_handle(DcToolbox *self, const DcBoard *board, const DcEvent *event)
{
    DcReply reply = {0};
    DcToolCall call = {
        .box = self, .board = board, .plan = board->solution->plan, .event = event, .reply = &reply};
    const gboolean held = event->kind == DC_EVENT_DRAG || event->kind == DC_EVENT_DROP;
    /* An undo in the middle of a drag takes away what was being dragged. */
    if (event->kind == DC_EVENT_CANCEL || (held && self->holder && self->plan != call.plan)) {
        cancel(self, board, &reply);
    } else if (held) {
        reply.claimed = self->holder != NULL;
        if (self->holder)
            self->holder(&call);
    } else if (board->kind == DC_BOARD_SCHEME && event->kind == DC_EVENT_FINISH) {
        dc_tool_diameter(&call);
    } else if (board->kind == DC_BOARD_SKETCH || event->kind <= DC_EVENT_CLICK) {
        const DcTool *tool = tools_for(self, board, event);
        for (; *tool && !reply.claimed; tool += reply.claimed ? 0 : 1)
            (*tool)(&call);
        if (event->kind == DC_EVENT_PRESS) {
            self->holder = *tool;
            self->plan = call.plan;
            self->press = event->point;
        }
    }
    if (event->kind == DC_EVENT_DROP || event->kind == DC_EVENT_CLICK)
        self->holder = NULL;
    return reply;
}

gboolean dc_tool_is_looking(const DcToolCall *call)
{
    return call->event->kind <= DC_EVENT_CLICK;
}

void dc_tool_claim(DcToolCall *call, const char *cursor, const char *hint, ...)
{
    call->reply->claimed = TRUE;
    call->reply->cursor = cursor;
    va_list arguments;
    va_start(arguments, hint);
    g_free(call->reply->hint);
    call->reply->hint = hint ? g_strdup_vprintf(hint, arguments) : NULL;
    va_end(arguments);
}

void dc_tool_answer(DcToolCall *call, DcOutcome outcome, DcChange *change)
{
    call->reply->claimed = TRUE;
    call->reply->change = change;
    call->reply->outcome = change ? outcome : DC_OUTCOME_PREVIEW;
}

void dc_tool_follow(DcToolCall *call, DcChange *change)
{
    dc_tool_answer(call, call->event->kind == DC_EVENT_DROP ? DC_OUTCOME_COMMIT : DC_OUTCOME_PREVIEW, change);
}

DcRef dc_tool_pick(const DcToolCall *call)
{
    return dc_scene_pick(call->board->scene, call->event->point, 6 * call->event->pixel);
}

gboolean dc_tool_on_free_space(const DcToolCall *call)
{
    const DcRefKind kind = dc_tool_pick(call).kind;
    return kind == DC_REF_NONE || kind == DC_REF_VERTEX;
}

DcScene *dc_tool_overlay(DcToolCall *call)
{
    if (!call->reply->overlay)
        call->reply->overlay = dc_scene_new();
    return call->reply->overlay;
}

DcPen dc_tool_pen(const DcToolCall *call)
{
    return (DcPen){.ink = DC_INK_INCREASING, .width = 2 * call->event->pixel};
}

void dc_tool_readout(DcToolCall *call, DcPoint point, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const double pixel = call->event->pixel;
    dc_scene_label(dc_tool_overlay(call), dc_tool_pen(call),
                   &(DcLabel){.text = text, .size = DC_SIZE_TEXT * pixel, .clears = TRUE},
                   (DcPoint){point.x + 12 * pixel, point.y - 30 * pixel});
}
