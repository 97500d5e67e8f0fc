/* Linear programming: answers what values a row can take while every other limit still holds.
 *
 * Most rows are independent, and their own window is the answer. Only rows that close a loop with others,
 * such as a deposit beside its layer and allowances, form groups; each group is a linear programme. */
#pragma once

#include "engine/solver/system.h"

typedef struct DcProgramme DcProgramme;

DcProgramme *dc_programme_new(DcSystem *system);
void dc_programme_free(DcProgramme *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcProgramme, dc_programme_free)

guint dc_programme_n_groups(const DcProgramme *self);

/* The rows of a group by priority, as guint. */
const GArray *dc_programme_rows(const DcProgramme *self, guint group);

/* DC_NONE for an independent row. */
guint dc_programme_group(const DcProgramme *self, guint row);

/* Whether no method could answer for the group. Since then it has been taken to have no conflict, and its
 * rows to be independent, so all that was found from it must be thrown away. */
gboolean dc_programme_is_unsolved(const DcProgramme *self, guint group);

/* Reads the window of one row again, or of all; that undoes dc_programme_fix(). */
void dc_programme_release(DcProgramme *self, guint row);
void dc_programme_release_all(DcProgramme *self);

void dc_programme_fix(DcProgramme *self, guint row, double value);

/* Whether a governing row of its group and of higher priority has yet to be fixed. */
gboolean dc_programme_is_out_of_turn(DcProgramme *self, guint row);

/* NULL if the group's limits can hold together. Else the proof that they cannot, as an array of DcBound: in
 * the weighted sum of these sides every unknown cancels, and @lack is missing. */
GArray *dc_programme_conflict(DcProgramme *self, guint group_index, double *lack);

DcRange dc_programme_range(DcProgramme *self, guint row);

/* Adds to @equations the values of the group's variables at a point where its rows hold. Solving the fixed
 * rows for them would magnify their noise. Differences do not magnify it, and a group of those adds nothing.
 */
void dc_programme_add_point(DcProgramme *self, guint group_index, DcEquations *equations);
