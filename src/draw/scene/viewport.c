#include "draw/scene/viewport.h"

#define MARGIN 18.0
#define LEAST_ZOOM 0.0005
#define GREATEST_ZOOM 12.0
#define GREATEST_FIT 1.3
#define READABLE_ZOOM 0.5
#define REVEALING_ZOOM 0.9
#define LEAST_IN_VIEW 60.0 /* pixels of the drawing, so that panning cannot lose it */

DcPoint dc_viewport_to_scene(const DcViewport *self, DcPoint screen)
{
    return (DcPoint){self->origin.x + screen.x / self->zoom, self->origin.y + screen.y / self->zoom};
}

DcPoint dc_viewport_to_screen(const DcViewport *self, DcPoint scene)
{
    return (DcPoint){(scene.x - self->origin.x) * self->zoom, (scene.y - self->origin.y) * self->zoom};
}

DcBox dc_viewport_box(const DcViewport *self)
{
    return dc_box_between(self->origin, dc_viewport_to_scene(self, (DcPoint){self->width, self->height}));
}

static void centre_on(DcViewport *self, DcPoint centre)
{
    self->origin =
        (DcPoint){centre.x - self->width / 2 / self->zoom, centre.y - self->height / 2 / self->zoom};
}

void dc_viewport_fit(DcViewport *self, DcBox bounds)
{
    if (dc_box_is_empty(bounds))
        bounds = (DcBox){.left = 0, .top = 0, .right = 1, .bottom = 1};
    const double zoom = fmin((self->width - 2 * MARGIN) / fmax(dc_box_width(bounds), 1),
                             (self->height - 2 * MARGIN) / fmax(dc_box_height(bounds), 1));
    self->zoom = CLAMP(zoom, LEAST_ZOOM, self->fills ? GREATEST_ZOOM / 4 : GREATEST_FIT);
    centre_on(self, dc_box_centre(bounds));
}

void dc_viewport_zoom(DcViewport *self, double zoom, DcPoint screen)
{
    const DcPoint fixed = dc_viewport_to_scene(self, screen);
    self->zoom = CLAMP(zoom, LEAST_ZOOM, GREATEST_ZOOM);
    self->origin = (DcPoint){fixed.x - screen.x / self->zoom, fixed.y - screen.y / self->zoom};
}

void dc_viewport_keep_near(DcViewport *self, DcBox bounds)
{
    if (dc_box_is_empty(bounds))
        return;
    const DcBox view = dc_viewport_box(self);
    const double kept = LEAST_IN_VIEW / self->zoom;
    self->origin.x = fmax(fmin(self->origin.x, bounds.right - kept), bounds.left + kept - dc_box_width(view));
    self->origin.y =
        fmax(fmin(self->origin.y, bounds.bottom - kept), bounds.top + kept - dc_box_height(view));
}

gboolean dc_viewport_reveal(DcViewport *self, DcBox box)
{
    if (dc_box_is_empty(box) || (self->zoom >= READABLE_ZOOM && dc_box_contains(dc_viewport_box(self), box)))
        return FALSE;
    if (self->zoom < READABLE_ZOOM)
        self->zoom = REVEALING_ZOOM;
    /* Of a box larger than the view, its top left. */
    const DcBox view = dc_viewport_box(self);
    box.right = fmin(box.right, box.left + 0.9 * dc_box_width(view));
    box.bottom = fmin(box.bottom, box.top + 0.9 * dc_box_height(view));
    centre_on(self, dc_box_centre(box));
    return TRUE;
}
