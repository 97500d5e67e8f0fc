#include "draw/plots/tolerance-bar.h"

#include "engine/wording.h"

#define TEXT 13.0
#define BAR_TOP 24.0
#define BAR_BOTTOM 52.0

typedef struct {
    DcScene *scene;
    DcUnits units;
    double width;
    double origin; /* x = origin + scale × length */
    double scale;
} Bar;

static double x_of(const Bar *self, DcLength length)
{
    return self->origin + self->scale * (double)length;
}

/* Each figure is centred on its edge, and the two move apart when they would touch. */
static void name_limits(const Bar *self, DcLimits limits, DcInk ink, double y)
{
    const DcNumber texts[] = {dc_length_text(limits.min, self->units),
                              dc_length_text(limits.max, self->units)};
    const gboolean shown[] = {limits.has_min,
                              limits.has_max && !(limits.has_min && limits.min == limits.max)};
    const double widths[] = {dc_text_width(DC_FONT_BODY, TEXT, texts[0].text),
                             dc_text_width(DC_FONT_BODY, TEXT, texts[1].text)};
    double lefts[] = {x_of(self, limits.min) - widths[0] / 2, x_of(self, limits.max) - widths[1] / 2};
    if (shown[0] && shown[1]) {
        const double overlap = fmax(lefts[0] + widths[0] + 10 - lefts[1], 0);
        lefts[0] = CLAMP(lefts[0] - overlap / 2, 0, self->width - widths[0] - widths[1] - 10);
        lefts[1] = fmax(lefts[1], lefts[0] + widths[0] + 10);
    }
    for (guint i = 0; i < 2; i++)
        if (shown[i])
            dc_scene_label(self->scene, (DcPen){.ink = ink},
                           &(DcLabel){.text = texts[i].text, .font = DC_FONT_BODY, .size = TEXT},
                           (DcPoint){CLAMP(lefts[i], 0, self->width - widths[i]), y});
}

static void add_band(const Bar *self, DcInk ink, double left, double right, double inset)
{
    dc_scene_rectangle(self->scene, DC_SHAPE_AREA, (DcPen){.ink = ink},
                       (DcBox){.left = left,
                               .top = BAR_TOP + inset,
                               .right = fmax(right, left + 2),
                               .bottom = BAR_BOTTOM - inset});
}

DcScene *dc_draw_gauge(const DcGauge *gauge, double width)
{
    const DcLimits required = gauge->required, actual = gauge->actual;
    Bar self = {.scene = dc_scene_new(), .units = gauge->units, .width = width};
    DcLength least = gauge->span.min, most = gauge->span.max;
    const DcLength sides[] = {required.has_min ? required.min : least,
                              required.has_max ? required.max : most};
    least = MIN(least, MIN(sides[0], sides[1]));
    most = MAX(most, MAX(sides[0], sides[1]));
    const double margin = width * 0.1;
    self.scale = (width - 2 * margin) / (double)MAX(most - least, 1);
    self.origin = (most > least ? margin : width / 2) - self.scale * (double)least;

    /* An open side runs off the edge. */
    const double from = required.has_min ? x_of(&self, required.min) : 0,
                 to = required.has_max ? x_of(&self, required.max) : width;
    const gboolean holds = gauge->holds;
    const double left = x_of(&self, actual.min), right = x_of(&self, actual.max);
    if (required.has_min || required.has_max)
        add_band(&self, DC_INK_WASH, from, to, 0);
    add_band(&self, holds ? DC_INK_GOOD_WASH : DC_INK_BAD_WASH, left, right, 4);
    if (left < from)
        add_band(&self, DC_INK_BAD, left, fmin(from, right), 4);
    if (right > to)
        add_band(&self, DC_INK_BAD, fmax(to, left), right, 4);
    for (guint i = 0; i < 2; i++)
        if (i == 0 ? required.has_min : required.has_max)
            dc_scene_line(self.scene, (DcPen){.ink = DC_INK_MUTED, .width = 1},
                          (DcPoint){i ? to : from, BAR_TOP}, (DcPoint){i ? to : from, BAR_BOTTOM + 4});

    const double needle = x_of(&self, gauge->needle);
    if (gauge->has_needle)
        dc_scene_line(self.scene, (DcPen){.ink = DC_INK_CLOSING, .width = 4}, (DcPoint){needle, BAR_TOP - 2},
                      (DcPoint){needle, BAR_BOTTOM + 2});
    name_limits(&self, actual, holds ? DC_INK_GOOD : DC_INK_BAD, BAR_TOP - 18);
    name_limits(&self, required, DC_INK_MUTED, BAR_BOTTOM + 6);
    return self.scene;
}

DcScene *dc_draw_tolerance_bar(const DcSolution *solution, guint chain_index, double width)
{
    const DcLimits actual = dc_shown_limits(solution, chain_index);
    const DcGauge gauge = {.units = solution->plan->units,
                           .required = solution->graph->chains[chain_index].limits,
                           .actual = actual,
                           .span = actual,
                           .holds = solution->chains[chain_index].verdict == DC_VERDICT_HOLDS};
    return solution->chains[chain_index].computed ? dc_draw_gauge(&gauge, width) : dc_scene_new();
}
