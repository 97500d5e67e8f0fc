/* Variants of a plan for a class: the same part and process with other sizes. */
#pragma once

#include "engine/solution.h"

#define DC_MOST_VARIANTS 200

/* An array that owns @count DcSolution, which all hold, and all differ. One seed gives the same first ones
 * for any count. */
GPtrArray *dc_variants_new(const DcSolution *solution, guint count, guint32 seed, GError **error);
