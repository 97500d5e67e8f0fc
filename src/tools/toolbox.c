#include "tools/toolbox.h"

#include "tools/hints.h"
#include "tools/tool.h"

struct DcToolbox {
    DcToolState state;
};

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
    return self->state.pen;
}

void dc_toolbox_set_pen(DcToolbox *self, DcPenMode pen)
{
    *self = (DcToolbox){.state.pen = pen};
}

/* In the order in which they are asked, ended by NULL. */
static const DcTool *tools_for(const DcToolbox *self, const DcBoard *board, const DcEvent *event)
{
    static const DcTool pens[DC_N_PENS][2] = {
        [DC_PEN_SELECT] = {dc_tool_drag_surface},  [DC_PEN_OUTLINE] = {dc_tool_contour},
        [DC_PEN_BORE] = {dc_tool_contour},         [DC_PEN_GROOVE] = {dc_tool_groove},
        [DC_PEN_LEFT_FACE] = {dc_tool_place_face}, [DC_PEN_RIGHT_FACE] = {dc_tool_place_face},
        [DC_PEN_PLANE] = {dc_tool_place_face},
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
        return pens[event->kind == DC_EVENT_TEXT ? DC_PEN_OUTLINE : self->state.pen];
    if (board->kind == DC_BOARD_SCHEME)
        return board->scheme == DC_SCHEME_AXIAL ? axial : diametral;
    return board->kind == DC_BOARD_LOOPS ? loops : tree;
}

static void cancel(DcToolbox *self, const DcBoard *board, DcReply *reply)
{
    reply->claimed =
        self->state.owner || (board->kind == DC_BOARD_SKETCH && self->state.pen != DC_PEN_SELECT);
    reply->outcome = self->state.owner ? DC_OUTCOME_PREVIEW : DC_OUTCOME_NONE;
    if (self->state.owner)
        self->state.owner = NULL;
    else if (board->kind == DC_BOARD_SKETCH)
        dc_toolbox_set_pen(self, DC_PEN_SELECT);
}

DcReply dc_toolbox_handle(DcToolbox *self, const DcBoard *board, const DcEvent *event)
{
    DcReply reply = {0};
    DcToolCall call = {.state = &self->state,
                       .board = board,
                       .plan = board->solution->plan,
                       .event = event,
                       .reply = &reply};
    const gboolean dragging = event->kind == DC_EVENT_DRAG || event->kind == DC_EVENT_DROP;
    /* An undo in the middle of a drag takes away what was being dragged. */
    if (event->kind == DC_EVENT_CANCEL || (dragging && self->state.owner && self->state.plan != call.plan)) {
        cancel(self, board, &reply);
    } else if (dragging) {
        reply.claimed = self->state.owner != NULL;
        if (self->state.owner)
            self->state.owner(&call);
    } else if (board->kind == DC_BOARD_SCHEME && event->kind == DC_EVENT_FINISH) {
        dc_tool_diameter(&call);
    } else if (board->kind == DC_BOARD_SKETCH || dc_event_is_offered(event)) {
        const DcTool *tool = tools_for(self, board, event);
        for (; *tool && !reply.claimed; tool += reply.claimed ? 0 : 1)
            (*tool)(&call);
        if (event->kind == DC_EVENT_PRESS) {
            self->state.owner = *tool;
            self->state.plan = call.plan;
            self->state.press = event->point;
        }
    }
    if (event->kind == DC_EVENT_DROP || event->kind == DC_EVENT_CLICK)
        self->state.owner = NULL;
    return reply;
}

const char *dc_toolbox_hint(const DcToolbox *self, const DcBoard *board)
{
    return dc_board_hint(board, &self->state);
}
