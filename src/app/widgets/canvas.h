/* Shows a scene, with pan and zoom. It is always the size of its viewport, and paints only what is in view.
 *
 * Signals: "event" (const DcEvent *) → whether a tool took it, or else a drag pans; "describe" (const DcRef
 * *) → tooltip text.
 */
#pragma once

#include "draw/scene/highlight.h"
#include "draw/scene/viewport.h"
#include "tools/toolbox.h"

#include <gtk/gtk.h>

#define DC_TYPE_CANVAS (dc_canvas_get_type())
G_DECLARE_FINAL_TYPE(DcCanvas, dc_canvas, DC, CANVAS, GtkWidget)

/* @scene may be NULL. @highlight must last until the next call. */
void dc_canvas_show(DcCanvas *self, DcScene *scene, const DcHighlight *highlight);

/* A tool's marks over the scene, and its cursor. Either may be NULL. */
void dc_canvas_set_overlay(DcCanvas *self, DcScene *overlay, const char *cursor);

/* Where the pointer was last, in the widget, and what lies there. */
DcPoint dc_canvas_pointer(DcCanvas *self);
DcRef dc_canvas_pick(DcCanvas *self);

/* Either is NULL if there is none. */
const DcScene *dc_canvas_scene(DcCanvas *self);
const DcScene *dc_canvas_overlay(DcCanvas *self);
const DcViewport *dc_canvas_viewport(DcCanvas *self);

/* Fits the scene, and keeps it fitted until the user pans or zooms. */
void dc_canvas_fit(DcCanvas *self);
void dc_canvas_zoom(DcCanvas *self, double factor);
void dc_canvas_reveal(DcCanvas *self, DcRef ref);

/* Lets a fit enlarge the scene as far as the canvas has room. */
void dc_canvas_let_fill(DcCanvas *self);
