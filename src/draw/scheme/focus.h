/* Where to look: which scheme shows a thing, and what a plan should open on. */
#pragma once

#include "engine/solution.h"

/* @fallback for what belongs to no one scheme. */
DcScheme dc_ref_scheme(const DcGraph *graph, DcRef ref, DcScheme fallback);

/* The first scheme with a chain; else the first with anything. */
DcScheme dc_first_scheme(const DcGraph *graph);

/* The scheme's first problem; else its first design size that takes several links; else its first chain. */
DcRef dc_first_of_interest(const DcSolution *solution, DcScheme scheme);

/* One line on @ref, for a tooltip or a screen reader. NULL for DC_REF_NONE. */
char *dc_ref_description(const DcSolution *solution, DcRef ref);
