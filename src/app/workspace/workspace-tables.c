/* What the workspace shows of the shop's tables: the blanks to choose from, and where they differ from the
 * plan. */
#include "app/workspace/workspace-private.h"

#include "plan/table-rows.h"
#include "reference/shop.h"

static void show_differences(DcWorkspace *self)
{
    g_autofree char *differences =
        self->document ? dc_plan_table_differences(dc_document_plan(self->document)) : NULL;
    /* Once they have been waved away, only other differences are news. */
    if (g_strcmp0(differences ? differences : "", gtk_label_get_text(self->differences)) != 0)
        gtk_widget_set_visible(self->differences_bar, differences != NULL);
    gtk_label_set_text(self->differences, differences ? differences : "");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->differences), differences);
}

static void list_blanks(DcWorkspace *self)
{
    const GPtrArray *blanks = dc_shop_rows(dc_shop(), DC_RECORDS_BLANKS);
    g_menu_remove_all(self->blank_menu);
    for (guint i = 0; i < blanks->len; i++) {
        const DcRecord *blank = g_ptr_array_index(blanks, i);
        /* A menu takes an underscore for a mnemonic. */
        g_autoptr(GString) label = g_string_new(dc_record_name(blank));
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "edit.blank", "s", blank->cells[DC_CELL_KEY]);
        g_menu_append_item(self->blank_menu, item);
    }
}

void dc_workspace_init_tables(DcWorkspace *self)
{
    g_signal_connect_object(dc_shop(), "changed", G_CALLBACK(show_differences), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(dc_shop(), "changed", G_CALLBACK(list_blanks), self, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->document, "committed", G_CALLBACK(show_differences), self);
    g_signal_connect_swapped(self->keep_figures, "clicked", G_CALLBACK(gtk_widget_hide),
                             self->differences_bar);
    show_differences(self);
    list_blanks(self);
}
