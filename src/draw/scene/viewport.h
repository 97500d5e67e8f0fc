/* Pan and zoom: screen = (scene − origin) × zoom. */
#pragma once

#include "draw/scene/geometry.h"

typedef struct {
    DcPoint origin; /* the scene's point at the top left */
    double zoom;
    double width; /* on screen */
    double height;
    gboolean fills; /* a fit may enlarge the scene much further, as for a projector */
} DcViewport;

DcPoint dc_viewport_to_scene(const DcViewport *self, DcPoint screen);
DcPoint dc_viewport_to_screen(const DcViewport *self, DcPoint scene);

/* The part of the scene that is in view. */
DcBox dc_viewport_box(const DcViewport *self);

/* Shows all of @bounds, centred, and not much larger than life. */
void dc_viewport_fit(DcViewport *self, DcBox bounds);

/* Keeps the scene's point under @screen where it is. */
void dc_viewport_zoom(DcViewport *self, double zoom, DcPoint screen);

/* Pans back until some of @bounds is in view. */
void dc_viewport_keep_near(DcViewport *self, DcBox bounds);

/* Brings @box into view at a zoom at which its text can be read. Returns whether anything moved. */
gboolean dc_viewport_reveal(DcViewport *self, DcBox box);
