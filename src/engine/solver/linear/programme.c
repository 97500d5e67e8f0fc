/* The linear programme of a plan, after a presolve: rows with a column singleton are set aside, and the rest
 * fall into connected components. Each of those groups goes to shortest paths if it can, or else to the
 * simplex method. */
#include "engine/solver/linear/programme.h"

#include "base/sets.h"
#include "engine/solver/linear/differences.h"
#include "engine/solver/linear/simplex.h"

#include <math.h>

typedef struct {
    GArray *rows;
    GArray *variables;          /* guint, by column */
    DcDifferences *differences; /* it has one of these two */
    DcSimplex *simplex;
    gboolean unsolved; /* the simplex method has failed, and is not asked again */
    guint n_passed;    /* the rows before this place are fixed, or do not govern */
} Group;

struct DcProgramme {
    DcSystem *system;
    GArray *groups;
    guint *group;  /* by row */
    guint *place;  /* by row: in its group */
    guint *column; /* by variable: in its group */
};

/* A variable that only one row has can always satisfy that row, so the row is independent of the rest. */
static gboolean *find_looped_rows(const DcSystem *system)
{
    const guint n_variables = system->frame->n_edges;
    gboolean *looped = g_new0(gboolean, system->n_rows + 1);
    g_autofree guint *uses = g_new0(guint, n_variables + 1);
    g_autofree guint *users =
        g_new0(guint, n_variables + 1); /* XOR of the rows, which is the row once one is left */
    for (guint i = 0; i < system->n_rows; i++) {
        const DcForm *form = &system->rows[i].form;
        looped[i] = form->n_terms > 0;
        for (guint j = 0; j < form->n_terms; j++) {
            uses[form->terms[j].variable]++;
            users[form->terms[j].variable] ^= i;
        }
    }
    g_autoptr(GArray) pending = dc_indices_new();
    for (guint i = 0; i < n_variables; i++)
        dc_indices_add(pending, i);
    for (guint next = 0; next < pending->len; next++) {
        if (uses[dc_index(pending, next)] != 1)
            continue;
        const guint row = users[dc_index(pending, next)];
        const DcForm *form = &system->rows[row].form;
        looped[row] = FALSE;
        for (guint j = 0; j < form->n_terms; j++) {
            users[form->terms[j].variable] ^= row;
            if (--uses[form->terms[j].variable] == 1)
                dc_indices_add(pending, form->terms[j].variable);
        }
    }
    return looped;
}

static Group *group_at(const DcProgramme *self, guint index)
{
    return &g_array_index(self->groups, Group, index);
}

static void join_group(DcProgramme *self, Group *group, guint row)
{
    self->place[row] = group->rows->len;
    dc_indices_add(group->rows, row);
    const DcForm *form = &self->system->rows[row].form;
    for (guint i = 0; i < form->n_terms; i++) {
        const guint variable = form->terms[i].variable;
        if (self->column[variable] == DC_NONE) {
            self->column[variable] = group->variables->len;
            dc_indices_add(group->variables, variable);
        }
    }
}

static void gather_groups(DcProgramme *self)
{
    const DcSystem *system = self->system;
    g_autofree gboolean *looped = find_looped_rows(system);
    g_autoptr(DcSets) sets = dc_sets_new(system->frame->n_edges);
    for (guint i = 0; i < system->n_rows; i++)
        for (guint j = 1; looped[i] && j < system->rows[i].form.n_terms; j++)
            dc_sets_join(sets, system->rows[i].form.terms[0].variable, system->rows[i].form.terms[j].variable,
                         0);

    g_autofree guint *group_of_set = dc_none_array_new(system->frame->n_edges);
    for (guint i = 0; i < system->n_rows; i++) {
        if (!looped[i])
            continue;
        guint *group = &group_of_set[dc_sets_find(sets, system->rows[i].form.terms[0].variable, NULL)];
        if (*group == DC_NONE) {
            const Group made = {.rows = dc_indices_new(), .variables = dc_indices_new()};
            *group = self->groups->len;
            g_array_append_val(self->groups, made);
        }
        self->group[i] = *group;
        join_group(self, group_at(self, *group), i);
    }
}

DcProgramme *dc_programme_new(DcSystem *system)
{
    DcProgramme *self = g_new(DcProgramme, 1);
    *self = (DcProgramme){
        .system = system,
        .groups = g_array_new(FALSE, FALSE, sizeof(Group)),
        .group = dc_none_array_new(system->n_rows),
        .place = dc_none_array_new(system->n_rows),
        .column = dc_none_array_new(system->frame->n_edges),
    };
    gather_groups(self);
    for (guint i = 0; i < self->groups->len; i++) {
        Group *group = group_at(self, i);
        const DcGroup view = {.system = system,
                              .rows = group->rows,
                              .column = self->column,
                              .n_columns = group->variables->len};
        group->differences = dc_differences_new(view);
        if (!group->differences)
            group->simplex = dc_simplex_new(view);
    }
    dc_programme_release_all(self);
    return self;
}

void dc_programme_free(DcProgramme *self)
{
    gboolean any_simplex = FALSE;
    for (guint i = 0; i < self->groups->len; i++) {
        Group *group = group_at(self, i);
        any_simplex |= group->simplex != NULL;
        g_clear_pointer(&group->simplex, dc_simplex_free);
        g_clear_pointer(&group->differences, dc_differences_free);
        g_array_unref(group->rows);
        g_array_unref(group->variables);
    }
    /* A thread has one programme at a time. */
    if (any_simplex)
        dc_simplex_end_thread();
    g_array_unref(self->groups);
    g_free(self->group);
    g_free(self->place);
    g_free(self->column);
    g_free(self);
}

guint dc_programme_n_groups(const DcProgramme *self)
{
    return self->groups->len;
}

const GArray *dc_programme_rows(const DcProgramme *self, guint group)
{
    return group_at(self, group)->rows;
}

guint dc_programme_group(const DcProgramme *self, guint row)
{
    return self->group[row];
}

gboolean dc_programme_is_unsolved(const DcProgramme *self, guint group)
{
    return group_at(self, group)->unsolved;
}

/* NULL for an independent row. */
static Group *group_of(const DcProgramme *self, guint row)
{
    return self->group[row] == DC_NONE ? NULL : group_at(self, self->group[row]);
}

void dc_programme_release(DcProgramme *self, guint row)
{
    self->system->rows[row].fixed = FALSE;
    Group *group = group_of(self, row);
    if (!group)
        return;
    group->n_passed = 0;
    const DcRange window = dc_row_window(&self->system->rows[row]);
    if (group->differences)
        dc_differences_bound(group->differences, self->place[row], window);
    else
        dc_simplex_bound(group->simplex, self->place[row], window);
}

void dc_programme_release_all(DcProgramme *self)
{
    for (guint i = 0; i < self->system->n_rows; i++)
        dc_programme_release(self, i);
    for (guint i = 0; i < self->groups->len; i++)
        if (group_at(self, i)->simplex)
            dc_simplex_reset_slack(group_at(self, i)->simplex);
}

void dc_programme_fix(DcProgramme *self, guint row, double value)
{
    self->system->rows[row].fixed = TRUE;
    const Group *group = group_of(self, row);
    if (group && group->differences)
        dc_differences_fix(group->differences, self->place[row], value);
    else if (group)
        dc_simplex_bound(group->simplex, self->place[row], (DcRange){.low = value, .high = value});
}

gboolean dc_programme_is_out_of_turn(DcProgramme *self, guint row)
{
    Group *group = group_of(self, row);
    for (; group && group->n_passed < self->place[row]; group->n_passed++) {
        const DcRow *earlier = &self->system->rows[dc_index(group->rows, group->n_passed)];
        if (earlier->governs && !earlier->fixed)
            return TRUE;
    }
    return FALSE;
}

GArray *dc_programme_conflict(DcProgramme *self, guint group_index, double *lack)
{
    Group *group = group_at(self, group_index);
    DcConflict conflict = {0};
    if (group->differences)
        conflict = dc_differences_conflict(group->differences);
    else if (!group->unsolved)
        group->unsolved = !dc_simplex_conflict(group->simplex, &conflict);
    *lack = conflict.lack;
    return conflict.bounds;
}

DcRange dc_programme_range(DcProgramme *self, guint row)
{
    DcRange range = dc_row_window(&self->system->rows[row]);
    Group *group = group_of(self, row);
    if (group && group->differences) {
        const DcRange found = dc_differences_range(group->differences, self->place[row]);
        range = (DcRange){.low = fmax(range.low, found.low), .high = fmin(range.high, found.high)};
    } else if (group && !group->unsolved) {
        group->unsolved = !dc_simplex_range(group->simplex, self->place[row], &range);
    }
    return range;
}

void dc_programme_add_point(DcProgramme *self, guint group_index, DcEquations *equations)
{
    Group *group = group_at(self, group_index);
    if (!group->simplex || group->unsolved)
        return;
    g_autofree double *values = g_new0(double, group->variables->len);
    group->unsolved = !dc_simplex_point(group->simplex, values);
    for (guint i = 0; !group->unsolved && i < group->variables->len; i++) {
        DcFormTerm term = {.variable = dc_index(group->variables, i), .factor = 1};
        dc_equations_add(equations, &(DcForm){.terms = &term, .n_terms = 1}, values[i]);
    }
}
