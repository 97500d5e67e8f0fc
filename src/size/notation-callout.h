/* What a drawing writes around a size: a count, Ø or R, inch fractions, and a second unit in brackets. */
#pragma once

#include "size/notation-tokens.h"
#include "size/size.h"

/* Rewrites @tokens as the size alone, in plain numbers. @unit is that of a number with none of its own.
 * The count and the R are noted in @spec. */
gboolean dc_callout_simplify(GArray *tokens, DcLength unit, DcSizeSpec *spec, GError **error);
