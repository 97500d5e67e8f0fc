#include "app/document/view.h"

typedef struct {
    const char *name;
    DcViewShows shows;
    gboolean has_scheme;
    DcScheme scheme;
} Traits;

static Traits traits_of(DcView view)
{
    switch (view) {
    case DC_VIEW_PART:
        return (Traits){
            .name = "part", .shows = DC_SHOWS_SKETCH, .has_scheme = TRUE, .scheme = DC_SCHEME_AXIAL};
    case DC_VIEW_AXIAL:
        return (Traits){
            .name = "axial", .shows = DC_SHOWS_SCHEME, .has_scheme = TRUE, .scheme = DC_SCHEME_AXIAL};
    case DC_VIEW_DIAMETRAL:
        return (Traits){
            .name = "diametral", .shows = DC_SHOWS_SCHEME, .has_scheme = TRUE, .scheme = DC_SCHEME_DIAMETRAL};
    case DC_VIEW_FREE:
        return (Traits){
            .name = "free", .shows = DC_SHOWS_SCHEME, .has_scheme = TRUE, .scheme = DC_SCHEME_FREE};
    case DC_VIEW_TABLE:
        return (Traits){.name = "table", .shows = DC_SHOWS_TABLE};
    case DC_VIEW_CARDS:
        return (Traits){.name = "cards", .shows = DC_SHOWS_REPORT};
    case DC_VIEW_COATINGS:
        return (Traits){.name = "coatings", .shows = DC_SHOWS_REPORT};
    case DC_VIEW_STATISTICS:
        return (Traits){.name = "statistics", .shows = DC_SHOWS_REPORT};
    case DC_VIEW_SHEETS:
        return (Traits){.name = "sheets", .shows = DC_SHOWS_SHEETS};
    case DC_N_VIEWS:
        break;
    }
    return (Traits){.name = "", .shows = DC_SHOWS_NOTHING};
}

DcViewShows dc_view_shows(DcView view)
{
    return traits_of(view).shows;
}

gboolean dc_view_is_scheme(DcView view)
{
    return dc_view_shows(view) == DC_SHOWS_SCHEME;
}

gboolean dc_view_is_report(DcView view)
{
    return dc_view_shows(view) == DC_SHOWS_REPORT;
}

gboolean dc_view_has_canvas(DcView view)
{
    return dc_view_is_scheme(view) || dc_view_shows(view) == DC_SHOWS_SKETCH;
}

const char *dc_view_name(DcView view)
{
    return traits_of(view).name;
}

DcView dc_view_named(const char *name)
{
    for (DcView view = 0; view < DC_N_VIEWS; view++)
        if (g_str_equal(dc_view_name(view), name))
            return view;
    return DC_N_VIEWS;
}

DcView dc_view_of_scheme(DcScheme scheme)
{
    for (DcView view = 0; view < DC_N_VIEWS; view++)
        if (dc_view_is_scheme(view) && traits_of(view).scheme == scheme)
            return view;
    g_return_val_if_reached(DC_VIEW_AXIAL);
}

DcScheme dc_view_scheme(DcView view, DcScheme otherwise)
{
    const Traits traits = traits_of(view);
    return traits.has_scheme ? traits.scheme : otherwise;
}
