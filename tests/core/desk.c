#include "desk.h"

Desk *desk_new(DcPlan *plan, DcBoardKind kind, DcScheme scheme)
{
    Desk *self = g_new0(Desk, 1);
    self->history = dc_history_new(plan);
    self->toolbox = dc_toolbox_new();
    dc_plan_unref(plan);
    desk_turn_to(self, kind, scheme);
    return self;
}

static void clear_pictures(Desk *self)
{
    dc_views_clear(&self->views);
    g_clear_pointer(&self->sketch, dc_scene_unref);
    g_clear_pointer(&self->solution, dc_solution_unref);
}

void desk_free(Desk *self)
{
    clear_pictures(self);
    dc_reply_clear(&self->reply);
    dc_toolbox_free(self->toolbox);
    dc_history_free(self->history);
    g_free(self);
}

static const DcScene *scene_of(const Desk *self, DcBoardKind kind)
{
    if (kind == DC_BOARD_SKETCH)
        return self->sketch;
    return kind == DC_BOARD_TREE ? self->views.tree : self->views.scheme;
}

void desk_turn_to(Desk *self, DcBoardKind kind, DcScheme scheme)
{
    DcPlan *plan = dc_history_plan(self->history);
    clear_pictures(self);
    self->solution = dc_solve(plan);
    self->views = dc_draw_views(self->solution, scheme);
    self->sketch = dc_draw_sketch(plan, dc_sketch_extent(plan));
    self->board = (DcBoard){.kind = kind,
                            .solution = self->solution,
                            .scheme = scheme,
                            .scene = scene_of(self, kind),
                            .layout = self->views.layout};
}

void desk_commit(Desk *self, const DcChange *change)
{
    if (dc_history_push(self->history, change))
        desk_turn_to(self, self->board.kind, self->board.scheme);
}

void desk_send(Desk *self, DcEvent event)
{
    event.pixel = 1;
    dc_reply_clear(&self->reply);
    self->reply = dc_toolbox_handle(self->toolbox, &self->board, &event);
    if (self->reply.outcome != DC_OUTCOME_NONE && self->reply.outcome != DC_OUTCOME_PREVIEW)
        desk_commit(self, self->reply.change);
}

void desk_click(Desk *self, DcPoint point)
{
    desk_send(self, (DcEvent){.kind = DC_EVENT_HOVER, .point = point});
    desk_send(self, (DcEvent){.kind = DC_EVENT_PRESS, .point = point});
    desk_send(self, (DcEvent){.kind = DC_EVENT_CLICK, .point = point});
}

void desk_drag(Desk *self, DcPoint from, DcPoint to)
{
    desk_send(self, (DcEvent){.kind = DC_EVENT_PRESS, .point = from});
    desk_send(self, (DcEvent){.kind = DC_EVENT_DRAG, .point = dc_between(from, to, 0.5)});
    desk_send(self, (DcEvent){.kind = DC_EVENT_DRAG, .point = to});
    desk_send(self, (DcEvent){.kind = DC_EVENT_DROP, .point = to});
}
