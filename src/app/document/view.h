/* The views of a plan that a window can turn to, and what each of them is like. */
#pragma once

#include "engine/graph/graph.h"

typedef enum {
    DC_VIEW_PART,
    DC_VIEW_AXIAL,
    DC_VIEW_DIAMETRAL,
    DC_VIEW_FREE,
    DC_VIEW_TABLE,
    DC_VIEW_CARDS,
    DC_VIEW_COATINGS,
    DC_VIEW_STATISTICS,
    DC_VIEW_SHEETS,
    DC_N_VIEWS, /* also stands for no view */
} DcView;

/* What fills the middle of the window. */
typedef enum {
    DC_SHOWS_NOTHING,
    DC_SHOWS_SKETCH,
    DC_SHOWS_SCHEME,
    DC_SHOWS_TABLE,
    DC_SHOWS_REPORT,
    DC_SHOWS_SHEETS,
} DcViewShows;

DcViewShows dc_view_shows(DcView view);
gboolean dc_view_is_scheme(DcView view);
gboolean dc_view_is_report(DcView view);
gboolean dc_view_has_canvas(DcView view);

/* Its name as a target of the action "win.view". */
const char *dc_view_name(DcView view);
/* DC_N_VIEWS if no view has that name. */
DcView dc_view_named(const char *name);

DcView dc_view_of_scheme(DcScheme scheme);
/* The scheme that @view is about, or @otherwise if it goes with any. */
DcScheme dc_view_scheme(DcView view, DcScheme otherwise);
