/* Block triangular form: splits the pivot rows into the smallest blocks that can be solved one after
 * another. */
#pragma once

#include "engine/solver/system.h"

/* As many rows as links. One of each is the classroom's chain with one unknown. */
typedef struct {
    GArray *rows;  /* guint, by priority */
    GArray *links; /* guint, in the order of the process */
} DcBlock;

/* An array of DcBlock, for the links in @unknown. Each needs only the links of those before it; otherwise
 * they go by priority. */
GArray *dc_find_blocks(const DcSystem *system, const GArray *unknown);
