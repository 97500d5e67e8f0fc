/* What leaves the window: exported files, print, the clipboard, and lessons. */
#include "app/shell/window-private.h"

#include "app/document/editing.h"
#include "app/lesson/lesson-window.h"
#include "app/shell/printing.h"
#include "app/shell/settings.h"
#include "export/formats/poster.h"

static DcSolution *finish_and_solve(DcWindow *self)
{
    dc_workspace_finish_typing(self->workspace);
    return dc_document_settled(dc_window_document(self))->solution;
}

static void export_chosen(GtkWindow *window, GFile *file)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = dc_local_path(file, &error);
    const DcSheetOptions options = dc_saved_sheet_options();
    /* A name with no extension, which is all that a portal may grant, takes the format that was asked for. */
    DcFormat format = DC_WINDOW(window)->export_format;
    dc_format_of_path(path ? path : "", &format);
    if (!path || !dc_export(finish_and_solve(DC_WINDOW(window)), &options, format, path, &error)) {
        dc_show_file_error(window, _("Cannot Export “%s”"), file, error);
        return;
    }
    g_autofree char *name = dc_file_display_name(file);
    g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
    dc_tell(GTK_WIDGET(window), text);
}

static void on_export(G_GNUC_UNUSED GSimpleAction *action, GVariant *format, gpointer data)
{
    DcWindow *self = data;
    const char *suffix = format ? g_variant_get_string(format, NULL) : dc_format_names[DC_FORMAT_PDF];
    g_autofree char *kind = g_ascii_strup(suffix, -1);
    g_autofree char *extension = g_strconcat(".", suffix, NULL);
    dc_format_of_path(extension, &self->export_format);
    dc_workspace_finish_typing(self->workspace);
    dc_window_choose_output(self, _("Export"), kind, (const char *const[]){suffix, NULL}, export_chosen);
}

static void on_print(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer data)
{
    DcWindow *self = data;
    DcSheetOptions options = dc_saved_sheet_options();
    g_autofree char *name = dc_storage_title(self->storage);
    options.name = name;
    /* A printer has one paper, and a sheet that is reduced to it would have too small a text. */
    options.paper = options.paper == DC_PAPER_AUTOMATIC ? DC_PAPER_A4 : options.paper;
    g_autoptr(DcBook) book = dc_sheets_new(finish_and_solve(self), &options);
    g_autoptr(GtkPrintOperation) operation = dc_print_operation_new(book);
    g_autoptr(GError) error = NULL;
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(self), &error);
    if (error)
        dc_show_error(GTK_WINDOW(self), _("Cannot Print"), error);
}

static void on_copy(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer data)
{
    DcWindow *self = data;
    g_auto(DcPoster) poster =
        dc_poster_init(finish_and_solve(self), &(DcSheetOptions){.omitted[DC_CONTENT_TREES] = TRUE},
                       dc_document_scheme(dc_window_document(self)));
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) png = dc_poster_png(&poster, &error);
    if (!png) {
        dc_show_error(GTK_WINDOW(self), _("Cannot Copy the Scheme"), error);
        return;
    }
    g_autoptr(GBytes) svg = dc_poster_svg(&poster);
    g_autoptr(GdkContentProvider) both = gdk_content_provider_new_union(
        (GdkContentProvider *[]){gdk_content_provider_new_for_bytes("image/png", png),
                                 gdk_content_provider_new_for_bytes("image/svg+xml", svg)},
        2);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self)), both);
    dc_tell(GTK_WIDGET(self), _("The scheme is on the clipboard."));
}

static void on_lesson(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer data)
{
    DcWindow *self = data;
    dc_give_lesson(GTK_WINDOW(self), finish_and_solve(self));
}

void dc_window_init_output(DcWindow *self)
{
    static const GActionEntry actions[] = {
        {"export", on_export},    {"export-as", on_export, "s"}, {"print", on_print},
        {"copy-scheme", on_copy}, {"lesson", on_lesson},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
