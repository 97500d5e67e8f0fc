/* What every edit returns. An edit never touches the plan that it is given: it makes a new one, which has
 * passed the same checks as a file, or it fails with the reason. */
#pragma once

#include "edit/transaction/item.h"

typedef struct {
    DcPlan *plan;
    char *name;        /* for undo: "Move A2.1" */
    DcItem subject;    /* what to select afterwards */
    char *losses;      /* what else it deletes, as "K2, A1.2"; NULL if nothing */
    gboolean replaces; /* new things stand in their place */
} DcChange;

/* Takes a reference to @plan. */
DcChange *dc_change_new(DcPlan *plan, const char *name, DcItem subject);
void dc_change_free(DcChange *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcChange, dc_change_free)

/* @second was made from @first's plan: returns it under the first's name, with the losses of both. Takes
 * @second; either may be NULL.
 */
DcChange *dc_change_after(const DcChange *first, DcChange *second);
