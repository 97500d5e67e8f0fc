#include "draw/render/hairline.h"

#include "draw/scene/geometry.h"

typedef struct {
    guint32 *pixels;
    int size[2];   /* across and down */
    int stride[2]; /* from a pixel to the next in each direction */
    guint32 colour;
    double strength; /* out of 256 */
} Image;

static void blend(guint32 *pixel, guint32 colour, guint32 cover)
{
    const guint32 red_blue =
        ((colour & 0xff00ff) * cover + (*pixel & 0xff00ff) * (256 - cover)) >> 8 & 0xff00ff;
    const guint32 green = ((colour & 0xff00) * cover + (*pixel & 0xff00) * (256 - cover)) >> 8 & 0xff00;
    *pixel = 0xff000000 | red_blue | green;
}

/* A step at a time along the longer direction, with the ink shared between the two pixels across it. */
static void draw_segment(const Image *image, DcPoint from, DcPoint to)
{
    const int along = fabs(to.y - from.y) > fabs(to.x - from.x), across = !along;
    const double a[] = {from.x, from.y}, b[] = {to.x, to.y};
    const int first = (int)CLAMP(ceil(MIN(a[along], b[along]) - 0.5), 0, image->size[along]);
    const int end = (int)CLAMP(ceil(MAX(a[along], b[along]) - 0.5), 0, image->size[along]);
    if (first == end)
        return;
    const double slope = (b[across] - a[across]) / (b[along] - a[along]);
    const double strength = MIN(image->strength * sqrt(1 + slope * slope), 256);
    for (int i = first; i < end; i++) {
        const double place = a[across] + (i + 0.5 - a[along]) * slope - 0.5;
        if (place < 0 || place >= image->size[across] - 1)
            continue;
        const int near = (int)place;
        const guint32 far_cover = (guint32)((place - near) * strength);
        guint32 *pixel = image->pixels + i * image->stride[along] + near * image->stride[across];
        blend(pixel, image->colour, (guint32)strength - far_cover);
        blend(pixel + image->stride[across], image->colour, far_cover);
    }
}

void dc_stroke_hairline(cairo_t *cr, guint32 colour, double pixels)
{
    cairo_surface_t *surface = cairo_get_target(cr);
    cairo_surface_flush(surface);
    const Image image = {
        .pixels = (guint32 *)(gpointer)cairo_image_surface_get_data(surface),
        .size = {cairo_image_surface_get_width(surface), cairo_image_surface_get_height(surface)},
        .stride = {1, cairo_image_surface_get_stride(surface) / (int)sizeof(guint32)},
        .colour = colour,
        .strength = 256 * pixels};
    /* With no matrix the path comes in pixels. */
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    cairo_identity_matrix(cr);
    cairo_path_t *path = cairo_copy_path_flat(cr);
    cairo_set_matrix(cr, &matrix);
    cairo_new_path(cr);

    DcPoint last = {0, 0};
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        if (path->data[i].header.type == CAIRO_PATH_CLOSE_PATH)
            continue;
        const DcPoint point = {path->data[i + 1].point.x, path->data[i + 1].point.y};
        if (path->data[i].header.type == CAIRO_PATH_LINE_TO)
            draw_segment(&image, last, point);
        last = point;
    }
    cairo_path_destroy(path);
    cairo_surface_mark_dirty(surface);
}
