/* The stages of one attempt at a solution, in order. */
#pragma once

#include "engine/solver/linear/programme.h"

/* Gives up limits until the rest can hold with the narrowest open tolerances. Maxima go first, then least
 * stock from the blank on, and requirements last. */
void dc_give_up_conflicts(DcSystem *system, DcProgramme *programme);

/* Widens the open tolerances together for as long as every kept limit can hold. Returns FALSE if one has no
 * bound; it is then marked as lost, and the attempt must start again. */
gboolean dc_allocate_tolerances(DcSystem *system, DcProgramme *programme);

/* Finds the nominals with no rounding, the rows that govern them, and the links that nothing fixes. Returns
 * the links that the governing rows are to be solved for, as guint. */
GArray *dc_settle_nominals(DcSystem *system, DcProgramme *programme);

/* Finds them again, chain by chain, rounding each before the next. */
void dc_round_nominals(DcSystem *system, DcProgramme *programme, const GArray *unknown);
