/* One chain with each link at a value of its own, anywhere within its tolerance. Values are by term: the
 * sizes, then the eccentricities. */
#pragma once

#include "draw/plots/tolerance-bar.h"

/* The value of @term that takes the closing link to its least (@sense -1), its middle (0) or its greatest
 * (1). */
DcLength dc_term_extreme(const DcSolution *solution, DcTerm term, int sense);

/* The closing link at @values as the needle, over its range by @method. The chain must be computed. */
DcGauge dc_chain_gauge(const DcSolution *solution, guint chain, const DcLength *values, DcMethod method);
