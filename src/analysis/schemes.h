/* Sitnikov's two schemes on the user's own part: a controls the deposit's thickness, b the size that it
 * gives.
 */
#pragma once

#include "analysis/coating.h"

typedef struct {
    DcLimits deposit;
    DcLimits stock;
    gboolean holds; /* every chain of the plan, under this scheme */
} DcSchemeResult;

typedef struct {
    gboolean known; /* there is a choice only for a coat that grows outward and is then cut to size */
    DcSchemeResult a;
    DcSchemeResult b;
    double grams_saved; /* by b, on the mean deposit; NAN with no density or area */
} DcSchemeComparison;

/* Solves the plan twice more, with the coat's and its cuts' nominals found afresh. It makes plans, and so
 * belongs on the thread that owns the solution's. */
DcSchemeComparison dc_compare_schemes(const DcCoating *coating);
