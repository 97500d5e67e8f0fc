#include "tools/tool.h"

#include "draw/scene/captions.h"

/* In screen pixels. */
#define PICK_REACH 6

void dc_tool_put_pen_down(DcToolCall *call)
{
    *call->state = (DcToolState){.pen = DC_PEN_SELECT};
}

gboolean dc_tool_is_looking(const DcToolCall *call)
{
    return dc_event_is_offered(call->event);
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
    return dc_scene_pick(call->board->scene, call->event->point, PICK_REACH * call->event->pixel);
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
