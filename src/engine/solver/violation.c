/* Constraint violation: how far the rounded nominals take rows past the bounds that were kept. */
#include "engine/solver/violation.h"

#include <math.h>

/* A chain is checked to the nanometre, so a smaller violation is rounded away. */
#define LEAST_VIOLATION 0.5

/* What the last digit of a size such as 10/3 may cost a chain of ordinary coefficients. */
#define LAST_DIGIT 2.0

double dc_row_value(const DcSystem *system, const DcRow *row)
{
    double value = 0;
    for (guint i = 0; i < row->n_terms; i++)
        if (system->iterates[row->terms[i].link].open_nominal)
            value += row->terms[i].coefficient * (double)system->iterates[row->terms[i].link].size.nominal;
    return value;
}

double dc_row_violation_at(const DcRow *row, double value)
{
    const DcRange interval = dc_row_interval(row);
    return fmax(fmax(interval.low - value, value - interval.high) - row->tightening, 0);
}

DcViolation dc_row_violation(const DcSystem *system, const DcRow *row)
{
    const double violation =
        row->chain && row->form.n_terms > 0 ? dc_row_violation_at(row, dc_row_value(system, row)) : 0;
    if (violation < LEAST_VIOLATION)
        return (DcViolation){0};
    /* As in verdict/check.c. */
    double forgiven = 0;
    for (guint i = 0; i < row->n_terms; i++) {
        const DcIterate *iterate = &system->iterates[row->terms[i].link];
        if (iterate->open_nominal &&
            dc_size_min(iterate->size) % dc_units_quantum(system->graph->plan->units) != 0)
            forgiven += fabs(row->terms[i].coefficient) / 2;
    }
    return (DcViolation){.n_failing = violation < LEAST_VIOLATION + ceil(forgiven) ? 0 : 1,
                         .length =
                             violation < LEAST_VIOLATION + fmin(ceil(forgiven), LAST_DIGIT) ? 0 : violation};
}

DcViolation dc_total_violation(const DcSystem *system)
{
    DcViolation total = {0};
    for (guint i = 0; i < system->n_rows; i++) {
        const DcViolation violation = dc_row_violation(system, &system->rows[i]);
        total.n_failing += violation.n_failing;
        total.length += violation.length;
    }
    return total;
}
