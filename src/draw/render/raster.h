/* Paints the view of a scene into pixels. */
#pragma once

#include "draw/render/paint.h"
#include "draw/scene/viewport.h"

/* @surface is an image of the viewport's size times @scale. The view and the pixel of @options are set here.
 * @scene may be NULL, for an empty ground. */
void dc_raster_paint(cairo_surface_t *surface, const DcScene *scene, const DcViewport *viewport, double scale,
                     DcPaintOptions options);
