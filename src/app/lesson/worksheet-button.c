#include "app/lesson/worksheet-button.h"

#include "app/dialogs/dialogs.h"
#include "app/shell/settings.h"
#include "export/sheets/worksheet.h"
#include "lesson/variants.h"

struct _DcWorksheetButton {
    AdwBin parent_instance;
    GtkPopover *popover;
    GtkSpinButton *count;
    GtkSpinButton *seed;
    GtkWidget *key;
    DcSolution *solution;
    DcWorksheet worksheet;
};

G_DEFINE_FINAL_TYPE(DcWorksheetButton, dc_worksheet_button, ADW_TYPE_BIN)

static void export_chosen(GtkWindow *window, GFile *file)
{
    const DcWorksheetButton *self = g_object_get_data(G_OBJECT(window), "worksheet-button");
    g_autoptr(GError) error = NULL;
    g_autofree char *path = dc_local_path(file, &error);
    if (!path ||
        !dc_export_worksheet(self->solution, &self->worksheet, dc_saved_sheet_options().paper, path, &error))
        dc_show_file_error(window, _("Cannot Export “%s”"), file, error);
}

static void on_export(DcWorksheetButton *self, GtkWidget *button)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(button));
    gtk_spin_button_update(self->count);
    gtk_spin_button_update(self->seed);
    self->worksheet = (DcWorksheet){.n_variants = (guint)gtk_spin_button_get_value_as_int(self->count),
                                    .seed = (guint32)gtk_spin_button_get_value_as_int(self->seed),
                                    .key = button == self->key};
    g_autofree char *name = g_strdup_printf(
        self->worksheet.key ? _("answers-%u.pdf") : _("worksheets-%u.pdf"), self->worksheet.seed);
    gtk_popover_popdown(self->popover);
    g_object_set_data(G_OBJECT(window), "worksheet-button", self);
    dc_choose_file(window,
                   &(DcFileRequest){.title = _("Export"),
                                    .action = GTK_FILE_CHOOSER_ACTION_SAVE,
                                    .filter_name = "PDF",
                                    .suffixes = (const char *const[]){"pdf", NULL},
                                    .folder = NULL,
                                    .name = name},
                   export_chosen);
}

void dc_worksheet_button_set_solution(DcWorksheetButton *self, DcSolution *solution)
{
    self->solution = dc_solution_ref(solution);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&DC_WORKSHEET_BUTTON(object)->solution, dc_solution_unref);
    G_OBJECT_CLASS(dc_worksheet_button_parent_class)->finalize(object);
}

static void dc_worksheet_button_class_init(DcWorksheetButtonClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/worksheet-button.ui");
    gtk_widget_class_bind_template_child(widget_class, DcWorksheetButton, popover);
    gtk_widget_class_bind_template_child(widget_class, DcWorksheetButton, count);
    gtk_widget_class_bind_template_child(widget_class, DcWorksheetButton, seed);
    gtk_widget_class_bind_template_child(widget_class, DcWorksheetButton, key);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void dc_worksheet_button_init(DcWorksheetButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_configure(self->count, gtk_adjustment_new(10, 1, DC_MOST_VARIANTS, 1, 10, 0), 1, 0);
    gtk_spin_button_configure(self->seed, gtk_adjustment_new(1, 0, G_MAXINT, 1, 10, 0), 1, 0);
}
