/* The ISO 286 look-up. */
#pragma once

#include "report/report.h"

/* @query is a size in millimetres and one or more classes, as "40 H7/k6". A fault is reported in the report.
 */
void dc_report_fit(GArray *report, const char *query);
