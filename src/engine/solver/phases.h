/* The phases of one iteration, in order. solver.c runs them. */
#pragma once

#include "engine/solver/linear/programme.h"

/* Drops bounds until the rest are feasible with the narrowest open tolerances. The maxima of allowances
 * and deposits go first, then their minima from the blank on, and design sizes last. */
void dc_find_feasible_subsystem(DcSystem *system, DcProgramme *programme);

/* Widens the open tolerances together for as long as the kept bounds are feasible. Returns FALSE if one is
 * unbounded; it is then marked as excluded, and another iteration must start. */
gboolean dc_allocate_tolerances(DcSystem *system, DcProgramme *programme);

/* Finds the nominals with no rounding, the pivot rows that determine them, and the links that nothing
 * determines. Returns the links that the pivot rows are to be solved for, as guint. */
GArray *dc_optimise_nominals(DcSystem *system, DcProgramme *programme);

/* Finds those links again, chain by chain, rounding each before the next. */
void dc_round_nominals(DcSystem *system, DcProgramme *programme, const GArray *unknown);
