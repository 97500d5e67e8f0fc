#include "edit/transaction/change.h"

DcChange *dc_change_new(DcPlan *plan, const char *name, DcItem subject)
{
    DcChange *self = g_new(DcChange, 1);
    *self = (DcChange){.plan = dc_plan_ref(plan), .name = g_strdup(name), .subject = subject, .losses = NULL};
    return self;
}

void dc_change_free(DcChange *self)
{
    dc_plan_unref(self->plan);
    g_free(self->name);
    g_free(self->losses);
    g_free(self);
}

DcChange *dc_change_after(const DcChange *first, DcChange *second)
{
    if (!first || !second)
        return second;
    g_free(second->name);
    second->name = g_strdup(first->name);
    if (first->losses) {
        g_autofree char *own = second->losses;
        second->losses = g_strjoin(", ", first->losses, own, NULL);
    }
    return second;
}
