/* A drop-down list whose items stand for values, so that nothing depends on an item's place. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *label; /* not yet translated; NULL ends a table */
    gint64 value;
} DcDropDownItem;

/* @items must last as long as @list. The first is selected. */
void dc_drop_down_fill(GtkDropDown *list, const DcDropDownItem *items);

gint64 dc_drop_down_value(GtkDropDown *list);
/* Does nothing if no item has @value. */
void dc_drop_down_select(GtkDropDown *list, gint64 value);
