/* Draws the outline or the bore. Each click is the far corner of a step: the contour goes to its diameter,
 * and then along to it. */
#include "tools/tool.h"

#include "edit/part/contour.h"

static DcSurfaceKind side_of(const DcToolState *state)
{
    return state->pen == DC_PEN_BORE ? DC_SURFACE_INNER : DC_SURFACE_OUTER;
}

/* Typed steps go on from the contour's end; a first bore starts at the part's left end. */
static DcLength start_for_typing(const DcToolCall *call)
{
    if (call->state->drawing)
        return call->state->nib.at;
    g_autoptr(GArray) own = dc_contour(call->plan, side_of(call->state));
    g_autoptr(GArray) outline = dc_contour(call->plan, DC_SURFACE_OUTER);
    if (own->len > 0)
        return g_array_index(own, DcRun, own->len - 1).to;
    return outline->len > 0 ? g_array_index(outline, DcRun, 0).from : 0;
}

static void draw(DcToolCall *call, const DcRun *runs, guint n_runs, DcSketchPoint end)
{
    dc_tool_answer(call, DC_OUTCOME_COMMIT,
                   dc_edit_draw_runs(call->plan, side_of(call->state), runs, n_runs, &call->reply->error));
    if (call->reply->change)
        call->state->nib = end;
}

static void type_steps(DcToolCall *call)
{
    g_autoptr(GArray) runs =
        dc_runs_parse(call->event->text, call->plan->units, start_for_typing(call), &call->reply->error);
    call->reply->claimed = TRUE;
    if (!runs)
        return;
    const DcRun *last = &g_array_index(runs, DcRun, runs->len - 1);
    draw(call, &g_array_index(runs, DcRun, 0), runs->len,
         (DcSketchPoint){.at = last->to, .diameter = last->diameter});
}

static void click(DcToolCall *call, DcSketchPoint point)
{
    DcToolState *state = call->state;
    if (state->drawing && point.diameter == 0) {
        dc_tool_put_pen_down(call);
    } else if (!state->drawing || point.at == state->nib.at) {
        state->drawing = TRUE;
        state->nib = point;
    } else {
        draw(call,
             &(DcRun){.from = MIN(state->nib.at, point.at),
                      .to = MAX(state->nib.at, point.at),
                      .diameter = point.diameter,
                      .cylinder = NULL},
             1, point);
    }
}

static void show_next_step(DcToolCall *call, DcSketchExtent canvas, DcSketchPoint point)
{
    const DcToolState *state = call->state;
    const DcPoint end = dc_sketch_to_scene(canvas, point);
    dc_scene_round(dc_tool_overlay(call), DC_SHAPE_DOT, dc_tool_pen(call), end, 4 * call->event->pixel);
    if (!state->drawing) {
        /* Translators: beside the pointer; %s is the place along the axis where a contour or a groove would
         * begin. */
        dc_tool_readout(call, end, _("start at %s"), dc_length_text(point.at, canvas.units).text);
        return;
    }
    const DcPoint start = dc_sketch_to_scene(canvas, state->nib);
    dc_scene_add(dc_tool_overlay(call), DC_SHAPE_LINE, dc_tool_pen(call),
                 (DcPoint[]){start, {start.x, end.y}, end}, 3);
    if (point.diameter == 0)
        /* Translators: beside the pointer; a click here ends the contour. */
        dc_tool_readout(call, end, _("end here"));
    else if (point.at != state->nib.at)
        dc_tool_readout(call, end, "Ø%s × %s", dc_length_text(point.diameter, canvas.units).text,
                        dc_length_text(ABS(point.at - state->nib.at), canvas.units).text);
}

void dc_tool_contour(DcToolCall *call)
{
    if (call->event->kind == DC_EVENT_TEXT) {
        type_steps(call);
        return;
    }
    dc_tool_claim(call, "crosshair", NULL);
    const DcSketchExtent canvas = dc_sketch_extent(call->plan);
    const DcSketchPoint point =
        dc_sketch_snap(canvas, call->plan, NULL, call->event->point, call->event->pixel);
    if (call->event->kind == DC_EVENT_FINISH) {
        dc_tool_put_pen_down(call);
        return;
    }
    /* A stroke is a click at each of its ends. */
    if (call->event->kind == DC_EVENT_DRAG && !call->state->drawing)
        click(call, dc_sketch_snap(canvas, call->plan, NULL, call->state->press, call->event->pixel));
    if (call->event->kind == DC_EVENT_CLICK || call->event->kind == DC_EVENT_DROP)
        click(call, point);
    if (call->state->pen != DC_PEN_SELECT)
        show_next_step(call, canvas, point);
}
