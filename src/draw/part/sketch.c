#include "draw/part/sketch.h"

#include "draw/scene/captions.h"
#include "draw/scene/occupancy.h"
#include "edit/part/contour.h"
#include "edit/part/part.h"

#define WIDTH 840.0
#define HEIGHT 525.0
#define GRID_PITCH 28.0 /* the least, in the scene */
#define SNAP_PITCH 4.0  /* the least, on the screen */
#define MAGNET 5.0      /* pixels within which the pointer snaps to a surface */

/* The shares of the sheet that a part may fill, so that there is room to draw on. */
#define FULLEST_WIDTH 0.85
#define FULLEST_HEIGHT 0.9

DcSketchExtent dc_sketch_extent(const DcPlan *plan)
{
    DcLength left = 0, right = 0, diameter = 0;
    for (const DcSurface *surface = plan->surfaces; surface < plan->surfaces + plan->n_surfaces; surface++) {
        left = MIN(left, surface->at);
        right = MAX(right, surface->at);
        diameter = MAX(diameter, surface->diameter);
    }
    const double needed =
        fmax((double)(right - left) / FULLEST_WIDTH, (double)diameter / 2 * WIDTH / HEIGHT / FULLEST_HEIGHT);
    DcLength width = dc_customary(plan, 120, 6);
    if (needed > 0 && needed < (double)width / 10)
        width /= 8;
    while ((double)width < needed)
        width *= 2;
    return (DcSketchExtent){.left = dc_length_floor(left, width / 12),
                            .width = width,
                            .scale = WIDTH / (double)width,
                            .units = plan->units};
}

DcPoint dc_sketch_to_scene(DcSketchExtent extent, DcSketchPoint point)
{
    return (DcPoint){(double)point.at * extent.scale, -(double)point.diameter / 2 * extent.scale};
}

/* The least of 1, 5, 10, 50… units that is at least @nanometres. */
static DcLength round_step(DcUnits units, double nanometres)
{
    const DcLength power = dc_power_of_ten_within(dc_length_round(nanometres), units);
    if ((double)power >= nanometres)
        return power;
    return 5.0 * (double)power >= nanometres ? 5 * power : 10 * power;
}

static DcLength snap(DcSketchExtent extent, const DcPlan *plan, const DcSurface *moving, gboolean axial,
                     double exact, double pixel)
{
    const DcLength step = round_step(extent.units, SNAP_PITCH * pixel), value = dc_length_round(exact);
    DcLength best = dc_length_floor(value + step / 2, step);
    double nearest = MAGNET * pixel;
    for (const DcSurface *surface = plan->surfaces; surface < plan->surfaces + plan->n_surfaces; surface++) {
        const DcLength own = axial ? surface->at : surface->diameter;
        if (surface != moving && dc_surface_is_axial(surface) == axial &&
            (double)ABS(own - value) < nearest) {
            nearest = (double)ABS(own - value);
            best = own;
        }
    }
    return best;
}

DcSketchPoint dc_sketch_snap(DcSketchExtent extent, const DcPlan *plan, const DcSurface *moving,
                             DcPoint point, double pixel)
{
    return (DcSketchPoint){.at =
                               snap(extent, plan, moving, TRUE, point.x / extent.scale, pixel / extent.scale),
                           .diameter = snap(extent, plan, moving, FALSE, fmax(-2 * point.y, 0) / extent.scale,
                                            2 * pixel / extent.scale)};
}

typedef struct {
    const DcPlan *plan;
    DcSketchExtent extent;
    DcScene *scene;
    DcOccupancy *occupancy;
    GArray *outer;
    GArray *inner;
} Sketch;

static DcPoint place(const Sketch *self, DcLength at, DcLength diameter)
{
    return dc_sketch_to_scene(self->extent, (DcSketchPoint){.at = at, .diameter = diameter});
}

static DcPen pen_of(const Sketch *self, const DcSurface *surface)
{
    return (DcPen){.ink = DC_INK_LINE,
                   .width = 2.2,
                   .style = DC_LINE_SOLID,
                   .ref = {DC_REF_SURFACE, (guint)(surface - self->plan->surfaces)}};
}

/* Centred on @centre, or moved by @nudge a few times until it is free; left out if it never is. */
static void name(const Sketch *self, DcPen pen, const char *text, double size, DcPoint centre, double nudge)
{
    const DcLabel label = {.text = text, .size = size, .clears = TRUE};
    const DcBox label_box = dc_label_box(&label, (DcPoint){0, 0});
    for (int tries = 0; tries < 3; tries++) {
        const DcBox box = dc_box_around((DcPoint){centre.x, centre.y + tries * nudge}, label_box.right / 2,
                                        label_box.bottom / 2);
        if (dc_occupancy_count(self->occupancy, DC_OCCUPANCY_SOLID, dc_box_grow(box, 1)) == 0) {
            dc_occupancy_take(self->occupancy, DC_OCCUPANCY_SOLID, box);
            dc_scene_label(self->scene, pen, &label, (DcPoint){box.left, box.top});
            return;
        }
    }
}

static void draw_grid(const Sketch *self)
{
    const DcSketchExtent extent = self->extent;
    const DcLength step = round_step(extent.units, GRID_PITCH / extent.scale);
    const double left = place(self, extent.left, 0).x;
    const DcPen figures = {.ink = DC_INK_MUTED};
    for (DcLength at = dc_length_ceil(extent.left, step); at <= extent.left + extent.width; at += step) {
        const double x = place(self, at, 0).x;
        dc_scene_line(self->scene, (DcPen){.ink = DC_INK_WASH, .width = at % (2 * step) ? 0.5 : 1},
                      (DcPoint){x, 0}, (DcPoint){x, -HEIGHT});
        if (at % (2 * step) == 0)
            name(self, figures, dc_length_text(at, extent.units).text, DC_NOTE_TEXT,
                 (DcPoint){x, -HEIGHT - 14}, 0);
    }
    for (DcLength radius = step; place(self, 0, 2 * radius).y >= -HEIGHT; radius += step) {
        const double y = place(self, 0, 2 * radius).y;
        dc_scene_line(self->scene, (DcPen){.ink = DC_INK_WASH, .width = radius % (2 * step) ? 0.5 : 1},
                      (DcPoint){left, y}, (DcPoint){left + WIDTH, y});
        g_autofree char *text = g_strconcat("Ø", dc_length_text(2 * radius, extent.units).text, NULL);
        if (radius % (2 * step) == 0)
            name(self, figures, text, DC_NOTE_TEXT,
                 (DcPoint){left - 10 - dc_text_width(DC_FONT_DRAWING, DC_NOTE_TEXT, text) / 2, y}, 0);
    }
    /* Room for the names under the axis, so that the view does not jump when they come. */
    self->scene->bounds = dc_box_union(
        self->scene->bounds, (DcBox){.left = left - 56, .top = 0, .right = left + WIDTH + 24, .bottom = 76});
}

/* Just right of @at, or just left of it. */
static DcLength diameter_beside(const GArray *runs, DcLength at, gboolean right)
{
    for (guint i = 0; i < runs->len; i++) {
        const DcRun *run = &g_array_index(runs, DcRun, i);
        if (right ? run->from <= at && at < run->to : run->from < at && at <= run->to)
            return run->diameter;
    }
    return 0;
}

static void draw_material(const Sketch *self)
{
    for (guint i = 0; i < self->outer->len; i++) {
        const DcRun *run = &g_array_index(self->outer, DcRun, i);
        for (DcLength from = run->from, to = 0; from < run->to; from = to) {
            to = run->to;
            for (guint j = 0; j < self->inner->len; j++) {
                const DcRun *bore = &g_array_index(self->inner, DcRun, j);
                const DcLength next_edge = bore->from > from ? bore->from : bore->to;
                if (next_edge > from)
                    to = MIN(to, next_edge);
            }
            const DcBox box = dc_box_between(place(self, from, run->diameter),
                                             place(self, to, diameter_beside(self->inner, from, TRUE)));
            dc_scene_rectangle(self->scene, DC_SHAPE_AREA, (DcPen){.ink = DC_INK_PAPER}, box);
            dc_scene_rectangle(self->scene, DC_SHAPE_HATCH, (DcPen){.ink = DC_INK_MUTED, .width = 0.7}, box);
        }
    }
}

static gboolean ends_a_run(const GArray *runs, const DcSurface *face)
{
    for (guint i = 0; i < runs->len; i++)
        if (g_array_index(runs, DcRun, i).cylinder->from == face ||
            g_array_index(runs, DcRun, i).cylinder->to == face)
            return TRUE;
    return FALSE;
}

/* One that is in no contour stands alone, with strokes on its material side. */
static void draw_loose_face(const Sketch *self, const DcSurface *face)
{
    DcPen pen = pen_of(self, face);
    const double x = place(self, face->at, 0).x, inward = -dc_surface_outward(face);
    const double top = fmin(place(self, 0, diameter_beside(self->outer, face->at, TRUE)).y - 16, -HEIGHT / 3);
    if (dc_surface_is_plane(face))
        pen = (DcPen){.ink = pen.ink, .width = 1.3, .style = DC_LINE_AXIS, .ref = pen.ref};
    dc_scene_line(self->scene, pen, (DcPoint){x, 0}, (DcPoint){x, top});
    for (int i = 0; !dc_surface_is_plane(face) && top + 14 * (i + 1) < 0; i++)
        dc_scene_line(self->scene, (DcPen){.ink = DC_INK_MUTED, .width = 0.8, .ref = pen.ref},
                      (DcPoint){x, top + 14 * i + 6 + 5 * inward},
                      (DcPoint){x + 10 * inward, top + 14 * i + 6 - 5 * inward});
}

/* The outer or the inner contour, whichever has a run that ends at @face; or NULL. */
static const GArray *contour_of(const Sketch *self, const DcSurface *face)
{
    if (ends_a_run(self->outer, face))
        return self->outer;
    return ends_a_run(self->inner, face) ? self->inner : NULL;
}

static void draw_face(const Sketch *self, const DcSurface *face)
{
    const GArray *runs = contour_of(self, face);
    const DcLength left = runs ? diameter_beside(runs, face->at, FALSE) : 0,
                   right = runs ? diameter_beside(runs, face->at, TRUE) : 0;
    /* The edge of a bore's step is seen all the way to the axis. */
    if (left != right)
        dc_scene_line(self->scene, pen_of(self, face), place(self, face->at, MAX(left, right)),
                      place(self, face->at, runs == self->inner ? 0 : MIN(left, right)));
    else
        draw_loose_face(self, face);
    name(self, (DcPen){.ink = DC_INK_MUTED, .ref = pen_of(self, face).ref}, face->id, DC_NOTE_TEXT,
         (DcPoint){place(self, face->at, 0).x, 16}, 20);
}

static void draw_runs(const Sketch *self, const GArray *runs, double outward)
{
    for (guint i = 0; i < runs->len; i++) {
        const DcRun *run = &g_array_index(runs, DcRun, i);
        const DcPoint from = place(self, run->from, run->diameter), to = place(self, run->to, run->diameter);
        dc_scene_line(self->scene, pen_of(self, run->cylinder), from, to);
        g_autofree char *text =
            g_strdup_printf("Ø%s × %s", dc_length_text(run->diameter, self->extent.units).text,
                            dc_length_text(run->to - run->from, self->extent.units).text);
        name(self, pen_of(self, run->cylinder), text, 16,
             (DcPoint){(from.x + to.x) / 2, from.y - 14 * outward}, -22 * outward);
    }
}

DcScene *dc_draw_sketch(const DcPlan *plan, DcSketchExtent extent)
{
    g_autoptr(DcOccupancy) occupancy = dc_occupancy_new();
    g_autoptr(GArray) outer = dc_contour(plan, DC_SURFACE_OUTER);
    g_autoptr(GArray) inner = dc_contour(plan, DC_SURFACE_INNER);
    const Sketch self = {.plan = plan,
                         .extent = extent,
                         .scene = dc_scene_new(),
                         .occupancy = occupancy,
                         .outer = outer,
                         .inner = inner};
    draw_grid(&self);
    draw_material(&self);
    const double left = place(&self, extent.left, 0).x;
    dc_scene_line(self.scene, (DcPen){.ink = DC_INK_MUTED, .width = 1, .style = DC_LINE_AXIS},
                  (DcPoint){left - 20, 0}, (DcPoint){left + WIDTH + 20, 0});
    draw_runs(&self, outer, 1);
    draw_runs(&self, inner, -1);
    for (const DcSurface *face = plan->surfaces; face < plan->surfaces + plan->n_surfaces; face++)
        if (dc_surface_is_axial(face))
            draw_face(&self, face);
    return self.scene;
}
