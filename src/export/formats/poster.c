#include "export/formats/poster.h"

#include "draw/scheme/views.h"
#include "engine/wording.h"

#define MARGIN 24.0
#define GAP 48.0

static double add_line(DcScene *scene, DcLabel label, DcPoint place)
{
    dc_scene_label(scene, (DcPen){.ink = label.failing ? DC_INK_BAD : DC_INK_LINE}, &label, place);
    return place.y + 1.5 * label.size;
}

static DcBox add_view(DcScene *scene, const char *title, const DcScene *view, DcPoint place)
{
    place.y = add_line(scene, (DcLabel){.text = title, .font = DC_FONT_BOLD, .size = 16}, place) + 8;
    dc_scene_embed(scene, view, place, 1);
    return (DcBox){.left = place.x,
                   .top = place.y,
                   .right =
                       place.x + fmax(dc_box_width(view->bounds), dc_text_width(DC_FONT_BOLD, 16, title)),
                   .bottom = place.y + dc_box_height(view->bounds)};
}

DcPoster dc_poster_init(const DcSolution *solution, const DcSheetOptions *options, DcScheme only)
{
    const DcPoster self = {.scene = dc_scene_new(),
                           .trees = g_array_new(FALSE, FALSE, sizeof(DcBox)),
                           .title = g_strdup(dc_sheet_title(solution->plan, options))};
    g_autofree char *verdict = dc_sheet_verdict(solution);
    g_autofree char *method = dc_plan_method_text(solution->plan);
    g_autofree char *state = g_strdup_printf("%s. %s.", verdict, method);
    const double y = add_line(self.scene, (DcLabel){.text = self.title, .font = DC_FONT_BOLD, .size = 22},
                              (DcPoint){0, 0});
    add_line(self.scene,
             (DcLabel){.text = state, .font = DC_FONT_BODY, .size = 15, .failing = !dc_solution_ok(solution)},
             (DcPoint){0, y});
    for (DcScheme scheme = 0; scheme < DC_N_SCHEMES; scheme++) {
        if (only == DC_N_SCHEMES ? !dc_scheme_is_used(solution->graph, scheme) : scheme != only)
            continue;
        g_auto(DcViews) views = dc_draw_views(solution, scheme);
        DcPoint place = {0, self.scene->bounds.bottom + GAP / 2};
        if (!options->omitted[DC_CONTENT_SCHEMES] && !dc_box_is_empty(views.scheme->bounds))
            place.x = add_view(self.scene, dc_view_title(scheme, FALSE), views.scheme, place).right + GAP;
        if (options->omitted[DC_CONTENT_TREES] || !views.tree || dc_box_is_empty(views.tree->bounds))
            continue;
        const DcBox tree =
            dc_box_grow(add_view(self.scene, dc_view_title(scheme, TRUE), views.tree, place), 1);
        g_array_append_val(self.trees, tree);
    }
    self.scene->bounds = dc_box_grow(self.scene->bounds, MARGIN);
    return self;
}

void dc_poster_clear(DcPoster *self)
{
    dc_scene_unref(self->scene);
    g_array_unref(self->trees);
    g_free(self->title);
}
