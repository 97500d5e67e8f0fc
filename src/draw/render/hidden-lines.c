/* One pass files the filled figures in a uniform grid. A second clips each segment against those near it:
 * by Cyrus and Beck's method against a polygon, which must be convex, and by a quadratic against a disc. */
#include "draw/render/hidden-lines.h"

#define CELL 128.0
/* A line along the border of a filled figure stays, and a scrap shorter than this goes. */
#define TOLERANCE 0.01
#define CIRCLE_SIDES 48

typedef struct {
    guint order; /* among all the figures */
    DcInk ink;
    DcBox box;
    double radius;     /* of a disc */
    guint first_point; /* of a polygon */
    guint n_points;    /* 0 for a disc */
} Cover;

/* Of a segment, which runs from 0 to 1. It is empty unless from < to. */
typedef struct {
    double from;
    double to;
} Span;

typedef struct {
    DcPlotter plotter;
    DcPlotter *target;
    guint order;
    GArray *covers;   /* Cover */
    GArray *corners;  /* DcPoint */
    GHashTable *grid; /* cell → indices of covers */
    GArray *spans;    /* Span: what is hidden of the present segment */
    GArray *stroke;   /* DcPoint: the visible run so far */
} Clipper;

static int cell_of(double coordinate)
{
    return (int)floor(coordinate / CELL);
}

/* Far cells may share a key, which costs only time. */
static gpointer key_of(int column, int row)
{
    return GUINT_TO_POINTER((guint)column * 65599U + (guint)row);
}

static void file_cover(Clipper *self, const Cover *cover)
{
    for (int column = cell_of(cover->box.left); column <= cell_of(cover->box.right); column++)
        for (int row = cell_of(cover->box.top); row <= cell_of(cover->box.bottom); row++) {
            GArray *indices = g_hash_table_lookup(self->grid, key_of(column, row));
            if (!indices) {
                indices = dc_indices_new();
                g_hash_table_insert(self->grid, key_of(column, row), indices);
            }
            dc_indices_add(indices, self->covers->len);
        }
    g_array_append_vals(self->covers, cover, 1);
}

static void collect(DcPlotter *plotter, const DcFigure *figure)
{
    Clipper *self = (Clipper *)plotter;
    Cover cover = {.order = self->order++, .ink = figure->pen.ink, .box = DC_BOX_EMPTY};
    switch (figure->kind) {
    case DC_FIGURE_DISC:
        cover.radius = figure->size;
        cover.box = dc_box_around(*figure->points, figure->size, figure->size);
        break;
    case DC_FIGURE_POLYGON:
        cover.first_point = self->corners->len;
        cover.n_points = figure->n_points;
        g_array_append_vals(self->corners, figure->points, figure->n_points);
        for (guint i = 0; i < figure->n_points; i++)
            cover.box = dc_box_union(cover.box, dc_box_around(figure->points[i], 0, 0));
        break;
    case DC_FIGURE_POLYLINE:
    case DC_FIGURE_CIRCLE:
    case DC_FIGURE_TEXT:
        return;
    }
    if (dc_box_width(cover.box) > TOLERANCE && dc_box_height(cover.box) > TOLERANCE)
        file_cover(self, &cover);
}

static Span span_in_disc(DcPoint centre, double radius, DcPoint a, DcPoint b)
{
    const double length = dc_distance(a, b), reach = dc_distance(a, centre);
    const double along = ((centre.x - a.x) * (b.x - a.x) + (centre.y - a.y) * (b.y - a.y)) / length;
    const double half_chord = sqrt(fmax(radius * radius - reach * reach + along * along, 0));
    return (Span){.from = fmax((along - half_chord) / length, 0),
                  .to = fmin((along + half_chord) / length, 1)};
}

/* The distance of @point from the line through @a and @b, with a sign for its side. */
static double offset_from(DcPoint a, DcPoint b, DcPoint point)
{
    return ((b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x)) / dc_distance(a, b);
}

static Span span_in_polygon(const DcPoint *corners, guint count, DcPoint a, DcPoint b)
{
    DcPoint inside = corners[0];
    for (guint i = 1; i < count; i++)
        inside = dc_between(inside, corners[i], 1.0 / (i + 1));
    Span span = {.from = 0, .to = 1};
    for (guint i = 0; i < count; i++) {
        const DcPoint start = corners[i], end = corners[(i + 1) % count];
        if (dc_distance(start, end) < TOLERANCE)
            continue;
        const double inward = copysign(1, offset_from(start, end, inside));
        const double depth_a = inward * offset_from(start, end, a),
                     depth_b = inward * offset_from(start, end, b);
        if (depth_a < TOLERANCE && depth_b < TOLERANCE)
            return (Span){0};
        if (depth_a < 0)
            span.from = fmax(span.from, depth_a / (depth_a - depth_b));
        else if (depth_b < 0)
            span.to = fmin(span.to, depth_a / (depth_a - depth_b));
    }
    return span;
}

static void add_spans(Clipper *self, const GArray *indices, DcInk ink, DcPoint a, DcPoint b)
{
    for (guint i = 0; indices && i < indices->len; i++) {
        const Cover *cover = &g_array_index(self->covers, Cover, dc_index(indices, i));
        /* A dimension line keeps its whole length under its own arrowheads. */
        if (cover->order < self->order || cover->ink == ink ||
            !dc_box_meets(cover->box, dc_box_between(a, b)))
            continue;
        const Span span = cover->n_points == 0
                              ? span_in_disc(dc_box_centre(cover->box), cover->radius, a, b)
                              : span_in_polygon(&g_array_index(self->corners, DcPoint, cover->first_point),
                                                cover->n_points, a, b);
        if ((span.to - span.from) * dc_distance(a, b) > TOLERANCE)
            g_array_append_val(self->spans, span);
    }
}

static int compare_spans(gconstpointer a, gconstpointer b)
{
    return DC_COMPARE(((const Span *)a)->from, ((const Span *)b)->from);
}

/* Leaves them sorted by their starts. They may overlap. */
static void find_spans(Clipper *self, DcInk ink, DcPoint a, DcPoint b)
{
    g_array_set_size(self->spans, 0);
    const guint n_pieces = (guint)ceil(dc_distance(a, b) / CELL);
    for (guint i = 0; i < n_pieces; i++) {
        const DcBox box =
            dc_box_between(dc_between(a, b, (double)i / n_pieces), dc_between(a, b, (i + 1.0) / n_pieces));
        for (int column = cell_of(box.left); column <= cell_of(box.right); column++)
            for (int row = cell_of(box.top); row <= cell_of(box.bottom); row++)
                add_spans(self, g_hash_table_lookup(self->grid, key_of(column, row)), ink, a, b);
    }
    g_array_sort(self->spans, compare_spans);
}

static void extend_stroke(Clipper *self, DcPoint from, DcPoint to)
{
    if (dc_distance(from, to) <= TOLERANCE)
        return;
    if (self->stroke->len == 0)
        g_array_append_val(self->stroke, from);
    g_array_append_val(self->stroke, to);
}

static void end_stroke(Clipper *self, const DcFigure *figure)
{
    const DcFigure visible = {.kind = DC_FIGURE_POLYLINE,
                              .pen = figure->pen,
                              .points = (const DcPoint *)self->stroke->data,
                              .n_points = self->stroke->len,
                              .shape = figure->shape};
    if (visible.n_points > 0)
        self->target->add(self->target, &visible);
    g_array_set_size(self->stroke, 0);
}

/* @points trace @figure, which is passed on as it is if nothing covers it. */
static void clip_line(Clipper *self, const DcFigure *figure, const DcPoint *points, guint n_points)
{
    gboolean whole = TRUE;
    for (guint i = 1; i < n_points; i++) {
        const DcPoint a = points[i - 1], b = points[i];
        find_spans(self, figure->pen.ink, a, b);
        double reached = 0;
        for (guint j = 0; j < self->spans->len; j++) {
            const Span span = g_array_index(self->spans, Span, j);
            if (span.from > reached)
                extend_stroke(self, dc_between(a, b, reached), dc_between(a, b, span.from));
            end_stroke(self, figure);
            reached = fmax(reached, span.to);
            whole = FALSE;
        }
        extend_stroke(self, dc_between(a, b, reached), b);
    }
    if (whole)
        self->target->add(self->target, figure);
    else
        end_stroke(self, figure);
    g_array_set_size(self->stroke, 0);
}

static void clip_circle(Clipper *self, const DcFigure *figure)
{
    /* The polygon lies outside the circle, or the disc of an equal ring in the same place would cover it. */
    const double step = 2 * G_PI / CIRCLE_SIDES, radius = figure->size / cos(step / 2) + TOLERANCE;
    DcPoint points[CIRCLE_SIDES + 1];
    for (guint i = 0; i <= CIRCLE_SIDES; i++)
        points[i] =
            (DcPoint){figure->points->x + radius * cos(i * step), figure->points->y + radius * sin(i * step)};
    clip_line(self, figure, points, G_N_ELEMENTS(points));
}

static void clip(DcPlotter *plotter, const DcFigure *figure)
{
    Clipper *self = (Clipper *)plotter;
    switch (figure->kind) {
    case DC_FIGURE_POLYLINE:
        clip_line(self, figure, figure->points, figure->n_points);
        break;
    case DC_FIGURE_CIRCLE:
        clip_circle(self, figure);
        break;
    case DC_FIGURE_POLYGON:
    case DC_FIGURE_DISC:
    case DC_FIGURE_TEXT:
        self->target->add(self->target, figure);
        break;
    }
    self->order++;
}

void dc_plot_visible(const DcScene *scene, DcPlotter *plotter)
{
    g_autoptr(GArray) covers = g_array_new(FALSE, FALSE, sizeof(Cover));
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(DcPoint));
    g_autoptr(GArray) spans = g_array_new(FALSE, FALSE, sizeof(Span));
    g_autoptr(GArray) stroke = g_array_new(FALSE, FALSE, sizeof(DcPoint));
    g_autoptr(GHashTable) grid = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    Clipper self = {.plotter.add = collect,
                    .target = plotter,
                    .covers = covers,
                    .corners = corners,
                    .grid = grid,
                    .spans = spans,
                    .stroke = stroke};
    dc_plot(scene, &self.plotter);
    self.plotter.add = clip;
    self.order = 0;
    dc_plot(scene, &self.plotter);
}
