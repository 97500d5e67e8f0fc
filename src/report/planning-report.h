/* Advice and a new allocation, to be read or as JSON. */
#pragma once

#include "planning/advice/advice.h"
#include "report/report.h"

/* The kinds of change in it, in their order: "Another datum + Tighter tolerances". */
char *dc_suggestion_title(const DcSuggestion *suggestion);

/* As sentences: what it mends, whether it is a small, moderate or large change, and its cost of tolerances as
 * a share of the present plan's. */
char *dc_suggestion_outcome(const DcSuggestion *suggestion, const DcAdvice *advice);

/* What was found, or why nothing was. @solution is the one that was advised on. */
char *dc_advice_summary(const DcAdvice *advice, const DcSolution *solution);

void dc_report_advice(GArray *report, const DcAdvice *advice, const DcSolution *solution);
char *dc_advice_json(const DcAdvice *advice, const DcSolution *solution);

/* The two have the same links. The blocks are a table, a heading with the cost, and then each problem. */
void dc_report_reallocation(GArray *report, const DcSolution *before, const DcSolution *after);
char *dc_reallocation_json(const DcSolution *before, const DcSolution *after);
