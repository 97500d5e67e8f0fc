/* Searches for changes that mend a failing plan, or make a sound one cheaper. */
#pragma once

#include "edit/transaction/change.h"

#include <gio/gio.h>

/* From the gentlest to the gravest. */
typedef enum {
    DC_REMEDY_NOMINALS,
    DC_REMEDY_WIDER,
    DC_REMEDY_ORDER,
    DC_REMEDY_DATUM,
    DC_REMEDY_TIGHTER,
    DC_REMEDY_METHOD,
    DC_REMEDY_PASS,
    DC_REMEDY_RELAX,
} DcRemedyKind;

/* "datum", as the JSON has it. */
const char *dc_remedy_name(DcRemedyKind kind);

typedef struct {
    DcRemedyKind kind;
    char *text;
} DcRemedy;

typedef struct {
    DcChange *change;
    DcSolution *solution; /* of the change's plan */
    GArray *remedies;     /* DcRemedy, in order */
    DcRemedyKind gravest;
    double effort; /* in points; docs/advice.md has the scale */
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
