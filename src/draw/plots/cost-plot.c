#include "draw/plots/cost-plot.h"

#include "analysis/economy.h"

#define WIDTH 500.0
#define HEIGHT 190.0
#define TEXT 11.5

typedef enum {
    TOTAL,
    MATERIAL,
    TOLERANCES,
    N_SERIES
} Series;

static double value_of(const GArray *costs, guint index, Series series)
{
    const DcCoatingCost *cost = &g_array_index(costs, DcGradeCost, index).cost;
    return (series == TOLERANCES ? 0 : cost->material_cost) + (series == MATERIAL ? 0 : cost->tolerance_cost);
}

/* 1, 2 or 5 times a power of ten, for at most five divisions. */
static double division_for(double top)
{
    const double power = pow(10, floor(log10(top / 5)));
    const double share = top / 5 / power;
    static const double factors[] = {1, 2, 5};
    for (gsize i = 0; i < G_N_ELEMENTS(factors); i++)
        if (share <= factors[i])
            return power * factors[i];
    return power * 10;
}

/* @align is 0 for text that starts at @place, and 1 for text that ends there. */
static void write_text(DcScene *scene, DcInk ink, const char *text, DcPoint place, double align)
{
    dc_scene_label(
        scene, (DcPen){.ink = ink}, &(DcLabel){.text = text, .font = DC_FONT_BODY, .size = TEXT},
        (DcPoint){place.x - align * dc_text_width(DC_FONT_BODY, TEXT, text), place.y - TEXT * 0.6});
}

static double draw_grid(DcScene *scene, const GArray *costs)
{
    const double pitch = WIDTH / costs->len;
    double top = 1e-6;
    for (guint i = 0; i < costs->len; i++) {
        const DcGradeCost *row = &g_array_index(costs, DcGradeCost, i);
        g_autofree char *name = g_strdup_printf("IT%d", row->grade);
        top = fmax(top, value_of(costs, i, TOTAL));
        if (!row->allowed)
            dc_scene_rectangle(
                scene, DC_SHAPE_AREA, (DcPen){.ink = DC_INK_WASH},
                (DcBox){
                    .left = round(i * pitch), .top = -HEIGHT, .right = round((i + 1) * pitch), .bottom = 0});
        write_text(scene, row->cheapest ? DC_INK_GOOD : DC_INK_LINE, name, (DcPoint){(i + 0.5) * pitch, 12},
                   0.5);
    }
    const double division = division_for(top);
    const guint count = (guint)ceil(top / division);
    for (guint i = 0; i <= count; i++) {
        const double y = round(-HEIGHT * i / count);
        dc_scene_line(scene, (DcPen){.ink = i ? DC_INK_FAINT : DC_INK_LINE, .width = 1}, (DcPoint){0, y},
                      (DcPoint){WIDTH, y});
        write_text(scene, DC_INK_MUTED, dc_factor_text(i * division).text, (DcPoint){-6, y}, 1);
    }
    return HEIGHT / (count * division);
}

DcScene *dc_draw_cost_plot(const GArray *costs)
{
    static const DcPen pens[N_SERIES] = {
        [TOTAL] = {.ink = DC_INK_LINE, .width = 2},
        [MATERIAL] = {.ink = DC_INK_DEPOSIT, .width = 1.4, .style = DC_LINE_DASHED},
        [TOLERANCES] = {.ink = DC_INK_DECREASING, .width = 1.4, .style = DC_LINE_AXIS}};
    /* Translators: the legend of a plot of costs. */
    const char *const names[N_SERIES] = {
        [TOTAL] = _("total"), [MATERIAL] = _("material"), [TOLERANCES] = _("tolerances")};
    DcScene *scene = dc_scene_new();
    if (costs->len < 2)
        return scene;
    const double scale = draw_grid(scene, costs), legend = WIDTH + 14;
    g_autofree DcPoint *points = g_new(DcPoint, costs->len);
    static const Series legend_order[N_SERIES] = {TOTAL, MATERIAL, TOLERANCES};
    /* From the last, so that the total lies on top and its points are left for the dots. */
    for (guint row = N_SERIES; row-- > 0;) {
        const Series series = legend_order[row];
        const double y = -HEIGHT + 8 + 20.0 * row;
        for (guint i = 0; i < costs->len; i++)
            points[i] = (DcPoint){(i + 0.5) * WIDTH / costs->len, -scale * value_of(costs, i, series)};
        dc_scene_add(scene, DC_SHAPE_LINE, pens[series], points, costs->len);
        dc_scene_line(scene, pens[series], (DcPoint){legend, y}, (DcPoint){legend + 30, y});
        write_text(scene, pens[series].ink, names[series], (DcPoint){legend + 36, y}, 0);
    }
    for (guint i = 0; i < costs->len; i++) {
        const gboolean cheapest = g_array_index(costs, DcGradeCost, i).cheapest;
        dc_scene_round(scene, DC_SHAPE_DOT, (DcPen){.ink = cheapest ? DC_INK_GOOD : DC_INK_LINE}, points[i],
                       cheapest ? 6 : 2.5);
    }
    const double y = -HEIGHT + 8 + 20.0 * N_SERIES;
    dc_scene_round(scene, DC_SHAPE_DOT, (DcPen){.ink = DC_INK_GOOD}, (DcPoint){legend + 15, y}, 6);
    write_text(scene, DC_INK_GOOD, _("cheapest"), (DcPoint){legend + 36, y}, 0);
    dc_scene_rectangle(scene, DC_SHAPE_AREA, (DcPen){.ink = DC_INK_WASH},
                       (DcBox){.left = legend, .top = y + 13, .right = legend + 30, .bottom = y + 27});
    write_text(scene, DC_INK_MUTED, _("too coarse"), (DcPoint){legend + 36, y + 20}, 0);
    return scene;
}
