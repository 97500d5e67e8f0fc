/* A coat's analysis, to be read. */
#pragma once

#include "analysis/coating.h"
#include "report/report.h"

/* The layer through its life, and what is wrong on its surface. */
void dc_report_layer_life(GArray *report, const DcCoating *coating);

/* The least and the greatest layer, from the wear. With @prompts, what could still be given. */
void dc_report_layer_design(GArray *report, const DcCoating *coating, gboolean prompts);

/* What the substrate needs, and the room for the deposit. */
void dc_report_coating_accuracy(GArray *report, const DcCoating *coating);

/* The repair sizes and the worn parts. */
void dc_report_repairs(GArray *report, const DcCoating *coating);

/* Coating to a thickness or to a size, the material and the costs. The coat must be solved. */
void dc_report_coating_economy(GArray *report, const DcCoating *coating, gboolean prompts);

/* All of them under a title, and the chains by the middles of their tolerance zones. */
void dc_report_coating(GArray *report, const DcSolution *solution, const DcStep *coat, gboolean prompts);

/* "IT9.4", or "beyond ISO 286". */
DcNumber dc_grade_text(double grade);
