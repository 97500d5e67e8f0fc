#include "draw/plots/histogram.h"

#define WIDTH 480.0
#define HEIGHT 150.0
#define TEXT 12.0

typedef struct {
    DcScene *scene;
    DcUnits units;
    double least;
    double most;
} Plot;

static double x_of(const Plot *self, double length)
{
    return round(WIDTH * (length - self->least) / fmax(self->most - self->least, 1));
}

static void write_text(const Plot *self, DcInk ink, const char *text, DcPoint place, double align)
{
    dc_scene_label(self->scene, (DcPen){.ink = ink},
                   &(DcLabel){.text = text, .font = DC_FONT_BODY, .size = TEXT},
                   (DcPoint){place.x - align * dc_text_width(DC_FONT_BODY, TEXT, text), place.y});
}

static void draw_band(const Plot *self, const char *name, DcInk ink, DcLimits band, double y)
{
    g_autofree char *text = g_strdup_printf("%s %s", name, dc_limits_text(band, self->units).text);
    const double left = x_of(self, (double)band.min);
    dc_scene_rectangle(self->scene, DC_SHAPE_AREA, (DcPen){.ink = ink},
                       (DcBox){.left = left,
                               .top = y + 4,
                               .right = fmax(x_of(self, (double)band.max), left + 2),
                               .bottom = y + 10});
    write_text(self, ink, text, (DcPoint){WIDTH + 10, y}, 0);
}

static DcLimits band_of(const DcSolution *solution, guint chain, double width)
{
    const DcChainResult *result = &solution->chains[chain];
    const DcLength quantum = dc_units_quantum(solution->plan->units), half = dc_length_round(width / 2);
    const DcLength middle =
        solution->graph->chains[chain].kind == DC_CHAIN_RUNOUT ? half : (result->min + result->max) / 2;
    return (DcLimits){.has_min = TRUE,
                      .has_max = TRUE,
                      .min = dc_length_floor(middle - half, quantum),
                      .max = dc_length_ceil(middle + half, quantum)};
}

DcScene *dc_draw_histogram(const DcSolution *solution, guint chain, const DcOutcomes *outcomes)
{
    const DcLimits limits = solution->graph->chains[chain].limits;
    const DcSpread spread = solution->chains[chain].spread;
    const DcLimits worst = band_of(solution, chain, spread.worst_case);
    Plot self = {.scene = dc_scene_new(),
                 .units = solution->plan->units,
                 .least = (double)(limits.has_min ? MIN(limits.min, worst.min) : worst.min),
                 .most = (double)(limits.has_max ? MAX(limits.max, worst.max) : worst.max)};
    guint64 tallest = 1;
    for (guint bin = 0; bin < DC_N_BINS; bin++) {
        tallest = MAX(tallest, outcomes->bins[bin]);
        if (outcomes->bins[bin] > 0) {
            self.least = fmin(self.least, outcomes->first_bin + bin * outcomes->bin_width);
            self.most = fmax(self.most, outcomes->first_bin + (bin + 1) * outcomes->bin_width);
        }
    }
    for (guint bin = 0; bin < DC_N_BINS; bin++) {
        const double from = outcomes->first_bin + bin * outcomes->bin_width,
                     middle = from + outcomes->bin_width / 2;
        const gboolean out = (limits.has_min && middle < (double)limits.min) ||
                             (limits.has_max && middle > (double)limits.max);
        if (outcomes->bins[bin] > 0)
            dc_scene_rectangle(
                self.scene, DC_SHAPE_AREA, (DcPen){.ink = out ? DC_INK_BAD : DC_INK_GOOD_WASH},
                (DcBox){.left = x_of(&self, from),
                        .top = -ceil(HEIGHT * (double)outcomes->bins[bin] / (double)tallest),
                        .right = fmax(x_of(&self, from + outcomes->bin_width), x_of(&self, from) + 1),
                        .bottom = 0});
    }
    dc_scene_line(self.scene, (DcPen){.ink = DC_INK_LINE, .width = 1}, (DcPoint){0, 0}, (DcPoint){WIDTH, 0});
    for (guint side = 0; side < 2; side++) {
        const DcLength limit = side ? limits.max : limits.min;
        const double x = x_of(&self, (double)limit);
        if (!(side ? limits.has_max : limits.has_min))
            continue;
        dc_scene_line(self.scene, (DcPen){.ink = DC_INK_LINE, .width = 1.2, .style = DC_LINE_DASHED},
                      (DcPoint){x, -HEIGHT - 4}, (DcPoint){x, 44});
        write_text(&self, DC_INK_LINE, dc_length_text(limit, self.units).text,
                   (DcPoint){x + (side ? 3 : -3), -HEIGHT - 18}, side ? 0 : 1);
    }
    draw_band(&self, _("worst case"), DC_INK_DECREASING, worst, 8);
    draw_band(&self, _("probabilistic"), DC_INK_INCREASING, band_of(solution, chain, spread.probable), 28);
    return self.scene;
}
