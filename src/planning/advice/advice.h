/* Searches for changes that mend a failing plan, or make a sound one cheaper. */
#pragma once

#include "edit/transaction/change.h"
#include "planning/advice/remedy.h"

#include <gio/gio.h>

typedef struct {
    DcChange *change;
    DcSolution *solution; /* of the change's plan */
    GArray *remedies;     /* DcRemedy, in order */
    DcRemedyKind gravest;
    double effort; /* in points; remedy.h has the scale */
    GStrv mended;  /* the ids that no longer fail */
    GStrv failing; /* and those that still do */
} DcSuggestion;

typedef struct {
    GPtrArray *suggestions; /* the best first */
    double tolerance_cost;  /* of the plan as it is */
    guint n_trials;
    gboolean cut_short;
} DcAdvice;

typedef struct {
    double seconds;
    GCancellable *cancellable; /* or NULL. What was found by then is still returned */
    gboolean keeps_blank;
} DcAdviceOptions;

#define DC_ADVICE_SECONDS 10.0

/* It edits the plan, so no other thread may use a plan that shares JSON with this one meanwhile. */
DcAdvice *dc_advise(DcSolution *solution, const DcAdviceOptions *options);
void dc_advice_free(DcAdvice *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcAdvice, dc_advice_free)

/* The first that leaves the requirements alone and nothing failing; or NULL. */
const DcSuggestion *dc_advice_best(const DcAdvice *self);
