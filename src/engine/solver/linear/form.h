/* Sparse linear forms, and incremental Gaussian elimination on equations in them. */
#pragma once

#include "base/base.h"

typedef struct {
    guint variable;
    double factor;
} DcFormTerm;

/* constant + Σ factor × variable */
typedef struct {
    DcFormTerm *terms;
    guint n_terms;
    double constant;
} DcForm;

void dc_form_clear(DcForm *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcForm, dc_form_clear)

/* A sparse accumulator: it adds terms up in time that does not depend on the number of variables. */
typedef struct DcFormSum DcFormSum;

DcFormSum *dc_form_sum_new(guint n_variables);
void dc_form_sum_free(DcFormSum *self);
void dc_form_sum_add(DcFormSum *self, guint variable, double factor);
/* Returns the sum without the terms that cancelled, for dc_form_clear(), and starts a new one. */
DcForm dc_form_sum_take(DcFormSum *self, double constant);

/* Gaussian elimination, an equation at a time. On differences of two variables it is a walk of their tree. */
typedef struct DcEquations DcEquations;

DcEquations *dc_equations_new(guint n_variables);
void dc_equations_free(DcEquations *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcEquations, dc_equations_free)

/* Adds form = @value. Returns FALSE, and adds nothing, if the earlier equations already fix the form. */
gboolean dc_equations_add(DcEquations *self, const DcForm *form, double value);

/* Whether the equations fix @form, and if so its @value, which may be NULL. */
gboolean dc_equations_value(DcEquations *self, const DcForm *form, double *value);
