/* A plan's schemes and graph-trees as one picture, and that picture as SVG, PNG or DXF. */
#pragma once

#include "export/sheets/sheets.h"

typedef struct {
    DcScene *scene;
    GArray *trees; /* DcBox: where the graph-trees lie in it */
    char *title;
} DcPoster;

/* Of @only, or with DC_N_SCHEMES of every scheme. The caller clears it. */
DcPoster dc_poster_init(const DcSolution *solution, const DcSheetOptions *options, DcScheme only);
void dc_poster_clear(DcPoster *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcPoster, dc_poster_clear)

/* A unit of the scene on paper. */
#define DC_POSTER_MM 0.25

GBytes *dc_poster_svg(const DcPoster *self);
GBytes *dc_poster_dxf(const DcPoster *self);
GBytes *dc_poster_png(const DcPoster *self, GError **error);
