/* Kozlov's quick test of whether a design size can be achieved from the chosen datums. */
#pragma once

#include "engine/solution.h"

typedef enum {
    DC_DATUM_UNTESTED, /* not a length of two or more links with both limits, or beyond ISO 286 */
    DC_DATUM_SOLVABLE, /* IT11 or coarser */
    DC_DATUM_MARGINAL, /* IT10 */
    DC_DATUM_CHANGE,   /* IT9 or finer */
} DcDatumVerdict;

typedef struct {
    DcDatumVerdict verdict;
    DcLength mean_tolerance; /* the closing link's, shared equally */
    DcLength largest;        /* of the chain's sizes */
    DcGrade grade;           /* of the one at the other */
} DcDatumTest;

DcDatumTest dc_datum_test(const DcSolution *solution, guint chain_index);

/* "Datum test: 0.87 / 2 = 0.435 a link, IT12 at 59.8: solvable." NULL when untested. */
char *dc_datum_test_text(const DcSolution *solution, guint chain_index);
