/* Tells a double click by the presses' own times and places. GTK 4.8's count misses one that comes soon after
 * a click elsewhere. */
#pragma once

#include "draw/scene/geometry.h"

#include <gtk/gtk.h>

typedef struct {
    gboolean waiting; /* for a second press */
    guint32 time;
    DcPoint place;
} DcDoubleClick;

/* Call on each press that @gesture sees. Returns whether it is the second of a double click. */
gboolean dc_double_click_press(DcDoubleClick *self, GtkGestureSingle *gesture, DcPoint place);
