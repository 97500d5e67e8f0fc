/* Drags a vertex of the graph-tree. */
#include "tools/tool.h"

#include "edit/process/tree-places.h"

void dc_tool_vertex(DcToolCall *call)
{
    if (dc_tool_is_looking(call)) {
        const DcRef ref = dc_tool_pick(call);
        call->state->subject = ref.index;
        if (ref.kind == DC_REF_VERTEX && call->event->kind != DC_EVENT_CLICK)
            dc_tool_claim(call, "grab", NULL);
        return;
    }
    dc_tool_claim(call, "grabbing", NULL);
    dc_tool_follow(call,
                   dc_edit_place_vertex(call->board->solution, call->state->subject, call->event->point.x,
                                        call->event->point.y, &call->reply->error));
}
