/* The tolerance chart as a table with a cell cursor, as in a spreadsheet: arrows and Tab move, typing or
 * Enter edits. GtkColumnView has no cell focus yet, so the list here only lays the rows out. */
#pragma once

#include "app/panels/prompt.h"

#define DC_TYPE_CHART_VIEW (dc_chart_view_get_type())
G_DECLARE_FINAL_TYPE(DcChartView, dc_chart_view, DC, CHART_VIEW, AdwBin)

void dc_chart_view_set_document(DcChartView *self, DcDocument *document, DcPrompt *prompt);

/* Opens the cell under the cursor for typing, starting with @typed unless that is NULL. */
void dc_chart_view_edit(DcChartView *self, const char *typed);

/* Where the current cell is in the widget. */
graphene_rect_t dc_chart_view_cursor(DcChartView *self);
