#include "app/dialogs/column-grid.h"

#include "app/widgets/theme.h"

#define MOST_ROWS_SHOWN 30
#define MOST_COLUMNS_SHOWN 64
#define WIDEST_CELL_CHARS 22

/* The grid's own rows. */
enum {
    ROW_OF_MENUS,
    ROW_OF_HEADINGS,
    FIRST_ROW_OF_CELLS,
};

struct _DcColumnGrid {
    GtkGrid parent_instance;
    guint n_menus;
    guint n_rows;
    gboolean showing; /* so that a menu that is being set is not taken for the user's choice */
};

G_DEFINE_FINAL_TYPE(DcColumnGrid, dc_column_grid, GTK_TYPE_GRID)

static guint assigned_signal;

static void on_chosen(DcColumnGrid *self, G_GNUC_UNUSED GParamSpec *property, GtkDropDown *menu)
{
    int place = 0;
    gtk_grid_query_child(GTK_GRID(self), GTK_WIDGET(menu), &place, NULL, NULL, NULL);
    if (!self->showing)
        g_signal_emit(self, assigned_signal, 0, (guint)place - 1, gtk_drop_down_get_selected(menu));
}

/* The grid's first column has the line numbers. */
static int place_of(guint column)
{
    return (int)column + 1;
}

static void add_menu(DcColumnGrid *self, guint column)
{
    const char *labels[DC_N_COLUMN_ROLES + 1] = {NULL};
    for (DcColumnRole role = 0; role < DC_N_COLUMN_ROLES; role++)
        labels[role] = dc_column_role_label(role);
    GtkWidget *menu = gtk_drop_down_new_from_strings(labels);
    g_autofree char *purpose = g_strdup_printf(_("What column %u holds"), column + 1);
    gtk_widget_set_tooltip_text(menu, purpose);
    gtk_accessible_update_property(GTK_ACCESSIBLE(menu), GTK_ACCESSIBLE_PROPERTY_LABEL, purpose, -1);
    gtk_grid_attach(GTK_GRID(self), menu, place_of(column), ROW_OF_MENUS, 1, 1);
    g_signal_connect_swapped(menu, "notify::selected", G_CALLBACK(on_chosen), self);
}

static GtkWidget *add_cell(DcColumnGrid *self, const char *text, int place, guint row, gboolean dim)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "single-line-mode", TRUE,
                                    "margin-start", place > 0 ? 10 : 0, NULL);
    if (g_utf8_strlen(text, -1) > WIDEST_CELL_CHARS)
        g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", WIDEST_CELL_CHARS,
                     "max-width-chars", WIDEST_CELL_CHARS, "tooltip-text", text, NULL);
    dc_widget_set_class(label, "dim-label", dim);
    gtk_grid_attach(GTK_GRID(self), label, place, (int)row, 1, 1);
    return label;
}

static void show_rows(DcColumnGrid *self, const DcLinkTable *table)
{
    self->n_rows = FIRST_ROW_OF_CELLS;
    for (guint i = table->first_row; i < MIN(table->rows->len, table->first_row + MOST_ROWS_SHOWN); i++) {
        const DcCsvRow *row = dc_link_table_row(table, i);
        add_cell(self, dc_factor_text(row->line).text, 0, self->n_rows, TRUE);
        for (guint j = 0; j < MIN(self->n_menus, row->n_cells); j++)
            add_cell(self, row->cells[j], place_of(j), self->n_rows,
                     row->is_comment || table->columns[j].heading.role == DC_COLUMN_UNUSED);
        self->n_rows++;
    }
}

void dc_column_grid_show(DcColumnGrid *self, const DcLinkTable *table)
{
    /* The menus stay, since one of them may be in the middle of telling its choice. */
    const guint n_columns = table ? MIN(table->n_columns, MOST_COLUMNS_SHOWN) : 0;
    while (self->n_rows > ROW_OF_HEADINGS)
        gtk_grid_remove_row(GTK_GRID(self), (int)--self->n_rows);
    while (self->n_menus > n_columns)
        gtk_grid_remove_column(GTK_GRID(self), place_of(--self->n_menus));
    while (self->n_menus < n_columns)
        add_menu(self, self->n_menus++);
    if (!table)
        return;

    self->showing = TRUE;
    for (guint i = 0; i < n_columns; i++) {
        const DcLinkColumn *column = &table->columns[i];
        GtkWidget *menu = gtk_grid_get_child_at(GTK_GRID(self), place_of(i), ROW_OF_MENUS);
        gtk_drop_down_set_selected(GTK_DROP_DOWN(menu), column->heading.role);
        dc_widget_set_class(menu, "warning", column->heading.role == DC_COLUMN_UNUSED);
        gtk_widget_add_css_class(add_cell(self, column->title, place_of(i), ROW_OF_HEADINGS, FALSE),
                                 "heading");
    }
    self->showing = FALSE;
    show_rows(self, table);
}

static void dc_column_grid_class_init(DcColumnGridClass *klass)
{
    assigned_signal = g_signal_new("assigned", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
}

static void dc_column_grid_init(DcColumnGrid *self)
{
    gtk_grid_set_column_spacing(GTK_GRID(self), 6);
    gtk_grid_set_row_spacing(GTK_GRID(self), 3);
}
