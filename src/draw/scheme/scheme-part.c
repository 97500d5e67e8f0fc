/* The part in a scheme: a hatched half-section for the axial one, and a wall for each cylinder in the
 * diametral. */
#include "draw/part/outline.h"
#include "draw/scheme/scheme-private.h"

#define PART_HEIGHT 165.0
#define WALL_HEIGHT 64.0
#define WALL_WIDTH 44.0
#define CONTOUR 2.0

static const DcPen hatching = {.ink = DC_INK_MUTED, .width = 0.7};
static const DcPen axis_pen = {.ink = DC_INK_MUTED, .width = 0.9, .style = DC_LINE_AXIS};

static DcPen contour_pen(const DcSchemeBuilder *self, const DcSurface *surface)
{
    return (DcPen){.ink = DC_INK_LINE,
                   .width = CONTOUR,
                   .style = DC_LINE_SOLID,
                   .ref = surface ? (DcRef){DC_REF_SURFACE, dc_scheme_surface(self, surface)}
                                  : (DcRef){DC_REF_NONE}};
}

static double x_of(const DcSchemeBuilder *self, const DcSurface *surface)
{
    return self->contour_x[dc_scheme_surface(self, surface)];
}

typedef struct {
    DcSchemeBuilder *builder;
    GPtrArray *faces;
    GArray *slices;
    double height;
} Section;

/* Beyond the ends there is no material. */
static DcBand band_of(const Section *self, guint slice)
{
    if (slice >= self->slices->len)
        return (DcBand){.top = 0, .bottom = 0};
    const DcSlice *material = &g_array_index(self->slices, DcSlice, slice);
    return (DcBand){.top = -round(material->outer * self->height),
                    .bottom = -round(material->inner * self->height)};
}

/* Where a face has material on its own side and none on the other: outside, in the bore, or both. */
static guint exposed_bands(const Section *self, guint face, DcBand *bands)
{
    const gboolean looks_left = dc_surface_looks_left(g_ptr_array_index(self->faces, face));
    const DcBand own = band_of(self, looks_left ? face : face - 1),
                 other = band_of(self, looks_left ? face - 1 : face);
    guint count = 0;
    if (own.top < MIN(other.top, own.bottom))
        bands[count++] = (DcBand){.top = own.top, .bottom = MIN(other.top, own.bottom)};
    if (other.top < 0 && MAX(other.bottom, own.top) < own.bottom)
        bands[count++] = (DcBand){.top = MAX(other.bottom, own.top), .bottom = own.bottom};
    return count;
}

static void draw_face_layers(const Section *self, guint face)
{
    const DcSurface *surface = g_ptr_array_index(self->faces, face);
    DcBand bands[2];
    guint count = exposed_bands(self, face, bands);
    if (count == 0) {
        /* The outline has no step for it: it is hidden, as a pocket's floor is. */
        const double top =
            fmin(fmin(band_of(self, face).top, band_of(self, face - 1).top), -self->height / 3);
        bands[count++] = (DcBand){.top = top, .bottom = round(top * 0.7)};
    }
    for (guint i = 0; i < count; i++)
        dc_scheme_draw_layers(self->builder, surface, bands[i]);
    self->builder->drawing->surface_y[dc_scheme_surface(self->builder, surface)] = bands[0];
}

static void draw_face(const Section *self, guint face)
{
    DcSchemeBuilder *builder = self->builder;
    const DcSurface *surface = g_ptr_array_index(self->faces, face);
    const double x = x_of(builder, surface);
    const DcBand left = band_of(self, face - 1), right = band_of(self, face);
    DcPen pen = contour_pen(builder, surface);
    if (fabs(left.top - right.top) > 0)
        dc_scene_line(builder->scene, pen, (DcPoint){x, left.top}, (DcPoint){x, right.top});
    /* The edge of a bore's step is seen all the way to the axis. */
    if (fabs(left.bottom - right.bottom) > 0)
        dc_scene_line(builder->scene, pen, (DcPoint){x, MIN(left.bottom, right.bottom)}, (DcPoint){x, 0});

    DcBand bands[2];
    if (exposed_bands(self, face, bands) == 0) {
        const DcBand band = builder->drawing->surface_y[dc_scheme_surface(builder, surface)];
        pen.style = DC_LINE_DASHED;
        dc_scene_line(builder->scene, pen, (DcPoint){x, band.top}, (DcPoint){x, band.bottom});
    }
}

static void draw_slices(const Section *self, gboolean contour)
{
    DcSchemeBuilder *builder = self->builder;
    for (guint i = 0; i < self->slices->len; i++) {
        const DcSlice *slice = &g_array_index(self->slices, DcSlice, i);
        const DcBand band = band_of(self, i);
        const double left = x_of(builder, g_ptr_array_index(self->faces, i)),
                     right = x_of(builder, g_ptr_array_index(self->faces, i + 1));
        if (!contour) {
            dc_scene_rectangle(builder->scene, DC_SHAPE_HATCH, hatching,
                               (DcBox){.left = left, .top = band.top, .right = right, .bottom = band.bottom});
            continue;
        }
        dc_scene_line(builder->scene, contour_pen(builder, slice->outer_cylinder), (DcPoint){left, band.top},
                      (DcPoint){right, band.top});
        if (band.bottom < 0)
            dc_scene_line(builder->scene, contour_pen(builder, slice->inner_cylinder),
                          (DcPoint){left, band.bottom}, (DcPoint){right, band.bottom});
    }
}

/* What fills the steps and holes that are not made yet. */
static void draw_solid_stock(const Section *self)
{
    DcSchemeBuilder *builder = self->builder;
    g_autoptr(GArray) slices =
        dc_outline_after(builder->graph->plan, self->faces, (guint)ceil(builder->reveal->steps));
    const Section rough = {
        .builder = builder, .faces = self->faces, .slices = slices, .height = self->height};
    for (guint i = 0; i < slices->len; i++) {
        const DcBand now = band_of(&rough, i), finished = band_of(self, i);
        const DcBand bands[] = {{.top = now.top, .bottom = finished.top},
                                {.top = finished.bottom, .bottom = now.bottom}};
        const DcSurface *const *ends = (const DcSurface *const *)self->faces->pdata + i;
        for (gsize j = 0; j < G_N_ELEMENTS(bands); j++)
            if (bands[j].top < bands[j].bottom)
                dc_scene_rectangle(
                    builder->scene, DC_SHAPE_AREA, (DcPen){.ink = DC_INK_STOCK},
                    (DcBox){.left = fmin(x_of(builder, ends[0]),
                                         builder->outermost_x[dc_scheme_surface(builder, ends[0])]),
                            .top = bands[j].top,
                            .right = fmax(x_of(builder, ends[1]),
                                          builder->outermost_x[dc_scheme_surface(builder, ends[1])]),
                            .bottom = bands[j].bottom});
    }
}

static void draw_planes(DcSchemeBuilder *self)
{
    for (guint i = 0; i < self->surfaces->len; i++) {
        const DcSurface *plane = g_ptr_array_index(self->surfaces, i);
        if (!dc_surface_is_plane(plane))
            continue;
        const DcBand band = self->drawing->surface_y[dc_scheme_surface(self, plane)] =
            (DcBand){.top = self->drawing->part_top, .bottom = 0};
        DcPen pen = contour_pen(self, plane);
        pen.width = 1.2;
        pen.style = DC_LINE_AXIS;
        dc_scene_line(self->scene, pen, (DcPoint){x_of(self, plane), band.top},
                      (DcPoint){x_of(self, plane), band.bottom});
    }
}

/* Above the numbers, each face's name ties the drawing to the plan's words. */
static void name_faces(DcSchemeBuilder *self)
{
    for (guint i = 0; i < self->surfaces->len; i++) {
        const DcSurface *face = g_ptr_array_index(self->surfaces, i);
        double room = 120;
        for (guint j = MAX(i, 1) - 1; j <= i + 1 && j < self->surfaces->len; j++)
            if (j != i)
                room =
                    fmin(room, fabs(x_of(self, g_ptr_array_index(self->surfaces, j)) - x_of(self, face)) - 6);
        g_autofree char *name = dc_text_fit(DC_FONT_DRAWING, DC_NOTE_TEXT, face->id, room);
        const DcLabel label = {.text = name, .size = DC_NOTE_TEXT, .clears = TRUE};
        dc_scene_label(self->scene, (DcPen){.ink = DC_INK_MUTED, .ref = contour_pen(self, face).ref}, &label,
                       (DcPoint){x_of(self, face) - dc_text_width(label.font, label.size, name) / 2, 5});
    }
}

void dc_scheme_draw_section(DcSchemeBuilder *self)
{
    if (self->surfaces->len == 0)
        return;
    g_autoptr(GPtrArray) faces = g_ptr_array_new();
    for (guint i = 0; i < self->surfaces->len; i++)
        if (!dc_surface_is_plane(g_ptr_array_index(self->surfaces, i)))
            g_ptr_array_add(faces, g_ptr_array_index(self->surfaces, i));
    g_autoptr(GArray) slices = dc_outline(self->graph->plan, faces);
    /* Many faces need the height to show their steps. */
    const Section section = {.builder = self,
                             .faces = faces,
                             .slices = slices,
                             .height = CLAMP(9.0 * faces->len, PART_HEIGHT, 900)};
    self->drawing->part_top = -section.height;
    self->drawing->numbers_y = 26 + self->radius;

    draw_slices(&section, FALSE);
    if (self->reveal)
        draw_solid_stock(&section);
    for (guint i = 0; i < faces->len; i++)
        draw_face_layers(&section, i);
    draw_slices(&section, TRUE);
    for (guint i = 0; i < faces->len; i++)
        draw_face(&section, i);
    draw_planes(self);
    const DcBox bounds = self->scene->bounds;
    dc_scene_line(self->scene, axis_pen, (DcPoint){bounds.left - 24, 0}, (DcPoint){bounds.right + 24, 0});
    name_faces(self);
}

/* Under an axis, the finished surface that has it; centres rather than a cylinder that shares theirs. */
static void name_axis(DcSchemeBuilder *self, guint axis)
{
    const DcPlan *plan = self->graph->plan;
    const DcSurface *owner = NULL;
    for (guint i = 0; i < plan->n_surfaces; i++)
        if (self->graph->finished_axis[i] == axis &&
            (dc_surface_is_axis(&plan->surfaces[i]) || (!owner && self->graph->vertices[axis].step)))
            owner = &plan->surfaces[i];
    if (!owner)
        return;
    g_autofree char *name = dc_text_fit(DC_FONT_DRAWING, DC_NOTE_TEXT, owner->id, 2 * self->radius + 11);
    const DcLabel label = {.text = name, .size = DC_NOTE_TEXT, .clears = TRUE};
    dc_scene_label(
        self->scene, (DcPen){.ink = DC_INK_MUTED, .ref = contour_pen(self, owner).ref}, &label,
        (DcPoint){self->drawing->vertex_x[axis] - dc_text_width(label.font, label.size, name) / 2, 5});
}

void dc_scheme_draw_walls(DcSchemeBuilder *self)
{
    const DcBand band = {.top = -WALL_HEIGHT, .bottom = 0};
    self->drawing->part_top = band.top;
    self->drawing->numbers_y = 26 + self->radius;
    for (guint i = 0; i < self->graph->n_vertices; i++) {
        if (self->graph->vertices[i].kind != DC_VERTEX_AXIS)
            continue;
        DcPen pen = axis_pen;
        pen.ref = (DcRef){DC_REF_VERTEX, i};
        dc_scene_line(self->scene, pen, (DcPoint){self->drawing->vertex_x[i], band.top},
                      (DcPoint){self->drawing->vertex_x[i], band.bottom});
        name_axis(self, i);
    }
    for (guint i = 0; i < self->surfaces->len; i++) {
        const DcSurface *surface = g_ptr_array_index(self->surfaces, i);
        const double x = x_of(self, surface), outward = dc_surface_outward(surface);
        self->drawing->surface_y[dc_scheme_surface(self, surface)] = band;
        dc_scene_rectangle(
            self->scene, DC_SHAPE_HATCH, hatching,
            dc_box_between((DcPoint){x, band.top}, (DcPoint){x - outward * WALL_WIDTH, band.bottom}));
        dc_scheme_draw_layers(self, surface, band);
        dc_scene_line(self->scene, contour_pen(self, surface), (DcPoint){x, band.top},
                      (DcPoint){x, band.bottom});
    }
    name_faces(self);
}
