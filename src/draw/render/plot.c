#include "draw/render/plot.h"

#include "draw/render/paint.h"

typedef struct {
    DcPlotter *plotter;
    const DcScene *scene;
    const DcShape *shape;
} Plot;

static void add(const Plot *self, DcFigure figure)
{
    figure.shape = self->shape;
    self->plotter->add(self->plotter, &figure);
}

static void plot_curve(const Plot *self)
{
    const DcPoint *control = dc_shape_points(self->scene, self->shape), middle = dc_curve_point(control, 0.5);
    const gboolean wavy = self->shape->pen.style == DC_LINE_WAVY;
    const guint period = 8;
    const double length = dc_distance(control[0], middle) + dc_distance(middle, control[2]);
    const guint count = wavy ? period * (guint)CLAMP(length / DC_WAVE_LENGTH, 1, 100) : 32;
    g_autofree DcPoint *points = g_new(DcPoint, count + 1);
    for (guint i = 0; i <= count; i++) {
        const DcPoint point = dc_curve_point(control, (double)i / count),
                      normal = dc_curve_normal(control, (double)i / count);
        const double swing = wavy ? DC_WAVE_HEIGHT * sin(2 * G_PI * i / period) : 0;
        points[i] = (DcPoint){point.x + normal.x * swing, point.y + normal.y * swing};
    }
    add(self,
        (DcFigure){
            .kind = DC_FIGURE_POLYLINE, .pen = self->shape->pen, .points = points, .n_points = count + 1});
}

/* Hatched areas are upright rectangles. */
static void plot_hatch(const Plot *self)
{
    const DcBox box = dc_box_grow(self->shape->box, -self->shape->pen.width / 2);
    for (gint64 k = (gint64)floor((box.left + box.top) / DC_HATCH_PITCH) + 1;
         (double)k * DC_HATCH_PITCH < box.right + box.bottom; k++) {
        const double sum = (double)k * DC_HATCH_PITCH, left = fmax(box.left, sum - box.bottom),
                     right = fmin(box.right, sum - box.top);
        add(self, (DcFigure){.kind = DC_FIGURE_POLYLINE,
                             .pen = self->shape->pen,
                             .points = (DcPoint[]){{left, sum - left}, {right, sum - right}},
                             .n_points = 2});
    }
}

static void plot_label(const Plot *self)
{
    const DcLabel *label = &self->shape->label;
    const DcBox box = self->shape->box;
    const DcPoint ground[] = {{box.left - 2, box.top},
                              {box.right + 2, box.top},
                              {box.right + 2, box.bottom},
                              {box.left - 2, box.bottom}};
    if (label->clears)
        add(self, (DcFigure){.kind = DC_FIGURE_POLYGON,
                             .pen = {.ink = DC_INK_PAPER},
                             .points = ground,
                             .n_points = G_N_ELEMENTS(ground)});
    DcTextRun runs[DC_MOST_RUNS];
    const guint count = dc_label_runs(label, box, runs);
    if (label->failing) {
        const DcPoint centre = dc_label_mark_centre(label, box);
        const DcPoint origin = {centre.x - dc_text_width(DC_FONT_BOLD, 0.8 * label->size, "!") / 2,
                                centre.y + 0.29 * label->size};
        add(self, (DcFigure){.kind = DC_FIGURE_CIRCLE,
                             .pen = {.ink = DC_INK_BAD, .width = 1.2},
                             .points = &centre,
                             .n_points = 1,
                             .size = 0.46 * label->size});
        add(self, (DcFigure){.kind = DC_FIGURE_TEXT,
                             .pen = {.ink = DC_INK_BAD},
                             .points = &origin,
                             .n_points = 1,
                             .size = 0.8 * label->size,
                             .font = DC_FONT_BOLD,
                             .text = "!"});
    }
    for (guint i = 0; i < count; i++)
        add(self, (DcFigure){.kind = DC_FIGURE_TEXT,
                             .pen = self->shape->pen,
                             .points = &runs[i].origin,
                             .n_points = 1,
                             .size = runs[i].size,
                             .font = label->font,
                             .text = runs[i].text});
}

static void plot_shape(const Plot *self)
{
    const DcShape *shape = self->shape;
    const DcPoint centre = dc_box_centre(shape->box);
    const double radius = dc_box_width(shape->box) / 2;
    switch (shape->kind) {
    case DC_SHAPE_LINE:
    case DC_SHAPE_AREA:
        add(self, (DcFigure){.kind = shape->kind == DC_SHAPE_LINE ? DC_FIGURE_POLYLINE : DC_FIGURE_POLYGON,
                             .pen = shape->pen,
                             .points = dc_shape_points(self->scene, shape),
                             .n_points = shape->n_points});
        break;
    case DC_SHAPE_CURVE:
        plot_curve(self);
        break;
    case DC_SHAPE_HATCH:
        plot_hatch(self);
        break;
    case DC_SHAPE_DOT:
        add(self,
            (DcFigure){
                .kind = DC_FIGURE_DISC, .pen = shape->pen, .points = &centre, .n_points = 1, .size = radius});
        break;
    case DC_SHAPE_RING:
        add(self, (DcFigure){.kind = DC_FIGURE_DISC,
                             .pen = {.ink = DC_INK_PAPER},
                             .points = &centre,
                             .n_points = 1,
                             .size = radius});
        add(self, (DcFigure){.kind = DC_FIGURE_CIRCLE,
                             .pen = shape->pen,
                             .points = &centre,
                             .n_points = 1,
                             .size = radius});
        break;
    case DC_SHAPE_LABEL:
        plot_label(self);
        break;
    }
}

void dc_plot(const DcScene *scene, DcPlotter *plotter)
{
    for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++)
        for (guint i = 0; i < scene->shapes->len; i++)
            if (dc_shape_layer(dc_scene_shape(scene, i), DC_ROLE_NONE) == layer)
                plot_shape(&(Plot){.plotter = plotter, .scene = scene, .shape = dc_scene_shape(scene, i)});
}
