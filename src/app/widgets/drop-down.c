#include "app/widgets/drop-down.h"

#include <glib/gi18n.h>

#define ITEMS_KEY "dc-items"

void dc_drop_down_fill(GtkDropDown *list, const DcDropDownItem *items)
{
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (const DcDropDownItem *item = items; item->label; item++)
        gtk_string_list_append(labels, _(item->label));
    g_object_set_data(G_OBJECT(list), ITEMS_KEY, (gpointer)items);
    gtk_drop_down_set_model(list, G_LIST_MODEL(labels));
}

gint64 dc_drop_down_value(GtkDropDown *list)
{
    const DcDropDownItem *items = g_object_get_data(G_OBJECT(list), ITEMS_KEY);
    const guint place = gtk_drop_down_get_selected(list);
    return items[place == GTK_INVALID_LIST_POSITION ? 0 : place].value;
}

void dc_drop_down_select(GtkDropDown *list, gint64 value)
{
    const DcDropDownItem *items = g_object_get_data(G_OBJECT(list), ITEMS_KEY);
    for (guint i = 0; items[i].label; i++)
        if (items[i].value == value)
            gtk_drop_down_set_selected(list, i);
}
