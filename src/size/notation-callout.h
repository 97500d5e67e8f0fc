/* What a drawing writes around a size: a count, Ø or R, inch fractions, and a second unit in brackets. */
#pragma once

#include "size/notation-tokens.h"

/* Rewrites @tokens as the size alone, in plain numbers. @unit is that of a number with none of its own.
 * @radius is set if the size was written after R. */
gboolean dc_callout_simplify(GArray *tokens, DcLength unit, gboolean *radius, GError **error);
