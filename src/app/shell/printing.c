#include "app/shell/printing.h"

static const char *const paper_names[] = {
    [DC_PAPER_AUTOMATIC] = GTK_PAPER_NAME_A4,
    [DC_PAPER_A4] = GTK_PAPER_NAME_A4,
    [DC_PAPER_A3] = GTK_PAPER_NAME_A3,
    [DC_PAPER_LETTER] = GTK_PAPER_NAME_LETTER,
};

static void on_page_setup(DcBook *book, G_GNUC_UNUSED GtkPrintContext *context, int index,
                          GtkPageSetup *setup)
{
    const DcPaper paper = dc_book_page(book, (guint)index)->paper;
    gtk_page_setup_set_orientation(setup, paper.width > paper.height ? GTK_PAGE_ORIENTATION_LANDSCAPE
                                                                     : GTK_PAGE_ORIENTATION_PORTRAIT);
}

static void on_draw_page(DcBook *book, GtkPrintContext *context, int index)
{
    const DcPaper paper = dc_book_page(book, (guint)index)->paper;
    cairo_t *cr = gtk_print_context_get_cairo_context(context);
    const double scale = fmin(fmin(gtk_print_context_get_width(context) / paper.width,
                                   gtk_print_context_get_height(context) / paper.height),
                              1);
    cairo_scale(cr, scale, scale);
    dc_book_paint(book, (guint)index, cr);
}

GtkPrintOperation *dc_print_operation_new(DcBook *book)
{
    g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
    g_autoptr(GtkPaperSize) size = gtk_paper_size_new(paper_names[book->paper]);
    gtk_page_setup_set_paper_size(setup, size);
    GtkPrintOperation *operation =
        g_object_new(GTK_TYPE_PRINT_OPERATION, "n-pages", (int)book->pages->len, "unit", GTK_UNIT_POINTS,
                     "use-full-page", TRUE, "embed-page-setup", TRUE, "default-page-setup", setup, "job-name",
                     *book->block.title ? book->block.title : "Dimchain", NULL);
    g_object_set_data_full(G_OBJECT(operation), "book", dc_book_ref(book), (GDestroyNotify)dc_book_unref);
    g_signal_connect_swapped(operation, "request-page-setup", G_CALLBACK(on_page_setup), book);
    g_signal_connect_swapped(operation, "draw-page", G_CALLBACK(on_draw_page), book);
    return operation;
}
