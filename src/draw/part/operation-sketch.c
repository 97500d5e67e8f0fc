#include "draw/part/operation-sketch.h"

#include "draw/part/outline.h"
#include "draw/scene/captions.h"

#define PART_WIDTH 460.0
#define PART_HEIGHT 110.0
#define LEAST_GAP 14.0
#define WALL_WIDTH 70.0
#define ROW 31.0
#define DATUM_MARK 11.0

typedef struct {
    const DcSolution *solution;
    const DcPlan *plan;
    const DcOperation *operation;
    DcCaptions captions;
    DcScene *scene;
    DcPoint *places; /* by surface: a point on it; x is NAN where it is not drawn */
    gboolean *exists;
    double right;
} Sketch;

static DcPoint *place_of(const Sketch *self, const DcSurface *surface)
{
    return &self->places[surface - self->plan->surfaces];
}

/* The operation's first step on @surface, or NULL. @surface may be NULL. */
static const DcStep *step_on(const Sketch *self, const DcSurface *surface)
{
    for (guint i = 0; surface && i < self->operation->n_steps; i++)
        if (self->operation->steps[i].surface == surface)
            return &self->operation->steps[i];
    return NULL;
}

static DcInk ink_of(const DcStep *step)
{
    switch (dc_step_kind(step)->effect) {
    case DC_EFFECT_DEPOSITS:
        return DC_INK_DEPOSIT;
    case DC_EFFECT_REMOVES:
    case DC_EFFECT_SHAPES:
        break;
    }
    return DC_INK_LINE;
}

static DcPen pen_for(const Sketch *self, const DcSurface *surface)
{
    const DcStep *step = step_on(self, surface);
    return step ? (DcPen){.ink = ink_of(step), .width = 4} : (DcPen){.ink = DC_INK_LINE, .width = 1.2};
}

/* Returns the faces from left to right, with no planes. */
static GPtrArray *place_faces(Sketch *self)
{
    GPtrArray *faces = g_ptr_array_new();
    for (guint i = 0; i < self->plan->n_surfaces; i++)
        if (dc_surface_is_axial(&self->plan->surfaces[i]))
            g_ptr_array_add(faces, &self->plan->surfaces[i]);
    dc_sort_surfaces(faces);
    const DcSurface *const *all = (const DcSurface *const *)faces->pdata;
    for (guint i = 0; i < faces->len; i++) {
        const double scale = PART_WIDTH / (double)MAX(all[faces->len - 1]->at - all[0]->at, 1);
        self->right += i > 0 ? fmax(scale * (double)(all[i]->at - all[i - 1]->at), LEAST_GAP) : 0;
        *place_of(self, all[i]) = (DcPoint){self->right, -PART_HEIGHT / 2};
    }
    for (guint i = faces->len; i-- > 0;) {
        const DcSurface *plane = g_ptr_array_index(faces, i);
        if (!dc_surface_is_plane(plane))
            continue;
        const double x = place_of(self, plane)->x;
        if (self->exists[plane - self->plan->surfaces])
            dc_scene_line(self->scene, (DcPen){.ink = DC_INK_LINE, .width = 1.2, .style = DC_LINE_AXIS},
                          (DcPoint){x, -PART_HEIGHT}, (DcPoint){x, 0});
        g_ptr_array_remove_index(faces, i);
    }
    return faces;
}

static void draw_cylinder(const Sketch *self, const DcSurface *cylinder, double left, double right, double y)
{
    dc_scene_line(self->scene, pen_for(self, cylinder), (DcPoint){left, y}, (DcPoint){right, y});
    /* Off the middle, so that the leaders of a hole and of the shaft around it stay apart. */
    if (cylinder && isnan(place_of(self, cylinder)->x))
        *place_of(self, cylinder) =
            (DcPoint){left + (right - left) * (dc_surface_is_shaft(cylinder) ? 0.4 : 0.7), y};
}

static DcBox box_of(const Sketch *self, const GPtrArray *faces, const GArray *slices, guint index)
{
    if (index >= slices->len)
        return (DcBox){.left = 0, .top = 0, .right = 0, .bottom = 0};
    const DcSlice *slice = &g_array_index(slices, DcSlice, index);
    return (DcBox){.left = place_of(self, g_ptr_array_index(faces, index))->x,
                   .top = -slice->outer * PART_HEIGHT,
                   .right = place_of(self, g_ptr_array_index(faces, index + 1))->x,
                   .bottom = -slice->inner * PART_HEIGHT};
}

static void draw_face(const Sketch *self, const DcSurface *face, DcBox left, DcBox right)
{
    DcPoint *place = place_of(self, face);
    const gboolean end = !(left.top < 0 && right.top < 0);
    const double bore = fmin(left.bottom, right.bottom);
    const double spans[][2] = {{end ? bore : fmax(left.top, right.top), fmin(left.top, right.top)},
                               {end ? 0 : fmax(left.bottom, right.bottom), end ? 0 : bore}};
    if (fabs(left.bottom - right.bottom) > 0)
        dc_scene_line(self->scene, pen_for(self, NULL), (DcPoint){place->x, bore}, (DcPoint){place->x, 0});
    for (gsize i = G_N_ELEMENTS(spans); i-- > 0;) {
        if (spans[i][0] <= spans[i][1])
            continue;
        dc_scene_line(self->scene, pen_for(self, face), (DcPoint){place->x, spans[i][0]},
                      (DcPoint){place->x, spans[i][1]});
        place->y = (spans[i][0] + spans[i][1]) / 2;
    }
}

static void draw_section(Sketch *self)
{
    g_autoptr(GPtrArray) faces = place_faces(self);
    g_autoptr(GArray) slices = dc_outline_after(
        self->plan, faces, (guint)(self->operation->steps - self->plan->steps) + self->operation->n_steps);
    for (guint i = 0; i < slices->len; i++)
        dc_scene_rectangle(self->scene, DC_SHAPE_HATCH, (DcPen){.ink = DC_INK_MUTED, .width = 0.7},
                           box_of(self, faces, slices, i));
    for (guint i = 0; i < slices->len; i++) {
        const DcBox box = box_of(self, faces, slices, i);
        draw_cylinder(self, g_array_index(slices, DcSlice, i).outer_cylinder, box.left, box.right, box.top);
        if (box.bottom < 0)
            draw_cylinder(self, g_array_index(slices, DcSlice, i).inner_cylinder, box.left, box.right,
                          box.bottom);
    }
    for (guint i = 0; i < faces->len; i++)
        draw_face(self, g_ptr_array_index(faces, i), box_of(self, faces, slices, i - 1),
                  box_of(self, faces, slices, i));
}

/* A cylinder that has no place in the section gets a piece of wall beside it. */
static void draw_walls(Sketch *self)
{
    for (const DcSurface *wall = self->plan->surfaces; wall < self->plan->surfaces + self->plan->n_surfaces;
         wall++) {
        if (!dc_surface_is_cylinder(wall) || !isnan(place_of(self, wall)->x) ||
            (wall != self->operation->datum && !step_on(self, wall)))
            continue;
        const double left = self->right + (self->right > 0 ? 30 : 0),
                     y = dc_surface_is_shaft(wall) ? -70 : -40;
        self->right = left + WALL_WIDTH;
        dc_scene_rectangle(self->scene, DC_SHAPE_HATCH, (DcPen){.ink = DC_INK_MUTED, .width = 0.7},
                           (DcBox){.left = left, .top = -70, .right = self->right, .bottom = -40});
        draw_cylinder(self, wall, left, self->right, y);
    }
}

/* A filled triangle with its point at @tip, as a support is drawn. */
static void mark_datum(const Sketch *self, DcPoint tip, DcPoint away)
{
    const DcPoint base = {tip.x + away.x * DATUM_MARK, tip.y + away.y * DATUM_MARK};
    const DcPoint half = {away.y * DATUM_MARK * 0.6, away.x * DATUM_MARK * 0.6};
    dc_scene_add(self->scene, DC_SHAPE_AREA, (DcPen){.ink = DC_INK_LINE},
                 (DcPoint[]){tip, {base.x + half.x, base.y + half.y}, {base.x - half.x, base.y - half.y}}, 3);
}

static void mark_datums(const Sketch *self)
{
    const DcSurface *datum = self->operation->datum;
    if (datum && dc_surface_is_axis(datum)) {
        mark_datum(self, (DcPoint){0, 0}, (DcPoint){-1, 0});
        mark_datum(self, (DcPoint){self->right, 0}, (DcPoint){1, 0});
    } else if (datum) {
        mark_datum(self, (DcPoint){place_of(self, datum)->x - DATUM_MARK, place_of(self, datum)->y},
                   (DcPoint){0, -dc_surface_outward(datum)});
    }
    for (guint i = 0; i < self->operation->n_steps; i++) {
        const DcSurface *from = self->operation->steps[i].from;
        if (from && !step_on(self, from) && !dc_step_shapes(&self->operation->steps[i]))
            mark_datum(self, *place_of(self, from), (DcPoint){dc_surface_looks_right(from) ? 1 : -1, 0});
    }
}

static void draw_lengths(const Sketch *self)
{
    double y = 8;
    for (const DcStep *step = self->operation->steps;
         step < self->operation->steps + self->operation->n_steps; step++) {
        if (!step->from)
            continue;
        y += ROW;
        const DcCaption caption = dc_link_caption(
            &self->captions, dc_graph_step(self->solution->graph, step)->link, DC_CAPTION_VALUE);
        const DcPoint from = {place_of(self, step->from)->x, y}, to = {place_of(self, step->surface)->x, y};
        dc_scene_line(self->scene, (DcPen){.ink = DC_INK_FAINT, .width = 1}, *place_of(self, step->from),
                      (DcPoint){from.x, y + 5});
        dc_scene_line(self->scene, (DcPen){.ink = DC_INK_FAINT, .width = 1}, *place_of(self, step->surface),
                      (DcPoint){to.x, y + 5});
        dc_scene_round(self->scene, DC_SHAPE_DOT, caption.pen, from, 3.5);
        dc_scene_arrowhead(self->scene, caption.pen, from, to);
        const DcLabel label = dc_caption_label(&caption);
        const DcBox size = dc_label_box(&label, (DcPoint){0, 0}), line = dc_box_between(from, to);
        const double beside =
            line.left + line.right < self->right ? line.right + 9 : line.left - 9 - size.right;
        const double x = size.right + 16 <= dc_box_width(line) ? (from.x + to.x - size.right) / 2 : beside;
        dc_scene_line(self->scene, caption.pen, (DcPoint){fmin(x, line.left), y},
                      (DcPoint){fmax(x + size.right, line.right), y});
        dc_scene_label(self->scene, caption.pen, &label, (DcPoint){x, y - 3 - size.bottom});
    }
}

static int rightmost_first(gconstpointer a, gconstpointer b, gpointer sketch)
{
    return DC_COMPARE(place_of(sketch, (*(const DcStep *const *)b)->surface)->x,
                      place_of(sketch, (*(const DcStep *const *)a)->surface)->x);
}

/* Diameters, stock and thicknesses stand on leaders. The further left, the higher, so that none crosses a
 * label. */
static void draw_leaders(Sketch *self)
{
    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    for (DcStep *step = self->operation->steps; step < self->operation->steps + self->operation->n_steps;
         step++)
        if (!step->from && step->control != DC_CONTROLS_NOTHING)
            g_ptr_array_add(steps, step);
    g_ptr_array_sort_with_data(steps, rightmost_first, self);
    const double top = self->scene->bounds.top - 16;
    for (guint i = 0; i < steps->len; i++) {
        const DcStep *step = g_ptr_array_index(steps, i);
        const DcCaption caption = dc_link_caption(
            &self->captions, dc_graph_step(self->solution->graph, step)->link, DC_CAPTION_VALUE);
        const DcLabel label = dc_caption_label(&caption);
        const DcBox size = dc_label_box(&label, (DcPoint){0, 0});
        const DcPoint tip = *place_of(self, step->surface),
                      knee = {tip.x + (dc_surface_is_axial(step->surface) ? 14 : 0), top - ROW * i};
        dc_scene_add(self->scene, DC_SHAPE_LINE, caption.pen,
                     (DcPoint[]){tip, knee, {knee.x + size.right + 8, knee.y}}, 3);
        dc_scene_arrowhead(self->scene, caption.pen, knee, tip);
        dc_scene_label(self->scene, caption.pen, &label, (DcPoint){knee.x + 6, knee.y - 3 - size.bottom});
    }
}

DcScene *dc_draw_operation(const DcSolution *solution, const DcOperation *operation)
{
    const DcPlan *plan = solution->plan;
    g_auto(DcCaptions) captions = dc_captions_init(solution, NULL);
    g_autofree DcPoint *places = g_new0(DcPoint, plan->n_surfaces + 1);
    g_autofree gboolean *exists = g_new0(gboolean, plan->n_surfaces + 1);
    for (guint i = 0; i < plan->n_surfaces; i++)
        places[i] = (DcPoint){(double)NAN, 0};
    for (const DcStep *step = plan->steps; step < operation->steps + operation->n_steps; step++)
        exists[step->surface - plan->surfaces] = TRUE;
    Sketch self = {.solution = solution,
                   .plan = plan,
                   .operation = operation,
                   .captions = captions,
                   .scene = dc_scene_new(),
                   .places = places,
                   .exists = exists};
    draw_section(&self);
    draw_walls(&self);
    if (dc_box_is_empty(self.scene->bounds))
        return self.scene;
    dc_scene_line(self.scene, (DcPen){.ink = DC_INK_MUTED, .width = 0.9, .style = DC_LINE_AXIS},
                  (DcPoint){-24, 0}, (DcPoint){self.right + 24, 0});
    mark_datums(&self);
    draw_lengths(&self);
    draw_leaders(&self);
    return self.scene;
}
