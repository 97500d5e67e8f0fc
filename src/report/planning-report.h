/* Advice and a new allocation, to be read or as JSON. */
#pragma once

#include "planning/advice/advice.h"
#include "report/report.h"

/* "Another datum". */
char *dc_suggestion_title(const DcSuggestion *suggestion);

/* What it mends and what it costs, as sentences. */
char *dc_suggestion_outcome(const DcSuggestion *suggestion, const DcAdvice *advice);

/* What was found, or why nothing was. @solution is the one that was advised on. */
char *dc_advice_summary(const DcAdvice *advice, const DcSolution *solution);

void dc_report_advice(GArray *report, const DcAdvice *advice, const DcSolution *solution);
char *dc_advice_json(const DcAdvice *advice, const DcSolution *solution);

/* The two have the same links. */
void dc_report_reallocation(GArray *report, const DcSolution *before, const DcSolution *after);
char *dc_reallocation_json(const DcSolution *before, const DcSolution *after);
