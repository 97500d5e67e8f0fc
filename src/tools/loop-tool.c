/* Free chains: a + beside each side of a loop adds a link, and a link dragged to the other side is reversed.
 */
#include "tools/tool.h"

#include "draw/scheme/loops.h"
#include "edit/process/free-chains.h"

#define HANDLE_RADIUS 11.0

static void draw_handle(DcToolCall *call, DcPoint centre)
{
    DcScene *overlay = dc_tool_overlay(call);
    const DcPen pen = {.ink = DC_INK_INCREASING, .width = 1.5};
    dc_scene_round(overlay, DC_SHAPE_RING, pen, centre, HANDLE_RADIUS);
    const DcLabel plus = {.text = "+", .font = DC_FONT_BOLD, .size = 16};
    const DcBox size = dc_label_box(&plus, (DcPoint){0, 0});
    dc_scene_label(overlay, pen, &plus, (DcPoint){centre.x - size.right / 2, centre.y - size.bottom / 2});
}

static void look(DcToolCall *call)
{
    for (guint chain = 0; chain < call->plan->n_chains; chain++) {
        for (int sense = -1; sense <= 1; sense += 2) {
            const DcPoint centre = {-DC_LOOP_MARGIN + HANDLE_RADIUS, dc_loop_side_y(chain, sense)};
            draw_handle(call, centre);
            if (call->event->kind == DC_EVENT_PRESS ||
                dc_distance(centre, call->event->point) > HANDLE_RADIUS + 3)
                continue;
            dc_tool_claim(call, "pointer",
                          sense > 0 ? _("Add an increasing link to %s.") : _("Add a decreasing link to %s."),
                          call->plan->chains[chain].id);
            if (call->event->kind == DC_EVENT_CLICK)
                dc_tool_answer(
                    call, DC_OUTCOME_ASK,
                    dc_edit_add_link(call->plan, &call->plan->chains[chain], sense, &call->reply->error));
        }
    }
    const DcRef ref = dc_tool_pick(call);
    if (call->event->kind == DC_EVENT_PRESS && ref.kind == DC_REF_LINK && call->plan->n_chains > 0) {
        call->state->subject = ref.index - call->board->solution->graph->first_free_link;
        dc_tool_claim(call, NULL, NULL);
    }
}

void dc_tool_loop(DcToolCall *call)
{
    if (dc_tool_is_looking(call)) {
        look(call);
        return;
    }
    guint chain = 0;
    int sense = 1;
    for (guint i = 0; i < 2 * call->plan->n_chains; i++) {
        if (fabs(dc_loop_side_y(i / 2, i % 2 ? -1 : 1) - call->event->point.y) <
            fabs(dc_loop_side_y(chain, sense) - call->event->point.y)) {
            chain = i / 2;
            sense = i % 2 ? -1 : 1;
        }
    }
    const DcFreeLink *link = &call->plan->links[call->state->subject];
    const double size = fabs(dc_free_coefficient(&call->plan->chains[chain], link));
    dc_tool_claim(call, "grabbing", _("Drop %s on the side of a loop where it belongs."), link->id);
    dc_tool_follow(call, dc_edit_set_term(call->plan, &call->plan->chains[chain], link,
                                          sense * (size > 0 ? size : 1), &call->reply->error));
}
