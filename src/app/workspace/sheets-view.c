#include "app/workspace/sheets-view.h"

#include "app/shell/settings.h"
#include "app/widgets/drop-down.h"

/* Pixels in a point, as far as the view is wide enough. */
#define ZOOM 1.15

static const DcDropDownItem papers[] = {
    {.label = N_("A4, and A3 where needed"), .value = DC_PAPER_AUTOMATIC},
    {.label = N_("A4"), .value = DC_PAPER_A4},
    {.label = N_("A3"), .value = DC_PAPER_A3},
    /* Translators: the US paper size. */
    {.label = N_("Letter"), .value = DC_PAPER_LETTER},
    {.label = NULL},
};

struct _DcSheetsView {
    AdwBin parent_instance;
    GtkListView *list;
    GtkStringList *titles; /* an item for each page */
    GtkDropDown *paper;
    GtkBox *contents;
    GtkLabel *count;
    GtkCheckButton *checks[DC_N_CONTENTS];
    DcDocument *document;
    DcPlan *plan; /* of the book */
    DcBook *book;
    gboolean filling;
    guint idle;
};

G_DEFINE_FINAL_TYPE(DcSheetsView, dc_sheets_view, ADW_TYPE_BIN)

static void draw_page(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer item)
{
    const DcSheetsView *self = DC_SHEETS_VIEW(gtk_widget_get_ancestor(GTK_WIDGET(area), DC_TYPE_SHEETS_VIEW));
    const guint index = gtk_list_item_get_position(item);
    if (!self->book || index >= self->book->pages->len)
        return;
    const DcPaper paper = dc_book_page(self->book, index)->paper;
    const double scale = fmin(width / paper.width, height / paper.height);
    cairo_translate(cr, round((width - scale * paper.width) / 2), round((height - scale * paper.height) / 2));
    cairo_scale(cr, scale, scale);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_rectangle(cr, 0, 0, paper.width, paper.height);
    cairo_fill(cr);
    dc_book_paint(self->book, index, cr);
}

static void setup_page(G_GNUC_UNUSED DcSheetsView *self, GtkListItem *item)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_page, item, NULL);
    gtk_list_item_set_child(item, area);
    gtk_list_item_set_activatable(item, FALSE);
}

static void bind_page(DcSheetsView *self, GtkListItem *item)
{
    const DcPage *page = dc_book_page(self->book, gtk_list_item_get_position(item));
    GtkWidget *area = gtk_list_item_get_child(item);
    const double room = MAX(gtk_widget_get_width(GTK_WIDGET(self->list)), 800);
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(area),
                                        (int)(page->paper.height * fmin(ZOOM, room / page->paper.width)));
    gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_LABEL, page->title, -1);
    gtk_widget_queue_draw(area);
}

static void show_options(DcSheetsView *self, const DcSheetOptions *options)
{
    self->filling = TRUE;
    dc_drop_down_select(self->paper, options->paper);
    for (DcContent content = 0; content < DC_N_CONTENTS; content++)
        gtk_check_button_set_active(self->checks[content], !options->omitted[content]);
    self->filling = FALSE;
}

static gboolean make_book(gpointer data)
{
    DcSheetsView *self = data;
    self->idle = 0;
    const DcSolution *solution = dc_document_settled(self->document)->solution;
    const DcSheetOptions options = dc_saved_sheet_options();
    show_options(self, &options);
    g_clear_pointer(&self->plan, dc_plan_unref);
    self->plan = dc_plan_ref(solution->graph->plan);
    G_GNUC_UNUSED g_autoptr(DcBook) old = self->book;
    self->book = dc_sheets_new(solution, &options);

    const guint count = self->book->pages->len;
    g_autofree const char **titles = g_new0(const char *, count + 1);
    for (guint i = 0; i < count; i++)
        titles[i] = dc_book_page(self->book, i)->title;
    gtk_string_list_splice(self->titles, 0, g_list_model_get_n_items(G_LIST_MODEL(self->titles)), titles);
    g_autofree char *text =
        g_strdup_printf(dngettext(GETTEXT_PACKAGE, "%u sheet", "%u sheets", count), count);
    gtk_label_set_text(self->count, text);
    return G_SOURCE_REMOVE;
}

static void queue_book(DcSheetsView *self)
{
    if (self->document && !self->idle && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->idle = g_idle_add(make_book, self);
}

static void on_document_changed(DcSheetsView *self)
{
    if (self->document && self->plan != dc_document_plan(self->document))
        queue_book(self);
}

static void on_option(DcSheetsView *self)
{
    if (self->filling || !self->document)
        return;
    DcSheetOptions options = {.paper = (DcPaperChoice)dc_drop_down_value(self->paper)};
    for (DcContent content = 0; content < DC_N_CONTENTS; content++)
        options.omitted[content] = !gtk_check_button_get_active(self->checks[content]);
    dc_save_sheet_options(&options);
    queue_book(self);
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_child_focus(GTK_WIDGET(DC_SHEETS_VIEW(widget)->list), GTK_DIR_TAB_FORWARD) ||
           gtk_widget_grab_focus(GTK_WIDGET(DC_SHEETS_VIEW(widget)->paper));
}

static void dispose(GObject *object)
{
    DcSheetsView *self = DC_SHEETS_VIEW(object);
    g_clear_handle_id(&self->idle, g_source_remove);
    g_clear_object(&self->document);
    g_clear_pointer(&self->plan, dc_plan_unref);
    G_OBJECT_CLASS(dc_sheets_view_parent_class)->dispose(object);
    g_clear_pointer(&self->book, dc_book_unref);
}

static void dc_sheets_view_class_init(DcSheetsViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = dispose;
    widget_class->grab_focus = grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/sheets-view.ui");
    gtk_widget_class_bind_template_child(widget_class, DcSheetsView, list);
    gtk_widget_class_bind_template_child(widget_class, DcSheetsView, titles);
    gtk_widget_class_bind_template_child(widget_class, DcSheetsView, paper);
    gtk_widget_class_bind_template_child(widget_class, DcSheetsView, contents);
    gtk_widget_class_bind_template_child(widget_class, DcSheetsView, count);
    gtk_widget_class_bind_template_callback(widget_class, setup_page);
    gtk_widget_class_bind_template_callback(widget_class, bind_page);
    gtk_widget_class_bind_template_callback(widget_class, queue_book);
    gtk_widget_class_bind_template_callback(widget_class, on_option);
}

static void dc_sheets_view_init(DcSheetsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    dc_drop_down_fill(self->paper, papers);
    for (DcContent content = 0; content < DC_N_CONTENTS; content++) {
        self->checks[content] = GTK_CHECK_BUTTON(gtk_check_button_new_with_label(dc_content_title(content)));
        g_signal_connect_swapped(self->checks[content], "toggled", G_CALLBACK(on_option), self);
        gtk_box_append(self->contents, GTK_WIDGET(self->checks[content]));
    }
}

void dc_sheets_view_set_document(DcSheetsView *self, DcDocument *document)
{
    g_set_object(&self->document, document);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self, G_CONNECT_SWAPPED);
}
