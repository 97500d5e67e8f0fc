/* Shows a report as text that can be selected, tables and pictures. It scrolls.
 *
 * Signal: "picked" (const DcRef *) when something in a picture is clicked. */
#pragma once

#include "report/report.h"

#include <adwaita.h>

#define DC_TYPE_REPORT_VIEW (dc_report_view_get_type())
G_DECLARE_FINAL_TYPE(DcReportView, dc_report_view, DC, REPORT_VIEW, AdwBin)

void dc_report_view_show(DcReportView *self, const GArray *report);
