/* Design sizes: a drag from face to face, or a click on a cylinder. */
#include "tools/tool.h"

#include "edit/part/part.h"

void dc_tool_ask_for(DcToolCall *call, DcOutcome outcome, DcRequirementKind kind, const DcSurface *first,
                     const DcSurface *second)
{
    const DcRequirement *known = dc_find_requirement(call->plan, kind, first, second);
    dc_tool_answer(
        call, outcome,
        known ? dc_change_new(call->board->solution->graph->plan, "", dc_item(DC_ITEM_REQUIREMENT, known->id))
              : dc_edit_add_requirement(call->plan, kind, first->id, second ? second->id : NULL,
                                        &call->reply->error));
}

static double x_of(const DcToolCall *call, const DcSurface *face)
{
    return call->board->layout->surface_x[face - call->plan->surfaces];
}

static void light_up(DcToolCall *call, const DcSurface *face)
{
    dc_scene_line(dc_tool_overlay(call), dc_tool_pen(call),
                  (DcPoint){x_of(call, face), call->board->layout->part_top - 10},
                  (DcPoint){x_of(call, face), 0});
}

void dc_tool_design_size(DcToolCall *call)
{
    const DcPoint point = call->event->point;
    double distance = 0;
    if (dc_tool_is_looking(call)) {
        const DcSurface *face = dc_scheme_face_near(call->board, point.x, DC_NONE, NULL, &distance);
        const DcSchemeDrawing *layout = call->board->layout;
        if (call->event->kind == DC_EVENT_CLICK || !face || distance > DC_REACH * call->event->pixel ||
            point.y < layout->part_top - 12 || point.y > layout->numbers_y + 14)
            return;
        call->state->subject = (guint)(face - call->plan->surfaces);
        light_up(call, face);
        dc_tool_claim(call, "crosshair", _("Drag from %s to another face to give a design size."), face->id);
        return;
    }

    const DcSurface *first = &call->plan->surfaces[call->state->subject];
    const DcSurface *second = dc_scheme_face_near(call->board, point.x, DC_NONE, first, &distance);
    if (second && distance > fabs(point.x - call->state->press.x))
        second = NULL;
    if (call->event->kind == DC_EVENT_DROP) {
        if (second)
            dc_tool_ask_for(call, DC_OUTCOME_ASK, DC_REQUIREMENT_LENGTH, first, second);
        return;
    }
    light_up(call, first);
    dc_scene_dimension(dc_tool_overlay(call), dc_tool_pen(call), x_of(call, first),
                       second ? x_of(call, second) : point.x, point.y);
    if (second) {
        light_up(call, second);
        dc_tool_readout(call, point, "%s",
                        dc_length_text(ABS(second->at - first->at), call->plan->units).text);
    }
}

void dc_tool_diameter(DcToolCall *call)
{
    const DcRef ref = dc_tool_pick(call);
    const DcSurface *cylinder = ref.kind == DC_REF_SURFACE ? &call->plan->surfaces[ref.index] : NULL;
    if (!cylinder || !dc_surface_is_cylinder(cylinder))
        return;
    if (call->event->kind == DC_EVENT_HOVER)
        dc_tool_claim(call, "pointer", _("Click to type the diameter of %s."), cylinder->id);
    else if (call->event->kind == DC_EVENT_CLICK || call->event->kind == DC_EVENT_FINISH)
        dc_tool_ask_for(call, DC_OUTCOME_OFFER, DC_REQUIREMENT_DIAMETER, cylinder, NULL);
}
