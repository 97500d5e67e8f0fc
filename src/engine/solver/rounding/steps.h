/* The ladder of rounding steps, which every way of rounding goes down. */
#pragma once

#include "size/length.h"

/* The next finer step. It divides @step, so that what was on the coarser step is on this one too. */
DcLength dc_finer_step(DcLength step, DcUnits units);
