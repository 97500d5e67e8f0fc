#include "app/widgets/double-click.h"

gboolean dc_double_click_press(DcDoubleClick *self, GtkGestureSingle *gesture, DcPoint place)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(gesture);
    int interval = 0, reach = 0;
    g_object_get(gtk_widget_get_settings(gtk_event_controller_get_widget(controller)),
                 "gtk-double-click-time", &interval, "gtk-double-click-distance", &reach, NULL);
    const guint32 time = gtk_event_controller_get_current_event_time(controller);
    const gboolean primary = gtk_gesture_single_get_current_button(gesture) <= GDK_BUTTON_PRIMARY;
    const gboolean second = primary && self->waiting && time - self->time <= (guint32)interval &&
                            dc_distance(place, self->place) <= reach;
    *self = (DcDoubleClick){.waiting = primary && !second, .time = time, .place = place};
    return second;
}
