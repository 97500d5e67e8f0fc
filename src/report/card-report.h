/* A cylinder's allowance card, to be read. */
#pragma once

#include "report/report.h"

/* With @kovan, the same allowances by Kovan's method follow it. */
void dc_report_card(GArray *report, const DcSolution *solution, const DcSurface *cylinder, gboolean kovan);

/* Whether @surface is a cylinder that some step makes. */
gboolean dc_has_card(const DcSolution *solution, const DcSurface *surface);
