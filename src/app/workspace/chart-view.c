#include "app/workspace/chart-view.h"

#include "app/document/editing.h"
#include "app/widgets/double-click.h"
#include "app/widgets/theme.h"
#include "edit/properties/chart.h"

#define PAGE_ROWS 12
#define CHARACTER_WIDTH 8

struct _DcChartView {
    AdwBin parent_instance;
    DcDoubleClick clicks;
    GtkWidget *head;
    GtkListView *list;
    GtkScrolledWindow *sideways;

    DcDocument *document;
    DcPrompt *prompt;
    GtkStringList *rows; /* only their number matters */
    GHashTable *bound;   /* the list items on show */
    guint row;
    guint column;
    gboolean editing;
};

G_DEFINE_FINAL_TYPE(DcChartView, dc_chart_view, ADW_TYPE_BIN)

static DcChart chart_of(DcChartView *self)
{
    return (DcChart){.solution = dc_document_solution(self->document),
                     .kind = dc_document_scheme(self->document) == DC_SCHEME_FREE ? DC_CHART_FREE
                                                                                  : DC_CHART_PROCESS};
}

static GtkWidget *nth_child(GtkWidget *box, guint index)
{
    GtkWidget *child = box ? gtk_widget_get_first_child(box) : NULL;
    for (; child && index > 0; index--)
        child = gtk_widget_get_next_sibling(child);
    return child;
}

/* Gives @box a label for each column, and returns the first. */
static GtkWidget *fit_labels(GtkWidget *box, DcChart chart)
{
    const guint count = dc_chart_n_columns(chart);
    GtkWidget *label = gtk_widget_get_first_child(box);
    for (guint i = 0; i < count; i++, label = gtk_widget_get_next_sibling(label)) {
        if (!label)
            gtk_box_append(GTK_BOX(box),
                           label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                                PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL));
        gtk_widget_set_size_request(label, 12 + CHARACTER_WIDTH * (int)dc_chart_column(chart, i).width, -1);
    }
    while (nth_child(box, count))
        gtk_box_remove(GTK_BOX(box), nth_child(box, count));
    return gtk_widget_get_first_child(box);
}

static void fill_row(DcChartView *self, GtkListItem *item)
{
    const DcChart chart = chart_of(self);
    const guint row = gtk_list_item_get_position(item);
    if (row >= dc_chart_n_rows(chart))
        return;
    GtkWidget *box = gtk_list_item_get_child(item), *label = fit_labels(box, chart);
    dc_widget_set_class(box, "current", row == self->row);
    for (guint column = 0; label; column++, label = gtk_widget_get_next_sibling(label)) {
        g_auto(DcChartCell) cell = dc_chart_cell(chart, row, column);
        g_autofree char *text = g_strconcat(cell.failing ? "✖ " : "", cell.text, NULL);
        gtk_label_set_text(GTK_LABEL(label), text);
        dc_widget_set_ink(label, cell.failing ? DC_INK_BAD : DC_INK_LINE);
        dc_widget_set_class(label, "found", !cell.key);
        dc_widget_set_class(label, "cursor", row == self->row && column == self->column);
    }
}

static GtkWidget *row_widget(DcChartView *self, guint row)
{
    GHashTableIter iter;
    gpointer item = NULL;
    g_hash_table_iter_init(&iter, self->bound);
    while (g_hash_table_iter_next(&iter, &item, NULL))
        if (gtk_list_item_get_position(item) == row)
            return gtk_list_item_get_child(item);
    return NULL;
}

static void announce_cursor(DcChartView *self, DcChart chart)
{
    g_auto(DcChartCell) cell = dc_chart_cell(chart, self->row, self->column);
    const DcItem item = dc_chart_item(chart, self->row);
    g_autofree char *text =
        g_strdup_printf("%s, %s: %s", item.id, dc_chart_column(chart, self->column).title, cell.text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);

    graphene_rect_t bounds;
    GtkWidget *heading = nth_child(self->head, self->column);
    if (gtk_widget_get_height(GTK_WIDGET(self->list)) > 0 &&
        gtk_widget_compute_bounds(heading, self->head, &bounds)) {
        gtk_adjustment_clamp_page(gtk_scrolled_window_get_hadjustment(self->sideways),
                                  (double)bounds.origin.x, (double)(bounds.origin.x + bounds.size.width));
        gtk_widget_activate_action(GTK_WIDGET(self->list), "list.scroll-to-item", "u", self->row);
    }
}

static void update(DcChartView *self)
{
    if (!self->document || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    const DcChart chart = chart_of(self);
    const guint n_rows = dc_chart_n_rows(chart), shown = g_list_model_get_n_items(G_LIST_MODEL(self->rows));
    const DcItem selected = dc_item_of_ref(chart.solution, dc_document_highlight(self->document)->selected);
    const guint row = dc_chart_row_of(chart, &selected);
    self->row = row != DC_NONE ? row : MIN(self->row, MAX(n_rows, 1) - 1);
    self->column = MIN(self->column, dc_chart_n_columns(chart) - 1);

    g_autofree const char **blanks = g_new0(const char *, MAX(n_rows, shown) - shown + 1);
    for (guint i = shown; i < n_rows; i++)
        blanks[i - shown] = "";
    if (n_rows != shown)
        gtk_string_list_splice(self->rows, MIN(n_rows, shown), shown - MIN(n_rows, shown), blanks);

    GtkWidget *label = fit_labels(self->head, chart);
    for (guint column = 0; label; column++, label = gtk_widget_get_next_sibling(label))
        gtk_label_set_text(GTK_LABEL(label), dc_chart_column(chart, column).title);
    GHashTableIter iter;
    gpointer item = NULL;
    g_hash_table_iter_init(&iter, self->bound);
    while (g_hash_table_iter_next(&iter, &item, NULL))
        fill_row(self, item);
    if (n_rows > 0)
        announce_cursor(self, chart);
}

static void move_to(DcChartView *self, gint64 row, gint64 column)
{
    const DcChart chart = chart_of(self);
    if (dc_chart_n_rows(chart) == 0)
        return;
    self->row = (guint)CLAMP(row, 0, dc_chart_n_rows(chart) - 1);
    self->column = (guint)CLAMP(column, 0, dc_chart_n_columns(chart) - 1);
    const DcItem item = dc_chart_item(chart, self->row);
    dc_document_select(self->document, dc_ref_of_item(chart.solution, &item), FALSE);
}

/* Returns FALSE at the table's end, so that Tab can leave it. */
static gboolean move_to_next_editable(DcChartView *self, int sense)
{
    const DcChart chart = chart_of(self);
    const gint64 width = dc_chart_n_columns(chart), count = width * dc_chart_n_rows(chart);
    for (gint64 place = self->row * width + self->column + sense; place >= 0 && place < count;
         place += sense) {
        g_auto(DcChartCell) cell = dc_chart_cell(chart, (guint)(place / width), (guint)(place % width));
        if (cell.key) {
            move_to(self, place / width, place % width);
            return TRUE;
        }
    }
    return FALSE;
}

graphene_rect_t dc_chart_view_cursor(DcChartView *self)
{
    graphene_rect_t bounds;
    /* A row that was just added may have no place yet. */
    for (guint back = 0; back <= MIN(self->row, 1); back++) {
        GtkWidget *label = nth_child(row_widget(self, self->row - back), self->column);
        if (label && gtk_widget_get_height(label) > 0 &&
            gtk_widget_compute_bounds(label, GTK_WIDGET(self), &bounds))
            return *graphene_rect_offset(&bounds, 0, (float)back * bounds.size.height);
    }
    return GRAPHENE_RECT_INIT(0, 0, 0, 0);
}

void dc_chart_view_edit(DcChartView *self, const char *typed)
{
    const DcChart chart = chart_of(self);
    if (dc_chart_n_rows(chart) == 0)
        return;
    g_auto(DcChartCell) cell = dc_chart_cell(chart, self->row, self->column);
    if (!cell.key) {
        dc_tell(GTK_WIDGET(self), _("This cell is worked out, and cannot be typed in."));
        return;
    }
    g_autoptr(DcChange) nothing =
        dc_change_new(dc_document_plan(self->document), "", dc_chart_item(chart, self->row));
    DcPromptRequest request = {.pending = nothing,
                               .keys = (const char *const[]){cell.key, NULL},
                               .typed = typed,
                               .tentative = TRUE,
                               .over = GTK_WIDGET(self),
                               .beside = dc_chart_view_cursor(self)};
    dc_prompt_open(self->prompt, self->document, &request);
    self->editing = TRUE;
}

static void on_prompt_closed(DcChartView *self, DcPromptEnd end)
{
    if (self->editing && end == DC_PROMPT_ENTERED)
        move_to(self, self->row + 1, self->column);
    else if (self->editing && end == DC_PROMPT_TABBED)
        move_to_next_editable(self, 1);
    self->editing = FALSE;
}

static gboolean on_key(DcChartView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
    static const struct {
        guint key;
        int rows;
        int columns;
    } moves[] = {
        {.key = GDK_KEY_Up, .rows = -1, .columns = 0},
        {.key = GDK_KEY_Down, .rows = 1, .columns = 0},
        {.key = GDK_KEY_Left, .rows = 0, .columns = -1},
        {.key = GDK_KEY_Right, .rows = 0, .columns = 1},
        {.key = GDK_KEY_Page_Up, .rows = -PAGE_ROWS, .columns = 0},
        {.key = GDK_KEY_Page_Down, .rows = PAGE_ROWS, .columns = 0},
        {.key = GDK_KEY_Home, .rows = 0, .columns = G_MININT},
        {.key = GDK_KEY_End, .rows = 0, .columns = G_MAXINT},
    };
    if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return GDK_EVENT_PROPAGATE;
    for (gsize i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (moves[i].key == key) {
            move_to(self, (gint64)self->row + moves[i].rows, (gint64)self->column + moves[i].columns);
            return GDK_EVENT_STOP;
        }
    }
    if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
        return move_to_next_editable(self, key == GDK_KEY_Tab ? 1 : -1);
    char typed[8] = "";
    if (g_unichar_isgraph(gdk_keyval_to_unicode(key)))
        g_unichar_to_utf8(gdk_keyval_to_unicode(key), typed);
    /* As in a spreadsheet, Delete empties a cell. Only with Shift does it take the row. */
    const gboolean deletes = key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete;
    if (deletes && state & GDK_SHIFT_MASK)
        gtk_widget_activate_action(GTK_WIDGET(self), "edit.delete", NULL);
    else if (*typed || deletes || key == GDK_KEY_BackSpace)
        dc_chart_view_edit(self, typed);
    return *typed || deletes || key == GDK_KEY_BackSpace;
}

static void on_pressed(DcChartView *self, G_GNUC_UNUSED int count, double x, double y,
                       GtkGestureSingle *gesture)
{
    const gboolean doubled = dc_double_click_press(&self->clicks, gesture, (DcPoint){x, y});
    GtkWidget *label = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
    GtkListItem *item =
        GTK_IS_LABEL(label) ? g_object_get_data(G_OBJECT(gtk_widget_get_parent(label)), "list-item") : NULL;
    guint column = 0;
    while (item && nth_child(gtk_widget_get_parent(label), column) != label)
        column++;
    const guint row = item ? gtk_list_item_get_position(item) : 0;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (item)
        move_to(self, row, column);
    if (item && doubled)
        dc_chart_view_edit(self, NULL);
}

static void setup_row(G_GNUC_UNUSED DcChartView *self, GtkListItem *item)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    g_object_set_data(G_OBJECT(box), "list-item", item);
    gtk_list_item_set_child(item, box);
    gtk_list_item_set_activatable(item, FALSE);
}

static void bind_row(DcChartView *self, GtkListItem *item)
{
    g_hash_table_add(self->bound, item);
    if (self->document)
        fill_row(self, item);
}

static void unbind_row(DcChartView *self, GtkListItem *item)
{
    g_hash_table_remove(self->bound, item);
}

static void dispose(GObject *object)
{
    g_clear_object(&DC_CHART_VIEW(object)->document);
    G_OBJECT_CLASS(dc_chart_view_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    g_hash_table_unref(DC_CHART_VIEW(object)->bound);
    G_OBJECT_CLASS(dc_chart_view_parent_class)->finalize(object);
}

static void dc_chart_view_class_init(DcChartViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = dispose;
    G_OBJECT_CLASS(klass)->finalize = finalize;
    /* A bin would hand the focus on to its children. */
    widget_class->grab_focus = GTK_WIDGET_CLASS(g_type_class_peek(GTK_TYPE_WIDGET))->grab_focus;
    widget_class->focus = GTK_WIDGET_CLASS(g_type_class_peek(GTK_TYPE_WIDGET))->focus;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/chart-view.ui");
    gtk_widget_class_bind_template_child(widget_class, DcChartView, head);
    gtk_widget_class_bind_template_child(widget_class, DcChartView, list);
    gtk_widget_class_bind_template_child(widget_class, DcChartView, sideways);
    gtk_widget_class_bind_template_child(widget_class, DcChartView, rows);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_pressed);
    gtk_widget_class_bind_template_callback(widget_class, setup_row);
    gtk_widget_class_bind_template_callback(widget_class, bind_row);
    gtk_widget_class_bind_template_callback(widget_class, unbind_row);
}

static void dc_chart_view_init(DcChartView *self)
{
    self->bound = g_hash_table_new(NULL, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

void dc_chart_view_set_document(DcChartView *self, DcDocument *document, DcPrompt *prompt)
{
    g_set_object(&self->document, document);
    self->prompt = prompt;
    g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(prompt, "closed", G_CALLBACK(on_prompt_closed), self, G_CONNECT_SWAPPED);
    update(self);
}
