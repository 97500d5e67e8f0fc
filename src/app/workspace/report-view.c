#include "app/workspace/report-view.h"

#include "app/widgets/theme.h"
#include "draw/render/paint.h"

/* A label for each cell is slow beyond this. */
#define MOST_ROWS 500
#define PICTURE_MARGIN 4.0

struct _DcReportView {
    AdwBin parent_instance;
    GtkBox *blocks;
};

G_DEFINE_FINAL_TYPE(DcReportView, dc_report_view, ADW_TYPE_BIN)

static GtkWidget *label_new(const char *text, const char *style, gboolean failing)
{
    g_autofree char *marked = g_strconcat(failing ? "✖ " : "", text, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", marked, "xalign", 0.0, "selectable", TRUE,
                                    "focusable", FALSE, NULL);
    if (style)
        gtk_widget_add_css_class(label, style);
    if (failing)
        dc_widget_set_ink(label, DC_INK_BAD);
    return label;
}

static void attach_cell(GtkGrid *grid, GtkWidget *label, const DcColumn *columns, guint column, guint row)
{
    gtk_label_set_xalign(GTK_LABEL(label), columns[column].numeric ? 1 : 0);
    /* Words give way before a figure is cut off. */
    if (column == 0 && g_utf8_strlen(gtk_label_get_text(GTK_LABEL(label)), -1) > 14)
        g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars", 10, NULL);
    gtk_grid_attach(grid, label, (int)column, (int)row, 1, 1);
}

static GtkWidget *table_new(const DcTable *table)
{
    /* No halign: to align it, GTK asks for its width at a height, which a grid of wrapped labels cannot tell.
     * No column expands, so it keeps to the left anyway. */
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "css-classes", (const char *[]){"figures", NULL}, NULL);
    for (guint column = 0; column < table->n_columns; column++)
        attach_cell(grid, label_new(table->columns[column].title, "head", FALSE), table->columns, column, 0);
    for (guint i = 0; i < MIN(table->rows->len, MOST_ROWS); i++) {
        const DcTableRow *row = &g_array_index(table->rows, DcTableRow, i);
        if (row->kind == DC_ROW_HEADING)
            gtk_grid_attach(grid, label_new(row->cells[0], "heading", FALSE), 0, (int)i + 1,
                            (int)table->n_columns, 1);
        for (guint column = 0; row->kind != DC_ROW_HEADING && column < table->n_columns; column++) {
            GtkWidget *label =
                label_new(row->cells[column], NULL, row->kind == DC_ROW_FAILING && column == 0);
            dc_widget_set_ink(label, row->kind == DC_ROW_FAILING ? DC_INK_BAD : DC_INK_LINE);
            attach_cell(grid, label, table->columns, column, i + 1);
        }
    }
    if (table->rows->len > MOST_ROWS)
        gtk_grid_attach(grid, label_new(_("The PDF sheets have the rest."), "dim-label", FALSE), 0,
                        MOST_ROWS + 1, (int)table->n_columns, 1);
    return GTK_WIDGET(grid);
}

/* A picture shrinks to the width that there is, and never grows. */
static double scale_of(const DcScene *scene, int width)
{
    return fmin(width / (dc_box_width(scene->bounds) + 2 * PICTURE_MARGIN), 1);
}

static void draw_picture(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, G_GNUC_UNUSED int height,
                         gpointer data)
{
    const DcScene *scene = data;
    const DcBox view = dc_box_grow(scene->bounds, PICTURE_MARGIN);
    const double scale = scale_of(scene, width);
    cairo_scale(cr, scale, scale);
    cairo_translate(cr, -floor(view.left), -floor(view.top));
    dc_paint(cr, scene, &(DcPaintOptions){.theme = dc_current_theme(), .view = view, .pixel = 1 / scale});
}

static void on_picture_clicked(GtkGestureClick *click, G_GNUC_UNUSED int count, double x, double y,
                               gpointer data)
{
    const DcScene *scene = data;
    GtkWidget *area = gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(click));
    const double scale = scale_of(scene, gtk_widget_get_width(area));
    const DcRef ref = dc_scene_pick(scene,
                                    (DcPoint){scene->bounds.left - PICTURE_MARGIN + x / scale,
                                              scene->bounds.top - PICTURE_MARGIN + y / scale},
                                    4);
    if (ref.kind != DC_REF_NONE)
        g_signal_emit_by_name(gtk_widget_get_ancestor(area, DC_TYPE_REPORT_VIEW), "picked", &ref);
}

static GtkWidget *picture_new(const DcBlock *block)
{
    GtkWidget *area =
        g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, "content-height",
                     (int)(dc_box_height(block->scene->bounds) + 2 * PICTURE_MARGIN), "margin-top", 6, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_LABEL, block->text, -1);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_picture, dc_scene_ref(block->scene),
                                   (GDestroyNotify)dc_scene_unref);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect(click, "released", G_CALLBACK(on_picture_clicked), block->scene);
    gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(click));
    return area;
}

static GtkWidget *text_new(const DcBlock *block)
{
    static const char *const styles[DC_BLOCK_TABLE] = {[DC_BLOCK_TITLE] = "title-4",
                                                       [DC_BLOCK_HEADING] = "heading",
                                                       [DC_BLOCK_NOTE] = "dim-label",
                                                       [DC_BLOCK_GOOD] = "ink-good"};
    GtkWidget *label = label_new(block->text, styles[block->kind], block->kind == DC_BLOCK_FAILING);
    g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "margin-top",
                 block->kind == DC_BLOCK_HEADING ? 14 : 0, NULL);
    return label;
}

static GtkWidget *block_new(const DcBlock *block)
{
    if (block->table)
        return table_new(block->table);
    return block->scene ? picture_new(block) : text_new(block);
}

void dc_report_view_show(DcReportView *self, const GArray *report)
{
    while (gtk_widget_get_first_child(GTK_WIDGET(self->blocks)))
        gtk_box_remove(self->blocks, gtk_widget_get_first_child(GTK_WIDGET(self->blocks)));
    for (guint i = 0; i < report->len; i++) {
        const DcBlock *block = &g_array_index(report, DcBlock, i);
        gtk_box_append(self->blocks, block_new(block));
    }
}

/* The scrolled window has the keys for scrolling. */
static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(adw_bin_get_child(ADW_BIN(widget)));
}

static void dc_report_view_class_init(DcReportViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = grab_focus;
    g_signal_new("picked", DC_TYPE_REPORT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/report-view.ui");
    gtk_widget_class_bind_template_child(widget_class, DcReportView, blocks);
}

static void dc_report_view_init(DcReportView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
