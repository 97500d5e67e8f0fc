/* Undo and redo. Plans never change, so a step back is only the plan from before. */
#pragma once

#include "edit/transaction/change.h"

typedef struct DcHistory DcHistory;

/* Takes a reference to @plan. */
DcHistory *dc_history_new(DcPlan *plan);
void dc_history_free(DcHistory *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcHistory, dc_history_free)

/* The present plan, which is the history's: take a reference to keep it. */
DcPlan *dc_history_plan(const DcHistory *self);

/* Returns FALSE, and keeps nothing, if @change leaves the plan as it is. */
gboolean dc_history_push(DcHistory *self, const DcChange *change);

/* NULL when there is nothing to undo, or to redo. */
const DcChange *dc_history_last(const DcHistory *self);
const DcChange *dc_history_next(const DcHistory *self);

void dc_history_undo(DcHistory *self);
void dc_history_redo(DcHistory *self);
