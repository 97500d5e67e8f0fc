#pragma once

#include <gtk/gtk.h>

/* Stands in for gtk_list_box_remove_all(), which needs GTK 4.12. */
static inline void dc_list_box_clear(GtkListBox *list)
{
    while (gtk_list_box_get_row_at_index(list, 0))
        gtk_list_box_remove(list, GTK_WIDGET(gtk_list_box_get_row_at_index(list, 0)));
}
