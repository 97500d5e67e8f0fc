/* A chain worked out as on paper. Each array that is returned owns its strings. */
#pragma once

#include "engine/solution.h"

/* A run of an equation. A link's name knows its link, so that it can be coloured. */
typedef struct {
    char *text;
    DcRef ref;
} DcPiece;

/* "K2", " = ", "A2.1", " − ", "A2.2", as an array of DcPiece. */
GArray *dc_equation_pieces(const DcSolution *solution, guint chain_index);

/* The same with only the terms of @chain, in their order. */
GArray *dc_terms_pieces(const DcSolution *solution, guint chain_index, const DcChain *chain);

char *dc_equation_text(const DcSolution *solution, guint chain_index);

/* The sum of tolerances, then the limits, with the numbers put in. Empty for a chain that is not solved. */
GPtrArray *dc_explain_numbers(const DcSolution *solution, guint chain_index);

/* How the chain gives the calculated nominal of @link, by the middles of the tolerance zones. */
GPtrArray *dc_explain_unknown(const DcSolution *solution, guint chain_index, guint link);

/* "Holds, with 0.42 of tolerance to spare", or why it does not. */
char *dc_explain_verdict(const DcSolution *solution, guint chain_index);

/* One step of the solver as a sentence. */
char *dc_explain_finding(const DcSolution *solution, const DcFinding *finding);

/* The sentences of the findings that this chain took part in, and its datum test. */
GPtrArray *dc_explain_use(const DcSolution *solution, guint chain_index);
