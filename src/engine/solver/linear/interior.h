/* Rounding from an interior point: the last resort, where rounding chain by chain has broken a limit. */
#pragma once

#include "engine/solver/system.h"

/* How the nominals take rows past limits that were kept. */
typedef struct {
    guint n_failing; /* rows, whose miss is more than the last digits of their links explain */
    double length;   /* in all; a miss of a nanometre or two that those explain counts as none */
} DcMiss;

DcMiss dc_total_miss(const DcSystem *system);

/* Sets the fine step of each of @trials that is tied to a row which misses a limit. */
void dc_ask_for_interior(const DcSystem *system, DcTrial *trials, DcLength fine_step, gboolean clearance);

/* Rounds the settled nominals of the links that have a fine step. */
void dc_round_from_interior(DcSystem *system);
