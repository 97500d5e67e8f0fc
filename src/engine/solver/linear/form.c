/* Sparse Gaussian elimination with threshold pivoting, an equation at a time. It tells whether a row is a
 * linear combination of those before it, and solves for the nominals. */
#include "engine/solver/linear/form.h"

#include <math.h>

/* A sum that is less than this share of its largest addend has cancelled. */
#define CANCELLED 1e-9

/* For stability, a pivot is at least this share of the largest factor in its equation. */
#define PIVOT_THRESHOLD 0.25

void dc_form_clear(DcForm *self)
{
    g_free(self->terms);
    *self = (DcForm){0};
}

struct DcFormSum {
    double *sum;
    double *largest; /* addend, against which a sum counts as cancelled; 0 while a variable is untouched */
    guint *touched;
    guint n_touched;
};

DcFormSum *dc_form_sum_new(guint n_variables)
{
    DcFormSum *self = g_new0(DcFormSum, 1);
    self->sum = g_new0(double, n_variables + 1);
    self->largest = g_new0(double, n_variables + 1);
    self->touched = g_new(guint, n_variables + 1);
    return self;
}

void dc_form_sum_free(DcFormSum *self)
{
    g_free(self->sum);
    g_free(self->largest);
    g_free(self->touched);
    g_free(self);
}

void dc_form_sum_add(DcFormSum *self, guint variable, double factor)
{
    if (!(fabs(factor) > 0))
        return;
    if (!(self->largest[variable] > 0))
        self->touched[self->n_touched++] = variable;
    self->sum[variable] += factor;
    self->largest[variable] = MAX(self->largest[variable], fabs(factor));
}

static gboolean survives(const DcFormSum *self, guint variable)
{
    return fabs(self->sum[variable]) > CANCELLED * self->largest[variable];
}

DcForm dc_form_sum_take(DcFormSum *self, double constant)
{
    guint count = 0;
    for (guint i = 0; i < self->n_touched; i++)
        count += survives(self, self->touched[i]) ? 1 : 0;

    DcForm form = {.terms = g_new(DcFormTerm, count + 1), .n_terms = 0, .constant = constant};
    for (guint i = 0; i < self->n_touched; i++) {
        const guint variable = self->touched[i];
        if (survives(self, variable))
            form.terms[form.n_terms++] = (DcFormTerm){.variable = variable, .factor = self->sum[variable]};
        self->sum[variable] = self->largest[variable] = 0;
    }
    self->n_touched = 0;
    return form;
}

typedef struct {
    gboolean eliminated;
    DcForm value;     /* once eliminated, in variables that were free when it was last used */
    guint dependants; /* eliminating the variable with the fewest keeps substitutions shallow */
} Variable;

struct DcEquations {
    Variable *variables;
    guint n_variables;
    DcFormSum *sum;
};

DcEquations *dc_equations_new(guint n_variables)
{
    DcEquations *self = g_new(DcEquations, 1);
    *self = (DcEquations){.variables = g_new0(Variable, n_variables + 1),
                          .n_variables = n_variables,
                          .sum = dc_form_sum_new(n_variables)};
    return self;
}

void dc_equations_free(DcEquations *self)
{
    for (guint i = 0; i < self->n_variables; i++)
        dc_form_clear(&self->variables[i].value);
    g_free(self->variables);
    dc_form_sum_free(self->sum);
    g_free(self);
}

static gboolean is_reduced(const DcEquations *self, const DcForm *form)
{
    for (guint i = 0; i < form->n_terms; i++)
        if (self->variables[form->terms[i].variable].eliminated)
            return FALSE;
    return TRUE;
}

/* @form in free variables only. */
static DcForm reduce(DcEquations *self, const DcForm *form)
{
    for (guint i = 0; i < form->n_terms; i++) {
        Variable *variable = &self->variables[form->terms[i].variable];
        if (variable->eliminated && !is_reduced(self, &variable->value)) {
            g_auto(DcForm) stale = variable->value;
            variable->value = reduce(self, &stale);
        }
    }
    double constant = form->constant;
    for (guint i = 0; i < form->n_terms; i++) {
        const DcFormTerm term = form->terms[i];
        const Variable *variable = &self->variables[term.variable];
        if (!variable->eliminated) {
            dc_form_sum_add(self->sum, term.variable, term.factor);
            continue;
        }
        constant += term.factor * variable->value.constant;
        for (guint j = 0; j < variable->value.n_terms; j++)
            dc_form_sum_add(self->sum, variable->value.terms[j].variable,
                            term.factor * variable->value.terms[j].factor);
    }
    return dc_form_sum_take(self->sum, constant);
}

static guint choose_pivot(const DcEquations *self, const DcForm *form)
{
    double largest = 0;
    for (guint i = 0; i < form->n_terms; i++)
        largest = MAX(largest, fabs(form->terms[i].factor));
    guint pivot = 0, fewest = DC_NONE;
    for (guint i = 0; i < form->n_terms; i++) {
        const guint dependants = self->variables[form->terms[i].variable].dependants;
        if (fabs(form->terms[i].factor) >= PIVOT_THRESHOLD * largest && dependants <= fewest) {
            pivot = i;
            fewest = dependants;
        }
    }
    return pivot;
}

gboolean dc_equations_add(DcEquations *self, const DcForm *form, double value)
{
    DcForm rest = reduce(self, form);
    if (rest.n_terms == 0) {
        dc_form_clear(&rest);
        return FALSE;
    }
    const guint position = choose_pivot(self, &rest);
    const DcFormTerm pivot = rest.terms[position];
    Variable *variable = &self->variables[pivot.variable];
    rest.terms[position] = rest.terms[--rest.n_terms];
    rest.constant = (value - rest.constant) / pivot.factor;
    for (guint i = 0; i < rest.n_terms; i++) {
        guint *dependants = &self->variables[rest.terms[i].variable].dependants;
        rest.terms[i].factor /= -pivot.factor;
        *dependants = MIN(*dependants + variable->dependants + 1, self->n_variables);
    }
    variable->eliminated = TRUE;
    variable->value = rest;
    return TRUE;
}

gboolean dc_equations_value(DcEquations *self, const DcForm *form, double *value)
{
    g_auto(DcForm) rest = reduce(self, form);
    if (value && rest.n_terms == 0)
        *value = rest.constant;
    return rest.n_terms == 0;
}
