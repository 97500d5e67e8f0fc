/* The passes of a drafted process, in order and grouped into set-ups. Private to planning/. */
#pragma once

#include "edit/transaction/change.h"
#include "planning/route/reach.h"

/* What is asked of one surface. Drafting raises it until every chain holds. */
typedef struct {
    gboolean machined;
    DcEnd end;
    DcGrade grade;
    double least_stage;
    guint rank;                 /* its place in a set-up */
    const DcSurface *parent;    /* a face's design datum, or NULL */
    gboolean direct;            /* it is finished after its parent, and measured from it */
    gboolean economic;          /* its last pass holds what its method can, since other chains lean on it */
    const DcSurface *partner;   /* a runout to this is hard to hold; or NULL */
    gboolean substrate;         /* it is coated later */
    const DcOperation *held_as; /* this old operation, since a kept one sizes it about that axis; or NULL */
} DcDemand;

typedef struct {
    const DcSurface *surface;
    const DcRecord *method; /* NULL for a plane */
    const char *operation;
    double stage;
    guint turn; /* how often the part has been turned over within its stage */
    guint rank;
    guint number;
    gboolean last;
} DcScheduled;

typedef struct {
    const DcPlan *plan; /* the part, its blank, and any operations that are kept after the new ones */
    DcEnd first_end;
    DcDemand *demands; /* by surface */
} DcBrief;

static inline DcDemand *dc_demand_of(const DcBrief *brief, const DcSurface *surface)
{
    return &brief->demands[surface - brief->plan->surfaces];
}

/* An array of DcScheduled. Its methods are the shop's. */
GArray *dc_schedule(const DcBrief *brief, GError **error);

gboolean dc_same_setup(const DcScheduled *a, const DcScheduled *b);

/* The brief's plan with those passes after its blank. */
DcChange *dc_write_schedule(const DcBrief *brief, const GArray *passes, GError **error);
