/* Hands each event to the canvas tool that wants it. The tools are small state machines from plain events to
 * changes of the plan. */
#pragma once

#include "tools/board.h"

typedef struct DcToolbox DcToolbox;

DcToolbox *dc_toolbox_new(void);
void dc_toolbox_free(DcToolbox *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcToolbox, dc_toolbox_free)

/* A tool that is done may put the pen back to DC_PEN_SELECT. */
DcPenMode dc_toolbox_pen(const DcToolbox *self);
void dc_toolbox_set_pen(DcToolbox *self, DcPenMode pen);

/* Clear the reply with dc_reply_clear(). */
DcReply dc_toolbox_handle(DcToolbox *self, const DcBoard *board, const DcEvent *event);

/* What to do next on this board, when the pointer is on nothing in particular. */
const char *dc_toolbox_hint(const DcToolbox *self, const DcBoard *board);
