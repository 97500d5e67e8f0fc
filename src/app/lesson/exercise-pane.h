/* Where a student picks a chain's links and types its answer. Signal: "changed" when the pictures must
 * follow. */
#pragma once

#include "draw/scene/highlight.h"
#include "draw/scheme/views.h"

#include <adwaita.h>

#define DC_TYPE_EXERCISE_PANE (dc_exercise_pane_get_type())
G_DECLARE_FINAL_TYPE(DcExercisePane, dc_exercise_pane, DC, EXERCISE_PANE, AdwBin)

/* Once. */
void dc_exercise_pane_set_solution(DcExercisePane *self, DcSolution *solution);

/* Gives a link its next sign: plus, minus, none. */
void dc_exercise_pane_pick(DcExercisePane *self, guint link);

/* To the next question, or with -1 the one before. */
void dc_exercise_pane_move(DcExercisePane *self, int sense);

/* The caller takes the views and the highlight. */
typedef struct {
    DcScheme scheme;
    DcViews views;
    DcHighlight *highlight;
    const char *question;
    guint position;
    guint count;
} DcExerciseState;

DcExerciseState dc_exercise_pane_state(DcExercisePane *self);
