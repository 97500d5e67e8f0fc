/* Thin lines drawn straight into an image, by Wu's method. Cairo turns each stroke into a polygon first,
 * which for the thousands of long lines in a large graph-tree takes several frames. */
#pragma once

#include "base/base.h"

#include <cairo.h>

/* Strokes and clears the current path, @pixels wide, in 0xRRGGBB. The target must be an opaque image with no
 * clip. */
void dc_stroke_hairline(cairo_t *cr, guint32 colour, double pixels);
