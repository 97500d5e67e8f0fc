#include "tools/board.h"

void dc_reply_clear(DcReply *self)
{
    g_clear_pointer(&self->change, dc_change_free);
    g_clear_error(&self->error);
    g_clear_pointer(&self->overlay, dc_scene_unref);
    g_clear_pointer(&self->hint, g_free);
}

gboolean dc_event_is_offered(const DcEvent *event)
{
    switch (event->kind) {
    case DC_EVENT_HOVER:
    case DC_EVENT_PRESS:
    case DC_EVENT_CLICK:
        return TRUE;
    case DC_EVENT_DRAG:
    case DC_EVENT_DROP:
    case DC_EVENT_FINISH:
    case DC_EVENT_CANCEL:
    case DC_EVENT_TEXT:
        break;
    }
    return FALSE;
}
