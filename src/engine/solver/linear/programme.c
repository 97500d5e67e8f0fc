/* Presolve and decomposition, to keep the linear programmes small. Rows with a free column singleton are
 * removed, and the rest fall into connected components. A component goes to shortest paths if it is a
 * system of difference constraints, and otherwise to the simplex method. */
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
    guint n_passed;    /* the rows before this place are fixed, or are not pivot rows */
} Component;

struct DcProgramme {
    DcSystem *system;
    GArray *components;
    guint *component; /* by row */
    guint *place;     /* by row: in its component */
    guint *column;    /* by variable: in its component */
};

/* A variable that only one row has can always satisfy that row, so the row is independent of the rest. */
static gboolean *find_coupled_rows(const DcSystem *system)
{
    const guint n_variables = system->coordinates->n_edges;
    gboolean *coupled = g_new0(gboolean, system->n_rows + 1);
    g_autofree guint *uses = g_new0(guint, n_variables + 1);
    /* By variable: the XOR of its rows, which is the row itself once only one is left. */
    g_autofree guint *users = g_new0(guint, n_variables + 1);
    for (guint i = 0; i < system->n_rows; i++) {
        const DcForm *form = &system->rows[i].form;
        coupled[i] = form->n_terms > 0;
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
        coupled[row] = FALSE;
        for (guint j = 0; j < form->n_terms; j++) {
            users[form->terms[j].variable] ^= row;
            if (--uses[form->terms[j].variable] == 1)
                dc_indices_add(pending, form->terms[j].variable);
        }
    }
    return coupled;
}

static Component *component_at(const DcProgramme *self, guint index)
{
    return &g_array_index(self->components, Component, index);
}

static void join_component(DcProgramme *self, Component *component, guint row)
{
    self->place[row] = component->rows->len;
    dc_indices_add(component->rows, row);
    const DcForm *form = &self->system->rows[row].form;
    for (guint i = 0; i < form->n_terms; i++) {
        const guint variable = form->terms[i].variable;
        if (self->column[variable] == DC_NONE) {
            self->column[variable] = component->variables->len;
            dc_indices_add(component->variables, variable);
        }
    }
}

static void gather_components(DcProgramme *self)
{
    const DcSystem *system = self->system;
    g_autofree gboolean *coupled = find_coupled_rows(system);
    g_autoptr(DcSets) sets = dc_sets_new(system->coordinates->n_edges);
    for (guint i = 0; i < system->n_rows; i++)
        for (guint j = 1; coupled[i] && j < system->rows[i].form.n_terms; j++)
            dc_sets_join(sets, system->rows[i].form.terms[0].variable, system->rows[i].form.terms[j].variable,
                         0);

    g_autofree guint *component_of_set = dc_none_array_new(system->coordinates->n_edges);
    for (guint i = 0; i < system->n_rows; i++) {
        if (!coupled[i])
            continue;
        guint *component =
            &component_of_set[dc_sets_find(sets, system->rows[i].form.terms[0].variable, NULL)];
        if (*component == DC_NONE) {
            const Component made = {.rows = dc_indices_new(), .variables = dc_indices_new()};
            *component = self->components->len;
            g_array_append_val(self->components, made);
        }
        self->component[i] = *component;
        join_component(self, component_at(self, *component), i);
    }
}

DcProgramme *dc_programme_new(DcSystem *system)
{
    DcProgramme *self = g_new(DcProgramme, 1);
    *self = (DcProgramme){
        .system = system,
        .components = g_array_new(FALSE, FALSE, sizeof(Component)),
        .component = dc_none_array_new(system->n_rows),
        .place = dc_none_array_new(system->n_rows),
        .column = dc_none_array_new(system->coordinates->n_edges),
    };
    gather_components(self);
    for (guint i = 0; i < self->components->len; i++) {
        Component *component = component_at(self, i);
        const DcComponent view = {.system = system,
                                  .rows = component->rows,
                                  .column = self->column,
                                  .n_columns = component->variables->len};
        component->differences = dc_differences_new(view);
        if (!component->differences)
            component->simplex = dc_simplex_new(view);
    }
    dc_programme_release_all(self);
    return self;
}

void dc_programme_free(DcProgramme *self)
{
    gboolean any_simplex = FALSE;
    for (guint i = 0; i < self->components->len; i++) {
        Component *component = component_at(self, i);
        any_simplex |= component->simplex != NULL;
        g_clear_pointer(&component->simplex, dc_simplex_free);
        g_clear_pointer(&component->differences, dc_differences_free);
        g_array_unref(component->rows);
        g_array_unref(component->variables);
    }
    /* A thread has one programme at a time. */
    if (any_simplex)
        dc_simplex_end_thread();
    g_array_unref(self->components);
    g_free(self->component);
    g_free(self->place);
    g_free(self->column);
    g_free(self);
}

guint dc_programme_n_components(const DcProgramme *self)
{
    return self->components->len;
}

const GArray *dc_programme_rows(const DcProgramme *self, guint component)
{
    return component_at(self, component)->rows;
}

guint dc_programme_component(const DcProgramme *self, guint row)
{
    return self->component[row];
}

gboolean dc_programme_is_unsolved(const DcProgramme *self, guint component)
{
    return component_at(self, component)->unsolved;
}

/* NULL for an independent row. */
static Component *component_of(const DcProgramme *self, guint row)
{
    return self->component[row] == DC_NONE ? NULL : component_at(self, self->component[row]);
}

void dc_programme_release(DcProgramme *self, guint row)
{
    self->system->rows[row].fixed = FALSE;
    Component *component = component_of(self, row);
    if (!component)
        return;
    component->n_passed = 0;
    const DcRange interval = dc_row_interval(&self->system->rows[row]);
    if (component->differences)
        dc_differences_bound(component->differences, self->place[row], interval);
    else
        dc_simplex_bound(component->simplex, self->place[row], interval);
}

void dc_programme_release_all(DcProgramme *self)
{
    for (guint i = 0; i < self->system->n_rows; i++)
        dc_programme_release(self, i);
    for (guint i = 0; i < self->components->len; i++)
        if (component_at(self, i)->simplex)
            dc_simplex_reset_slack(component_at(self, i)->simplex);
}

void dc_programme_fix(DcProgramme *self, guint row, double value)
{
    self->system->rows[row].fixed = TRUE;
    const Component *component = component_of(self, row);
    if (component && component->differences)
        dc_differences_fix(component->differences, self->place[row], value);
    else if (component)
        dc_simplex_bound(component->simplex, self->place[row], (DcRange){.low = value, .high = value});
}

gboolean dc_programme_is_out_of_turn(DcProgramme *self, guint row)
{
    Component *component = component_of(self, row);
    for (; component && component->n_passed < self->place[row]; component->n_passed++) {
        const DcRow *earlier = &self->system->rows[dc_index(component->rows, component->n_passed)];
        if (earlier->is_pivot && !earlier->fixed)
            return TRUE;
    }
    return FALSE;
}

GArray *dc_programme_conflict(DcProgramme *self, guint component_index, double *infeasibility)
{
    Component *component = component_at(self, component_index);
    DcConflict conflict = {0};
    if (component->differences)
        conflict = dc_differences_conflict(component->differences);
    else if (!component->unsolved)
        component->unsolved = !dc_simplex_conflict(component->simplex, &conflict);
    *infeasibility = conflict.infeasibility;
    return conflict.bounds;
}

DcRange dc_programme_range(DcProgramme *self, guint row)
{
    DcRange range = dc_row_interval(&self->system->rows[row]);
    Component *component = component_of(self, row);
    if (component && component->differences) {
        const DcRange found = dc_differences_range(component->differences, self->place[row]);
        range = (DcRange){.low = fmax(range.low, found.low), .high = fmin(range.high, found.high)};
    } else if (component && !component->unsolved) {
        component->unsolved = !dc_simplex_range(component->simplex, self->place[row], &range);
    }
    return range;
}

void dc_programme_add_point(DcProgramme *self, guint component_index, DcEquations *equations)
{
    Component *component = component_at(self, component_index);
    if (!component->simplex || component->unsolved)
        return;
    g_autofree double *values = g_new0(double, component->variables->len);
    component->unsolved = !dc_simplex_point(component->simplex, values);
    for (guint i = 0; !component->unsolved && i < component->variables->len; i++) {
        DcFormTerm term = {.variable = dc_index(component->variables, i), .factor = 1};
        dc_equations_add(equations, &(DcForm){.terms = &term, .n_terms = 1}, values[i]);
    }
}
