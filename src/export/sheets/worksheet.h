/* Exercises on paper, one variant after another. */
#pragma once

#include "export/sheets/sheets.h"

typedef struct {
    guint n_variants;
    guint32 seed;
    gboolean key; /* the answers to the worksheet of the same seed */
} DcWorksheet;

/* Writes a PDF. After a failure an old file at @path is still whole. */
gboolean dc_export_worksheet(const DcSolution *solution, const DcWorksheet *worksheet, DcPaperChoice paper,
                             const char *path, GError **error);
