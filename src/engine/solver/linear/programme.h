/* The linear programme of a plan. It answers two questions: whether the rows are feasible, and over what
 * range one of them can move.
 *
 * Most rows are independent, and their own interval is the answer. Only rows that close a loop with
 * others, such as a deposit beside its layer and allowances, form connected components. Each component is
 * a linear programme of its own. */
#pragma once

#include "engine/solver/system.h"

typedef struct DcProgramme DcProgramme;

/* @system must outlive it. A thread may have one at a time. */
DcProgramme *dc_programme_new(DcSystem *system);
void dc_programme_free(DcProgramme *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcProgramme, dc_programme_free)

guint dc_programme_n_components(const DcProgramme *self);

/* The rows of a component by priority, as guint. */
const GArray *dc_programme_rows(const DcProgramme *self, guint component);

/* DC_NONE for an independent row. */
guint dc_programme_component(const DcProgramme *self, guint row);

/* Whether no method could answer for the component. Since then it has been taken to have no conflict, and its
 * rows to be independent, so all that was found from it must be thrown away. */
gboolean dc_programme_is_unsolved(const DcProgramme *self, guint component);

/* Reads the interval of one row again, or of all; that undoes dc_programme_fix(). */
void dc_programme_release(DcProgramme *self, guint row);
void dc_programme_release_all(DcProgramme *self);

/* Makes the row an equation, with this value. */
void dc_programme_fix(DcProgramme *self, guint row, double value);

/* Whether a pivot row of its component and of higher priority has yet to be fixed. */
gboolean dc_programme_is_out_of_turn(DcProgramme *self, guint row);

/* NULL if the component's limits can hold together. Else a Farkas certificate, as an array of DcBound: in
 * the weighted sum of these sides every unknown cancels, which leaves 0 ≥ @infeasibility, a positive number.
 */
GArray *dc_programme_conflict(DcProgramme *self, guint component_index, double *infeasibility);

/* The least and the greatest value of the row at which all rows are feasible. */
DcRange dc_programme_range(DcProgramme *self, guint row);

/* Adds to @equations the values of the component's variables at a point where its rows hold. Solving the
 * fixed rows for them would magnify their noise. Differences do not magnify it, and a component of those adds
 * nothing.
 */
void dc_programme_add_point(DcProgramme *self, guint component_index, DcEquations *equations);
