/* A plan with its tools and history, and no window: events go in, and changes are committed. */
#pragma once

#include "support.h"

#include "edit/transaction/history.h"
#include "tools/toolbox.h"

typedef struct {
    DcHistory *history;
    DcToolbox *toolbox;
    DcSolution *solution;
    DcViews views;
    DcScene *sketch;
    DcBoard board;
    DcReply reply; /* the last */
} Desk;

/* Takes @plan. */
Desk *desk_new(DcPlan *plan, DcBoardKind kind, DcScheme scheme);
void desk_free(Desk *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Desk, desk_free)

void desk_turn_to(Desk *self, DcBoardKind kind, DcScheme scheme);
void desk_commit(Desk *self, const DcChange *change);

/* A reply that asks for a size is committed with the size that it proposes. */
void desk_send(Desk *self, DcEvent event);
void desk_click(Desk *self, DcPoint point);
void desk_drag(Desk *self, DcPoint from, DcPoint to);
