/* A solution as cells for a spreadsheet, in which numbers are numbers; and those as CSV or XLSX. */
#pragma once

#include "export/sheets/sheets.h"

typedef struct {
    char *text; /* NULL for a number */
    double number;
} DcGridCell;

typedef struct {
    const char *name;
    guint n_columns;
    GArray *cells; /* DcGridCell, row by row, from the headings on */
} DcGrid;

void dc_grid_clear(DcGrid *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcGrid, dc_grid_clear)

static inline const DcGridCell *dc_grid_cell(const DcGrid *self, guint index)
{
    return &g_array_index(self->cells, DcGridCell, index);
}

/* The caller clears the grid that each of the next two returns. */

/* A row for each link and each closing link. Its headings and words are the JSON's, in every language. */
DcGrid dc_results_grid(const DcSolution *solution);

/* The title block, the verdict, and each problem and warning. */
DcGrid dc_summary_grid(const DcSolution *solution, const DcSheetOptions *options);

GBytes *dc_grid_csv(const DcGrid *self);
GBytes *dc_grids_xlsx(const DcGrid *grids, guint n_grids, GError **error);
