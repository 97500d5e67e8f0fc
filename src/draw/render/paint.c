#include "draw/render/paint.h"

#include "draw/render/hairline.h"

/* In a scene with more shapes than this, lines narrower than WIDEST_HAIRLINE pixels are drawn as hairlines.
 */
#define MOST_SMOOTH_SHAPES 600
#define WIDEST_HAIRLINE 1.45
#define MOST_WAVE_POINTS 16
#define LEAST_TEXT_PIXELS 4.0
#define LEAST_SHAPE_PIXELS 2.2

typedef struct {
    cairo_t *cr;
    const DcScene *scene;
    const DcPaintOptions *options;
    gboolean uses_hairlines; /* so many shapes that coarser smoothing is worth its speed */
} Painter;

/* A failure keeps its colour, and an extension line on the path only darkens. */
static DcInk highlighted_ink(DcInk ink, DcRole role)
{
    if (ink == DC_INK_BAD)
        return ink;
    return ink == DC_INK_FAINT && role == DC_ROLE_ON_PATH ? DC_INK_MUTED : dc_role_ink(role);
}

static DcPen pen_for(const Painter *self, const DcShape *shape, DcRole role)
{
    DcPen pen = shape->pen;
    const gboolean band = shape->kind == DC_SHAPE_AREA && (pen.ink == DC_INK_STOCK || pen.ink == DC_INK_COAT);
    if (role != DC_ROLE_NONE && !band) {
        pen.ink = highlighted_ink(pen.ink, role);
        if (shape->pen.ink != DC_INK_FAINT)
            pen.width = MAX(pen.width + 1.2, 1.6 * self->options->pixel);
        if (role == DC_ROLE_DECREASING)
            pen.style = DC_LINE_DASHED;
    }
    if (pen.ref.kind != DC_REF_NONE && dc_ref_equal(pen.ref, self->options->hover))
        pen.width += 1;
    /* Thinner lines fade into the ground. */
    pen.width = MAX(pen.width, 0.6 * self->options->pixel);
    return pen;
}

static void stroke(const Painter *self, DcPen pen)
{
    static const double dashed[] = {9, 5}, axis[] = {18, 4, 2, 4};
    const gboolean fine = self->options->pixel < 3;
    dc_set_ink(self->cr, pen.ink, self->options->theme);
    cairo_set_line_width(self->cr, pen.width);
    if (pen.style == DC_LINE_DASHED && fine)
        cairo_set_dash(self->cr, dashed, G_N_ELEMENTS(dashed), 0);
    else if (pen.style == DC_LINE_AXIS && fine)
        cairo_set_dash(self->cr, axis, G_N_ELEMENTS(axis), 0);
    cairo_stroke(self->cr);
    cairo_set_dash(self->cr, NULL, 0, 0);
}

/* For lines and curves, which are never clipped. */
static void stroke_quickly(const Painter *self, DcPen pen)
{
    const double pixels = self->uses_hairlines ? pen.width / self->options->pixel : HUGE_VAL;
    if (pixels < WIDEST_HAIRLINE && pen.style != DC_LINE_DASHED && pen.style != DC_LINE_AXIS)
        dc_stroke_hairline(self->cr, dc_ink_colour(pen.ink, self->options->theme), pixels);
    else
        stroke(self, pen);
}

static void fill(const Painter *self, DcInk ink)
{
    dc_set_ink(self->cr, ink, self->options->theme);
    cairo_fill(self->cr);
}

static void trace_points(const Painter *self, const DcShape *shape)
{
    const DcPoint *points = dc_shape_points(self->scene, shape);
    for (guint i = 0; i < shape->n_points; i++)
        cairo_line_to(self->cr, points[i].x, points[i].y);
}

/* On a screen, on whole pixels, which Cairo fills several times faster. The view's corner lies on a pixel's.
 */
static void trace_pixels(const Painter *self, DcBox box)
{
    const double pixel = self->options->pixel;
    const DcBox view = self->options->view;
    if (pixel > 0)
        cairo_rectangle(self->cr, view.left + round((box.left - view.left) / pixel) * pixel,
                        view.top + round((box.top - view.top) / pixel) * pixel,
                        round(dc_box_width(box) / pixel) * pixel, round(dc_box_height(box) / pixel) * pixel);
    else
        cairo_rectangle(self->cr, box.left, box.top, dc_box_width(box), dc_box_height(box));
}

/* Level and upright lines are most of a scheme. As rectangles on whole pixels they are sharp, and fast. */
static gboolean paint_rule(const Painter *self, const DcShape *shape, DcPen pen)
{
    const DcPoint *points = dc_shape_points(self->scene, shape);
    DcBox box = dc_box_between(points[0], points[shape->n_points - 1]);
    if (!(self->options->pixel > 0) || shape->n_points != 2 || pen.style != DC_LINE_SOLID ||
        MIN(dc_box_width(box), dc_box_height(box)) > 1e-9)
        return FALSE;
    const double pixel = self->options->pixel, width = MAX(round(pen.width / pixel + 0.2), 1) * pixel;
    const DcBox view = self->options->view;
    box = dc_box_grow(box, width / 2);
    box = (DcBox){.left = MAX(box.left, view.left - 9 * width),
                  .top = MAX(box.top, view.top - 9 * width),
                  .right = MIN(box.right, view.right + width),
                  .bottom = MIN(box.bottom, view.bottom + width)};
    trace_pixels(self, box);
    const guint32 colour = dc_ink_colour(pen.ink, self->options->theme);
    cairo_set_source_rgba(self->cr, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0,
                          (colour & 0xff) / 255.0, MIN(pen.width / width, 1));
    cairo_fill(self->cr);
    return TRUE;
}

/* The smaller a wave is on the screen, the fewer points it needs. */
static guint points_per_wave(double pixel)
{
    if (pixel > 0.7)
        return MOST_WAVE_POINTS / 4;
    return pixel > 0.3 ? MOST_WAVE_POINTS / 2 : MOST_WAVE_POINTS;
}

/* Only the stretches in view are traced: Cairo would stroke all of a long curve before it clips. */
static void trace_in_view(const Painter *self, const DcPoint *points, gboolean wavy)
{
    const DcPoint middle = dc_curve_point(points, 0.5);
    const double length = dc_distance(points[0], middle) + dc_distance(middle, points[2]),
                 pixel = self->options->pixel;
    const guint n_stretches = (guint)CLAMP(sqrt(length / MAX(pixel, 0.25)), 4, 128);
    const guint period = points_per_wave(pixel);
    const double spacing = DC_WAVE_LENGTH / period;
    double swings[MOST_WAVE_POINTS];
    for (guint i = 0; wavy && i < period; i++)
        swings[i] = DC_WAVE_HEIGHT * sin(2 * G_PI * i / period);
    const guint per_stretch = wavy ? (guint)ceil(length / spacing / n_stretches) : 1,
                count = n_stretches * per_stretch;
    const DcBox view = dc_box_grow(self->options->view, 2 * DC_WAVE_LENGTH);
    gboolean lifted = TRUE;
    for (guint stretch = 0; stretch < n_stretches; stretch++) {
        const gboolean visible = dc_box_meets(
            view, dc_box_grow(dc_box_between(dc_curve_point(points, (double)stretch / n_stretches),
                                             dc_curve_point(points, (stretch + 1.0) / n_stretches)),
                              1));
        if (visible && lifted)
            cairo_new_sub_path(self->cr);
        for (guint i = stretch * per_stretch + (lifted ? 0 : 1); visible && i <= (stretch + 1) * per_stretch;
             i++) {
            const DcPoint point = dc_curve_point(points, (double)i / count);
            const DcPoint normal = wavy ? dc_curve_normal(points, (double)i / count) : point;
            const double swing = wavy ? swings[i % period] : 0;
            cairo_line_to(self->cr, point.x + normal.x * swing, point.y + normal.y * swing);
        }
        lifted = !visible;
    }
}

static void paint_curve(const Painter *self, const DcShape *shape, DcPen pen)
{
    trace_in_view(self, dc_shape_points(self->scene, shape),
                  pen.style == DC_LINE_WAVY && self->options->pixel < 2.5);
    stroke_quickly(self, pen);
}

static void paint_hatch(const Painter *self, const DcShape *shape, DcPen pen)
{
    trace_points(self, shape);
    if (self->options->pixel > DC_HATCH_PITCH / 4) {
        fill(self, DC_INK_WASH);
        return;
    }
    const DcBox view = self->options->view;
    const DcBox box = {.left = MAX(shape->box.left, view.left),
                       .top = MAX(shape->box.top, view.top),
                       .right = MIN(shape->box.right, view.right),
                       .bottom = MIN(shape->box.bottom, view.bottom)};
    cairo_save(self->cr);
    cairo_clip(self->cr);
    /* The lines x + y = k × pitch, so that neighbouring areas share them. */
    for (gint64 k = (gint64)floor((box.left + box.top) / DC_HATCH_PITCH);
         (double)k * DC_HATCH_PITCH < box.right + box.bottom; k++) {
        cairo_move_to(self->cr, (double)k * DC_HATCH_PITCH - box.top, box.top);
        cairo_line_to(self->cr, (double)k * DC_HATCH_PITCH - box.bottom, box.bottom);
    }
    stroke(self, pen);
    cairo_restore(self->cr);
}

static void trace_circle(const Painter *self, DcPoint centre, double radius)
{
    cairo_new_sub_path(self->cr);
    cairo_arc(self->cr, centre.x, centre.y, radius, 0, 2 * G_PI);
}

static void paint_failure_mark(const Painter *self, DcPoint centre, double size)
{
    trace_circle(self, centre, 0.46 * size);
    fill(self, DC_INK_BAD);
    cairo_rectangle(self->cr, centre.x - 0.06 * size, centre.y - 0.3 * size, 0.12 * size, 0.36 * size);
    cairo_rectangle(self->cr, centre.x - 0.06 * size, centre.y + 0.16 * size, 0.12 * size, 0.13 * size);
    fill(self, DC_INK_PAPER);
}

/* The trade's sign of a link's character: an arrow over its name, rightward if it is increasing. */
static void paint_character(const Painter *self, DcPoint start, double sense, DcInk ink)
{
    const double tip = start.x + 9 + 9 * sense;
    cairo_move_to(self->cr, tip - 18 * sense, start.y);
    cairo_line_to(self->cr, tip - 4 * sense, start.y);
    stroke(self, (DcPen){.ink = ink, .width = 1.5});
    cairo_move_to(self->cr, tip, start.y);
    cairo_line_to(self->cr, tip - 7 * sense, start.y - 3);
    cairo_line_to(self->cr, tip - 7 * sense, start.y + 3);
    fill(self, ink);
}

static void paint_label(const Painter *self, const DcShape *shape, DcPen pen, DcRole role)
{
    const DcLabel *label = &shape->label;
    const DcBox box = shape->box;
    const DcPoint centre = dc_box_centre(box);
    if (label->size < LEAST_TEXT_PIXELS * self->options->pixel) {
        trace_pixels(self, dc_box_around(centre, dc_box_width(box) / 2,
                                         MAX(label->size / 4, self->options->pixel / 2)));
        fill(self, role != DC_ROLE_NONE || label->failing ? pen.ink : DC_INK_FAINT);
        return;
    }
    if (label->clears) {
        trace_pixels(
            self,
            (DcBox){.left = box.left - 2, .top = box.top, .right = box.right + 2, .bottom = box.bottom});
        fill(self, DC_INK_PAPER);
    }
    DcTextRun runs[DC_MOST_RUNS];
    const guint count = dc_label_runs(label, box, runs);
    if (label->failing)
        paint_failure_mark(self, dc_label_mark_centre(label, box), label->size);
    if (role == DC_ROLE_INCREASING || role == DC_ROLE_DECREASING)
        paint_character(self, (DcPoint){runs->origin.x, runs->origin.y - 0.75 * label->size - 4.5},
                        role == DC_ROLE_INCREASING ? 1 : -1, pen.ink);
    dc_set_ink(self->cr, pen.ink, self->options->theme);
    for (guint i = 0; i < count; i++)
        (self->options->pixel > 0 ? dc_text_stamp : dc_text_show)(self->cr, label->font, runs[i].size,
                                                                  runs[i].text, runs[i].origin);
}

static void paint_shape(const Painter *self, const DcShape *shape, DcRole role)
{
    const DcPen pen = pen_for(self, shape, role);
    /* Arrowheads, dots and circles that are no more than specks. */
    if (role == DC_ROLE_NONE &&
        MAX(dc_box_width(shape->box), dc_box_height(shape->box)) < LEAST_SHAPE_PIXELS * self->options->pixel)
        return;
    switch (shape->kind) {
    case DC_SHAPE_LINE:
        if (paint_rule(self, shape, pen))
            break;
        trace_points(self, shape);
        stroke_quickly(self, pen);
        break;
    case DC_SHAPE_CURVE:
        paint_curve(self, shape, pen);
        break;
    case DC_SHAPE_AREA:
        trace_points(self, shape);
        fill(self, pen.ink);
        if (role == DC_ROLE_CLOSING && shape->pen.ink == pen.ink && pen.ink != DC_INK_BAD) {
            trace_points(self, shape);
            stroke(self, (DcPen){.ink = DC_INK_CLOSING, .width = 2});
        }
        break;
    case DC_SHAPE_HATCH:
        paint_hatch(self, shape, pen);
        break;
    case DC_SHAPE_DOT:
    case DC_SHAPE_RING:
        if (dc_box_width(shape->box) < LEAST_TEXT_PIXELS * self->options->pixel) {
            trace_pixels(self, dc_box_grow(shape->box, -dc_box_width(shape->box) / 6));
            fill(self, pen.ink);
            break;
        }
        trace_circle(self, dc_box_centre(shape->box), dc_box_width(shape->box) / 2);
        dc_set_ink(self->cr, shape->kind == DC_SHAPE_RING ? DC_INK_PAPER : pen.ink, self->options->theme);
        cairo_fill_preserve(self->cr);
        if (shape->kind == DC_SHAPE_RING)
            stroke(self, (DcPen){.ink = pen.ink, .width = pen.width});
        cairo_new_path(self->cr);
        break;
    case DC_SHAPE_LABEL:
        paint_label(self, shape, pen, role);
        break;
    }
}

DcLayer dc_shape_layer(const DcShape *shape, DcRole role)
{
    if (shape->kind == DC_SHAPE_LABEL)
        return DC_LAYER_LABELS;
    if (shape->kind == DC_SHAPE_RING)
        return DC_LAYER_RINGS;
    if (shape->pen.ink == DC_INK_FAINT)
        return DC_LAYER_GUIDES;
    const gboolean band = shape->pen.ink == DC_INK_STOCK || shape->pen.ink == DC_INK_COAT;
    return role == DC_ROLE_NONE || role == DC_ROLE_ON_PATH || band ? DC_LAYER_LINES : DC_LAYER_CHAIN;
}

/* Vertices' rings have their numbers in them. */
static gboolean is_lettered(DcLayer layer)
{
    switch (layer) {
    case DC_LAYER_RINGS:
    case DC_LAYER_LABELS:
        return TRUE;
    case DC_LAYER_GUIDES:
    case DC_LAYER_LINES:
    case DC_LAYER_CHAIN:
    case DC_N_LAYERS:
        break;
    }
    return FALSE;
}

void dc_paint(cairo_t *cr, const DcScene *scene, const DcPaintOptions *options)
{
    const Painter self = {.cr = cr,
                          .scene = scene,
                          .options = options,
                          .uses_hairlines =
                              options->pixel > 0 && scene->shapes->len > MOST_SMOOTH_SHAPES &&
                              cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE};
    const DcBox view = dc_box_grow(options->view, 8);
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_MITER);
    g_autofree guint8 *layers = g_malloc(scene->shapes->len + 1);
    for (guint i = 0; i < scene->shapes->len; i++) {
        const DcShape *shape = dc_scene_shape(scene, i);
        const DcLayer layer =
            dc_box_meets(shape->box, view)
                ? dc_shape_layer(shape, dc_highlight_role(options->highlight, shape->pen.ref))
                : DC_N_LAYERS;
        const gboolean cut =
            options->whole_labels && is_lettered(layer) && !dc_box_contains(options->view, shape->box);
        layers[i] = (guint8)(cut ? DC_N_LAYERS : layer);
    }
    for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++)
        for (guint i = 0; i < scene->shapes->len; i++)
            if (layers[i] == layer)
                paint_shape(&self, dc_scene_shape(scene, i),
                            dc_highlight_role(options->highlight, dc_scene_shape(scene, i)->pen.ref));
    cairo_restore(cr);
}
