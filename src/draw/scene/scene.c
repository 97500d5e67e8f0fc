#include "draw/scene/scene.h"

#define ARROW_LENGTH 11.0
#define ARROW_HALF_WIDTH 2.8

DcScene *dc_scene_new(void)
{
    DcScene *self = g_atomic_rc_box_new0(DcScene);
    *self = (DcScene){.shapes = g_array_new(FALSE, FALSE, sizeof(DcShape)),
                      .points = g_array_new(FALSE, FALSE, sizeof(DcPoint)),
                      .strings = g_string_chunk_new(1024),
                      .bounds = DC_BOX_EMPTY};
    return self;
}

DcScene *dc_scene_ref(DcScene *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear(gpointer data)
{
    DcScene *self = data;
    g_array_unref(self->shapes);
    g_array_unref(self->points);
    g_string_chunk_free(self->strings);
}

void dc_scene_unref(DcScene *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

static void append(DcScene *self, const DcShape *shape)
{
    g_array_append_vals(self->shapes, shape, 1);
    self->bounds = dc_box_union(self->bounds, shape->box);
}

void dc_scene_add(DcScene *self, DcShapeKind kind, DcPen pen, const DcPoint *points, guint n_points)
{
    DcShape shape = {.kind = kind,
                     .pen = pen,
                     .box = DC_BOX_EMPTY,
                     .first_point = self->points->len,
                     .n_points = n_points};
    g_array_append_vals(self->points, points, n_points);
    /* A curve stays well short of its control point. */
    const guint n_samples = kind == DC_SHAPE_CURVE ? 17 : n_points;
    for (guint i = 0; i < n_samples; i++)
        shape.box = dc_box_union(
            shape.box,
            dc_box_around(kind == DC_SHAPE_CURVE ? dc_curve_point(points, i / 16.0) : points[i], 0, 0));
    shape.box = dc_box_grow(shape.box, pen.width / 2 + (kind == DC_SHAPE_CURVE ? 4 : 0));
    append(self, &shape);
}

void dc_scene_line(DcScene *self, DcPen pen, DcPoint from, DcPoint to)
{
    dc_scene_add(self, DC_SHAPE_LINE, pen, (DcPoint[]){from, to}, 2);
}

void dc_scene_rectangle(DcScene *self, DcShapeKind kind, DcPen pen, DcBox box)
{
    const DcPoint corners[] = {{box.left, box.top},
                               {box.right, box.top},
                               {box.right, box.bottom},
                               {box.left, box.bottom},
                               {box.left, box.top}};
    dc_scene_add(self, kind, pen, corners, G_N_ELEMENTS(corners));
}

void dc_scene_round(DcScene *self, DcShapeKind kind, DcPen pen, DcPoint centre, double radius)
{
    append(self, &(DcShape){.kind = kind, .pen = pen, .box = dc_box_around(centre, radius, radius)});
}

void dc_scene_arrowhead(DcScene *self, DcPen pen, DcPoint tail, DcPoint tip)
{
    const double length = MAX(dc_distance(tail, tip), 1e-9);
    const DcPoint base = dc_between(tip, tail, ARROW_LENGTH / length);
    const double dx = (tip.y - tail.y) / length * ARROW_HALF_WIDTH,
                 dy = (tail.x - tip.x) / length * ARROW_HALF_WIDTH;
    pen.width = 0;
    dc_scene_add(self, DC_SHAPE_AREA, pen,
                 (DcPoint[]){tip, {base.x + dx, base.y + dy}, {base.x - dx, base.y - dy}}, 3);
}

void dc_scene_dimension(DcScene *self, DcPen pen, double from, double to, double y)
{
    dc_scene_line(self, pen, (DcPoint){from, y}, (DcPoint){to, y});
    if (fabs(to - from) < 1) {
        dc_scene_round(self, DC_SHAPE_DOT, pen, (DcPoint){from, y}, 3);
        return;
    }
    dc_scene_arrowhead(self, pen, (DcPoint){from, y}, (DcPoint){to, y});
    dc_scene_arrowhead(self, pen, (DcPoint){to, y}, (DcPoint){from, y});
}

static DcPoint moved(DcPoint point, DcPoint offset, double scale)
{
    return (DcPoint){offset.x + scale * point.x, offset.y + scale * point.y};
}

void dc_scene_copy_shape(DcScene *self, const DcScene *source, guint index, DcPoint offset, double scale)
{
    const DcShape *original = dc_scene_shape(source, index);
    DcShape shape = *original;
    const DcPoint corner = moved((DcPoint){shape.box.left, shape.box.top}, offset, scale);
    shape.box = dc_box_between(corner, moved((DcPoint){shape.box.right, shape.box.bottom}, offset, scale));
    shape.pen.width *= scale;
    shape.label.size *= scale;
    shape.first_point = self->points->len;
    for (guint j = 0; j < shape.n_points; j++) {
        const DcPoint point = moved(dc_shape_points(source, original)[j], offset, scale);
        g_array_append_val(self->points, point);
    }
    if (shape.kind == DC_SHAPE_LABEL)
        dc_scene_label(self, shape.pen, &shape.label, corner);
    else
        append(self, &shape);
}

void dc_scene_embed(DcScene *self, const DcScene *picture, DcPoint top_left, double scale)
{
    const DcPoint offset = {top_left.x - scale * picture->bounds.left,
                            top_left.y - scale * picture->bounds.top};
    for (guint i = 0; i < picture->shapes->len; i++)
        dc_scene_copy_shape(self, picture, i, offset, scale);
}

double dc_label_mark_width(const DcLabel *label)
{
    return label->failing ? 1.15 * label->size : 0;
}

double dc_label_baseline(const DcLabel *label)
{
    return label->size * (label->upper ? 1.03 : 0.9);
}

DcBox dc_label_box(const DcLabel *label, DcPoint top_left)
{
    double width = dc_label_mark_width(label) + dc_text_width(label->font, label->size, label->text);
    if (label->upper) {
        const double size = label->size * DC_DEVIATION_SCALE;
        width += 1 + fmax(dc_text_width(label->font, size, label->upper),
                          dc_text_width(label->font, size, label->lower));
    }
    return (DcBox){.left = top_left.x,
                   .top = top_left.y,
                   .right = top_left.x + width,
                   .bottom = top_left.y + label->size * (label->upper ? 1.32 : 1.14)};
}

DcPoint dc_label_mark_centre(const DcLabel *label, DcBox box)
{
    return (DcPoint){box.left + label->size / 2, box.top + dc_label_baseline(label) - 0.36 * label->size};
}

guint dc_label_runs(const DcLabel *label, DcBox box, DcTextRun *runs)
{
    const DcPoint origin = {box.left + dc_label_mark_width(label), box.top + dc_label_baseline(label)};
    runs[0] = (DcTextRun){.text = label->text, .size = label->size, .origin = origin};
    if (!label->upper)
        return 1;
    const double size = label->size * DC_DEVIATION_SCALE,
                 x = origin.x + dc_text_width(label->font, label->size, label->text) + 1;
    runs[1] = (DcTextRun){.text = label->upper, .size = size, .origin = {x, origin.y - 0.46 * label->size}};
    runs[2] = (DcTextRun){.text = label->lower, .size = size, .origin = {x, origin.y + 0.2 * label->size}};
    return DC_MOST_RUNS;
}

void dc_scene_label(DcScene *self, DcPen pen, const DcLabel *label, DcPoint top_left)
{
    DcShape shape = {
        .kind = DC_SHAPE_LABEL, .pen = pen, .box = dc_label_box(label, top_left), .label = *label};
    shape.label.text = g_string_chunk_insert(self->strings, label->text);
    if (label->upper) {
        shape.label.upper = g_string_chunk_insert(self->strings, label->upper);
        shape.label.lower = g_string_chunk_insert(self->strings, label->lower);
    }
    append(self, &shape);
}

/* A label or a ring under the point beats a line beside it, and a line beats an area around it. */
static double distance_to(const DcScene *self, const DcShape *shape, DcPoint point, double reach)
{
    const gboolean inside = dc_box_contains(shape->box, dc_box_around(point, 0, 0));
    if (shape->kind == DC_SHAPE_AREA || shape->kind == DC_SHAPE_HATCH)
        return inside ? reach / 2 : HUGE_VAL;
    if (shape->kind != DC_SHAPE_LINE && shape->kind != DC_SHAPE_CURVE)
        return inside ? -1 : reach;

    const DcPoint *points = dc_shape_points(self, shape);
    const guint n_segments = shape->kind == DC_SHAPE_CURVE ? 64 : shape->n_points - 1;
    double nearest = HUGE_VAL;
    DcPoint from = points[0];
    for (guint i = 1; i <= n_segments; i++) {
        const DcPoint to =
            shape->kind == DC_SHAPE_CURVE ? dc_curve_point(points, (double)i / n_segments) : points[i];
        nearest = fmin(nearest, dc_segment_distance(point, from, to));
        from = to;
    }
    return nearest;
}

DcRef dc_scene_pick(const DcScene *self, DcPoint point, double reach)
{
    DcRef best = {DC_REF_NONE, 0};
    double nearest = reach;
    for (guint i = 0; i < self->shapes->len; i++) {
        const DcShape *shape = dc_scene_shape(self, i);
        if (shape->pen.ref.kind == DC_REF_NONE ||
            !dc_box_meets(shape->box, dc_box_around(point, reach, reach)))
            continue;
        /* An extension line gives way to the outline that it starts from. */
        const double distance =
            distance_to(self, shape, point, reach) + (shape->pen.ink == DC_INK_FAINT ? reach / 3 : 0);
        if (distance <= nearest) {
            nearest = distance;
            best = shape->pen.ref;
        }
    }
    return best;
}

DcBox dc_scene_find(const DcScene *self, DcRef ref)
{
    DcBox labels = DC_BOX_EMPTY, others = DC_BOX_EMPTY;
    for (guint i = 0; ref.kind != DC_REF_NONE && i < self->shapes->len; i++) {
        const DcShape *shape = dc_scene_shape(self, i);
        DcBox *box = shape->kind == DC_SHAPE_LABEL ? &labels : &others;
        if (dc_ref_equal(shape->pen.ref, ref))
            *box = dc_box_union(*box, shape->box);
    }
    return dc_box_is_empty(labels) ? others : labels;
}
