#include "draw/render/raster.h"

void dc_raster_paint(cairo_surface_t *surface, const DcScene *scene, const DcViewport *viewport, double scale,
                     DcPaintOptions options)
{
    cairo_t *cr = cairo_create(surface);
    dc_set_ink(cr, DC_INK_PAPER, options.theme);
    cairo_paint(cr);
    cairo_scale(cr, viewport->zoom * scale, viewport->zoom * scale);
    cairo_translate(cr, -viewport->origin.x, -viewport->origin.y);
    cairo_set_tolerance(cr, 0.25);
    options.view = dc_viewport_box(viewport);
    options.pixel = 1 / (viewport->zoom * scale);
    if (scene)
        dc_paint(cr, scene, &options);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
}
