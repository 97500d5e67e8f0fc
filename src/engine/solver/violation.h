/* Constraint violation, by which the solver tells whether rounding has gone wrong, and which of two results
 * is better. */
#pragma once

#include "engine/solver/system.h"

typedef struct {
    guint n_failing; /* rows whose violation is more than the last digits of their links explain */
    double length;   /* in all; a nanometre or two that those digits explain counts as none */
} DcViolation;

/* At the system's present nominals. */
double dc_row_value(const DcSystem *system, const DcRow *row);
DcViolation dc_row_violation(const DcSystem *system, const DcRow *row);
DcViolation dc_total_violation(const DcSystem *system);

/* How far @value is past the row's true bounds, without their tightening; 0 if it is within them. */
double dc_row_violation_at(const DcRow *row, double value);
