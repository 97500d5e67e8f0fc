/* The tolerance chart as a table whose cells are keys of items. Cells are made when they are asked for. */
#pragma once

#include "edit/transaction/item.h"

typedef enum {
    DC_CHART_PROCESS, /* design sizes, then steps */
    DC_CHART_FREE,    /* chains, then links, with a column of coefficients for each chain */
} DcChartKind;

typedef struct {
    const DcSolution *solution;
    DcChartKind kind;
} DcChart;

typedef struct {
    const char *title;
    guint width; /* in characters */
} DcChartColumn;

typedef struct {
    char *text;
    char *key; /* of the item's property that it edits; NULL for a result */
    gboolean failing;
} DcChartCell;

void dc_chart_cell_clear(DcChartCell *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcChartCell, dc_chart_cell_clear)

guint dc_chart_n_rows(DcChart self);
guint dc_chart_n_columns(DcChart self);
DcChartColumn dc_chart_column(DcChart self, guint column);
DcItem dc_chart_item(DcChart self, guint row);

/* DC_NONE if it has no row. */
guint dc_chart_row_of(DcChart self, const DcItem *item);

DcChartCell dc_chart_cell(DcChart self, guint row, guint column);
