#include "app/widgets/canvas.h"

#include "app/widgets/double-click.h"
#include "app/widgets/theme.h"
#include "draw/render/raster.h"

#define PICK_REACH 6.0
#define DRAG_THRESHOLD 4.0
#define SCROLL_STEP 60.0

/* A touchpad reports pixels, where a wheel reports notches. */
#define TOUCHPAD_SCROLL_STEP 1.5
#define ZOOM_PER_NOTCH 1.2

/* Where the pointer counts as being once it has left: over nothing. */
static const DcPoint off_canvas = {-1e6, -1e6};

struct _DcCanvas {
    GtkWidget parent_instance;
    DcScene *scene;
    DcScene *overlay;
    const char *cursor; /* a tool's */
    const DcHighlight *highlight;
    DcViewport viewport;
    gboolean fitted;
    DcRef hover;
    DcPoint pointer;
    GdkTexture *picture; /* NULL when it must be painted again */

    DcPoint press;
    DcPoint drag_origin;
    gboolean pressed;
    gboolean tool_has_drag; /* the press */
    gboolean dragged;
    DcDoubleClick clicks;
    gboolean doubled;
    double pinch_zoom;
};

G_DEFINE_FINAL_TYPE(DcCanvas, dc_canvas, GTK_TYPE_WIDGET)

static guint event_signal, describe_signal;

static DcBox bounds_of(DcCanvas *self)
{
    return self->scene ? self->scene->bounds : DC_BOX_EMPTY;
}

static void repaint(DcCanvas *self)
{
    g_clear_object(&self->picture);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void moved_by_user(DcCanvas *self)
{
    self->fitted = FALSE;
    dc_viewport_keep_near(&self->viewport, bounds_of(self));
    repaint(self);
}

static DcRef pick(DcCanvas *self, DcPoint screen)
{
    if (!self->scene)
        return (DcRef){DC_REF_NONE, 0};
    return dc_scene_pick(self->scene, dc_viewport_to_scene(&self->viewport, screen),
                         PICK_REACH / self->viewport.zoom);
}

static GdkTexture *paint_picture(DcCanvas *self, int scale)
{
    const int width = (int)self->viewport.width * scale, height = (int)self->viewport.height * scale;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    dc_raster_paint(
        surface, self->scene, &self->viewport, scale,
        (DcPaintOptions){.theme = dc_current_theme(), .highlight = self->highlight, .hover = self->hover});
    const gsize stride = (gsize)cairo_image_surface_get_stride(surface);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(surface), stride * (gsize)height,
                                   (GDestroyNotify)cairo_surface_destroy, surface);
    return gdk_memory_texture_new(width, height, GDK_MEMORY_DEFAULT, pixels, stride);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    DcCanvas *self = DC_CANVAS(widget);
    if (self->viewport.width < 1 || self->viewport.height < 1)
        return;
    if (!self->picture)
        self->picture = paint_picture(self, gtk_widget_get_scale_factor(widget));
    gtk_snapshot_append_texture(
        snapshot, self->picture,
        &GRAPHENE_RECT_INIT(0, 0, (float)self->viewport.width, (float)self->viewport.height));
    if (!self->overlay)
        return;
    /* Over the picture, which a moving pointer then need not paint again. */
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)self->viewport.width, (float)self->viewport.height));
    cairo_scale(cr, self->viewport.zoom, self->viewport.zoom);
    cairo_translate(cr, -self->viewport.origin.x, -self->viewport.origin.y);
    dc_paint(cr, self->overlay,
             &(DcPaintOptions){.theme = dc_current_theme(), .view = dc_viewport_box(&self->viewport)});
    cairo_destroy(cr);
}

static void size_allocate(GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
    DcCanvas *self = DC_CANVAS(widget);
    if (width == (int)self->viewport.width && height == (int)self->viewport.height)
        return;
    self->viewport.width = width;
    self->viewport.height = height;
    if (self->fitted)
        dc_viewport_fit(&self->viewport, bounds_of(self));
    repaint(self);
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
    const DcRef ref = pick(DC_CANVAS(widget), (DcPoint){x, y});
    g_autofree char *text = NULL;
    if (!by_keyboard && !DC_CANVAS(widget)->pressed && !DC_CANVAS(widget)->overlay)
        g_signal_emit(widget, describe_signal, 0, &ref, &text);
    gtk_tooltip_set_text(tooltip, text);
    return text != NULL;
}

static gboolean send(DcCanvas *self, DcEventKind kind, DcPoint screen)
{
    const DcEvent event = {.kind = kind,
                           .point = dc_viewport_to_scene(&self->viewport, screen),
                           .pixel = 1 / self->viewport.zoom,
                           .text = NULL};
    gboolean taken = FALSE;
    g_signal_emit(self, event_signal, 0, &event, &taken);
    return taken;
}

/* NULL for the usual arrow. */
static const char *cursor_name(DcCanvas *self)
{
    if (self->dragged && !self->tool_has_drag)
        return "grabbing";
    if (self->cursor)
        return self->cursor;
    return self->hover.kind != DC_REF_NONE ? "pointer" : NULL;
}

static void update_cursor(DcCanvas *self)
{
    const char *name = cursor_name(self);
    GdkCursor *now = gtk_widget_get_cursor(GTK_WIDGET(self));
    if (g_strcmp0(name, now ? gdk_cursor_get_name(now) : NULL) != 0)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), name);
}

static void hover_at(DcCanvas *self, DcPoint screen)
{
    const DcRef hover = pick(self, screen);
    if (!dc_ref_equal(hover, self->hover))
        repaint(self);
    self->hover = hover;
    send(self, DC_EVENT_HOVER, screen);
    update_cursor(self);
}

static void on_motion(DcCanvas *self, double x, double y)
{
    if (!self->pressed)
        hover_at(self, self->pointer = (DcPoint){x, y});
}

static void on_leave(DcCanvas *self)
{
    if (!self->pressed)
        hover_at(self, off_canvas);
}

static gboolean is_primary(GtkGestureSingle *gesture)
{
    return gtk_gesture_single_get_current_button(gesture) <= GDK_BUTTON_PRIMARY;
}

static void on_drag_begin(DcCanvas *self, double x, double y, GtkGestureSingle *gesture)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->pointer = self->press = (DcPoint){x, y};
    self->doubled = dc_double_click_press(&self->clicks, gesture, self->press);
    self->drag_origin = self->viewport.origin;
    self->pressed = gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_SECONDARY;
    self->tool_has_drag = is_primary(gesture) && send(self, DC_EVENT_PRESS, self->press);
}

static void on_drag_update(DcCanvas *self, double dx, double dy)
{
    self->dragged |= self->pressed && hypot(dx, dy) > DRAG_THRESHOLD;
    if (!self->dragged)
        return;
    self->pointer = (DcPoint){self->press.x + dx, self->press.y + dy};
    if (self->tool_has_drag) {
        send(self, DC_EVENT_DRAG, self->pointer);
    } else {
        self->viewport.origin = (DcPoint){self->drag_origin.x - dx / self->viewport.zoom,
                                          self->drag_origin.y - dy / self->viewport.zoom};
        moved_by_user(self);
    }
    update_cursor(self);
}

static void on_drag_end(DcCanvas *self, G_GNUC_UNUSED double dx, G_GNUC_UNUSED double dy,
                        GtkGestureSingle *gesture)
{
    const gboolean clicked = self->pressed && !self->dragged && is_primary(gesture),
                   dropped = self->dragged && self->tool_has_drag;
    self->pressed = self->dragged = self->tool_has_drag = FALSE;
    if (dropped)
        send(self, DC_EVENT_DROP, self->pointer);
    else if (clicked)
        send(self, self->doubled ? DC_EVENT_FINISH : DC_EVENT_CLICK, self->pointer);
    if (dropped && self->fitted)
        dc_canvas_fit(self);
    update_cursor(self);
}

static void pan(DcCanvas *self, double dx, double dy)
{
    self->viewport.origin.x += dx / self->viewport.zoom;
    self->viewport.origin.y += dy / self->viewport.zoom;
    moved_by_user(self);
}

static gboolean on_scroll(DcCanvas *self, double dx, double dy, GtkEventControllerScroll *controller)
{
    const GdkModifierType keys =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller));
    const double step = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL
                            ? SCROLL_STEP
                            : TOUCHPAD_SCROLL_STEP;
    if (keys & GDK_CONTROL_MASK) {
        dc_viewport_zoom(&self->viewport, self->viewport.zoom * pow(ZOOM_PER_NOTCH, -dy * step / SCROLL_STEP),
                         self->pointer);
        moved_by_user(self);
    } else if (keys & GDK_SHIFT_MASK) {
        pan(self, (dx + dy) * step, 0);
    } else {
        pan(self, dx * step, dy * step);
    }
    return GDK_EVENT_STOP;
}

static void on_pinch_begin(DcCanvas *self)
{
    self->pinch_zoom = self->viewport.zoom;
}

static void on_pinch(DcCanvas *self, double scale, GtkGesture *gesture)
{
    DcPoint centre = self->pointer;
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    dc_viewport_zoom(&self->viewport, self->pinch_zoom * scale, centre);
    moved_by_user(self);
}

static gboolean on_key(DcCanvas *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
    if (state & GDK_ALT_MASK)
        return GDK_EVENT_PROPAGATE;
    const int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
              dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if (dx || dy)
        pan(self, dx * SCROLL_STEP, dy * SCROLL_STEP);
    return dx || dy;
}

static void dispose(GObject *object)
{
    DcCanvas *self = DC_CANVAS(object);
    g_clear_pointer(&self->scene, dc_scene_unref);
    g_clear_pointer(&self->overlay, dc_scene_unref);
    g_clear_object(&self->picture);
    G_OBJECT_CLASS(dc_canvas_parent_class)->dispose(object);
}

static void dc_canvas_class_init(DcCanvasClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = dispose;
    widget_class->snapshot = snapshot;
    widget_class->size_allocate = size_allocate;
    widget_class->query_tooltip = query_tooltip;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    event_signal = g_signal_new("event", DC_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_BOOLEAN, 1, G_TYPE_POINTER);
    describe_signal = g_signal_new("describe", DC_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_STRING, 1, G_TYPE_POINTER);
}

static void dc_canvas_init(DcCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->viewport.zoom = 1;
    self->fitted = TRUE;
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_has_tooltip(widget, TRUE);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(repaint), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(repaint), self,
                            G_CONNECT_SWAPPED);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(widget, motion);

    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, scroll);

    GtkGesture *pinch = gtk_gesture_zoom_new();
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(pinch));

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(widget, keys);
}

void dc_canvas_show(DcCanvas *self, DcScene *scene, const DcHighlight *highlight)
{
    if (scene != self->scene) {
        g_clear_pointer(&self->scene, dc_scene_unref);
        self->scene = scene ? dc_scene_ref(scene) : NULL;
        self->hover = (DcRef){DC_REF_NONE, 0};
        /* The view stands still under a drag. */
        if (self->fitted && !self->dragged)
            dc_viewport_fit(&self->viewport, bounds_of(self));
    }
    self->highlight = highlight;
    repaint(self);
}

void dc_canvas_set_overlay(DcCanvas *self, DcScene *overlay, const char *cursor)
{
    if (overlay || self->overlay)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    g_clear_pointer(&self->overlay, dc_scene_unref);
    self->overlay = overlay ? dc_scene_ref(overlay) : NULL;
    self->cursor = cursor;
    update_cursor(self);
}

DcPoint dc_canvas_pointer(DcCanvas *self)
{
    return self->pointer;
}

DcRef dc_canvas_pick(DcCanvas *self)
{
    return pick(self, self->pointer);
}

const DcScene *dc_canvas_scene(DcCanvas *self)
{
    return self->scene;
}

const DcViewport *dc_canvas_viewport(DcCanvas *self)
{
    return &self->viewport;
}

void dc_canvas_fit(DcCanvas *self)
{
    self->fitted = TRUE;
    dc_viewport_fit(&self->viewport, bounds_of(self));
    repaint(self);
}

void dc_canvas_zoom(DcCanvas *self, double factor)
{
    dc_viewport_zoom(&self->viewport, self->viewport.zoom * factor,
                     (DcPoint){self->viewport.width / 2, self->viewport.height / 2});
    moved_by_user(self);
}

void dc_canvas_reveal(DcCanvas *self, DcRef ref)
{
    if (self->scene && self->viewport.width > 0 &&
        dc_viewport_reveal(&self->viewport, dc_scene_find(self->scene, ref)))
        moved_by_user(self);
}

void dc_canvas_let_fill(DcCanvas *self)
{
    self->viewport.fills = TRUE;
}

const DcScene *dc_canvas_overlay(DcCanvas *self)
{
    return self->overlay;
}
