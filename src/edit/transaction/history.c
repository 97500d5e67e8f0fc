#include "edit/transaction/history.h"

#define MOST_STEPS 1000

struct DcHistory {
    GPtrArray *changes; /* the first holds only the plan to start from */
    guint current;
};

DcHistory *dc_history_new(DcPlan *plan)
{
    DcHistory *self = g_new(DcHistory, 1);
    *self =
        (DcHistory){.changes = g_ptr_array_new_with_free_func((GDestroyNotify)dc_change_free), .current = 0};
    g_ptr_array_add(self->changes, dc_change_new(plan, "", DC_THE_PLAN));
    return self;
}

void dc_history_free(DcHistory *self)
{
    g_ptr_array_unref(self->changes);
    g_free(self);
}

static const DcChange *change_at(const DcHistory *self, guint index)
{
    return index < self->changes->len ? g_ptr_array_index(self->changes, index) : NULL;
}

DcPlan *dc_history_plan(const DcHistory *self)
{
    return change_at(self, self->current)->plan;
}

gboolean dc_history_push(DcHistory *self, const DcChange *change)
{
    if (json_node_equal(dc_history_plan(self)->source, change->plan->source))
        return FALSE;
    DcChange *kept = dc_change_new(change->plan, change->name, change->subject);
    g_ptr_array_set_size(self->changes, (int)self->current + 1);
    if (self->current == MOST_STEPS)
        g_ptr_array_remove_index(self->changes, 0);
    g_ptr_array_add(self->changes, kept);
    self->current = self->changes->len - 1;
    return TRUE;
}

const DcChange *dc_history_last(const DcHistory *self)
{
    return self->current > 0 ? change_at(self, self->current) : NULL;
}

const DcChange *dc_history_next(const DcHistory *self)
{
    return change_at(self, self->current + 1);
}

void dc_history_undo(DcHistory *self)
{
    g_assert(dc_history_last(self));
    self->current--;
}

void dc_history_redo(DcHistory *self)
{
    g_assert(dc_history_next(self));
    self->current++;
}
