#include "app/widgets/form.h"

struct _DcForm {
    GtkBox parent_instance;
};

G_DEFINE_FINAL_TYPE(DcForm, dc_form, GTK_TYPE_BOX)

static GtkWidget *row_for(DcForm *self, GtkWidget *previous, const DcProperty *property)
{
    GtkWidget *row =
        previous ? gtk_widget_get_next_sibling(previous) : gtk_widget_get_first_child(GTK_WIDGET(self));
    while (row && !(DC_IS_FORM_ROW(row) && dc_form_row_suits(DC_FORM_ROW(row), property)))
        row = gtk_widget_get_next_sibling(row);
    if (!row)
        gtk_box_append(GTK_BOX(self), row = GTK_WIDGET(dc_form_row_new(property)));
    gtk_box_reorder_child_after(GTK_BOX(self), row, previous);
    return row;
}

static GtkWidget *add_heading(DcForm *self, GtkWidget *previous, const char *text)
{
    GtkWidget *heading =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "margin-top", previous ? 10 : 0,
                     "css-classes", (const char *[]){"heading", NULL}, NULL);
    gtk_box_insert_child_after(GTK_BOX(self), heading, previous);
    return heading;
}

void dc_form_show(DcForm *self, const DcItem *item, const GArray *properties, guint first)
{
    GtkWidget *last = NULL;
    const char *group = "";
    for (guint i = 0; i < properties->len; i++) {
        const DcProperty *property = &g_array_index(properties, DcProperty, (first + i) % properties->len);
        if (!g_str_equal(property->group, group))
            last = add_heading(self, last, *property->group ? property->group : item->id);
        group = property->group;
        last = row_for(self, last, property);
        dc_form_row_show(DC_FORM_ROW(last), item, property);
    }
    while (last && gtk_widget_get_next_sibling(last))
        gtk_box_remove(GTK_BOX(self), gtk_widget_get_next_sibling(last));
}

void dc_form_finish_others(DcForm *self, const DcItem *next)
{
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self)); row;
         row = gtk_widget_get_next_sibling(row))
        if (DC_IS_FORM_ROW(row) && !dc_item_equal(dc_form_row_item(DC_FORM_ROW(row)), next))
            dc_form_row_finish(DC_FORM_ROW(row));
}

DcFormRow *dc_form_find_row(DcForm *self, const char *key)
{
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self)); row;
         row = gtk_widget_get_next_sibling(row))
        if (DC_IS_FORM_ROW(row) && g_str_equal(dc_form_row_key(DC_FORM_ROW(row)), key))
            return DC_FORM_ROW(row);
    return NULL;
}

static void dc_form_class_init(G_GNUC_UNUSED DcFormClass *klass)
{
    g_signal_new("typed", DC_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 DC_TYPE_FORM_ROW, G_TYPE_STRING);
    g_signal_new("done", DC_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_BOOLEAN, 2,
                 DC_TYPE_FORM_ROW, G_TYPE_STRING);
}

static void dc_form_init(DcForm *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
}
