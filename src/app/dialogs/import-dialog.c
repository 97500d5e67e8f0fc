#include "app/dialogs/import-dialog.h"

#include "app/dialogs/column-grid.h"
#include "app/dialogs/dialogs.h"
#include "app/document/editing.h"
#include "app/widgets/canvas.h"
#include "base/text-file.h"
#include "draw/scheme/loops.h"
#include "edit/process/free-chains.h"
#include "import/open.h"

#define MOST_REMARKS_SHOWN 20

static const struct {
    const char *name; /* as iconv has it */
    const char *label;
} encodings[] = {
    {.name = "UTF-8", .label = N_("Unicode (UTF-8)")},
    {.name = "WINDOWS-1252", .label = N_("Western (Windows-1252)")},
    {.name = "WINDOWS-1251", .label = N_("Cyrillic (Windows-1251)")},
    {.name = "GBK", .label = N_("Simplified Chinese (GBK)")},
    {.name = "WINDOWS-1250", .label = N_("Central European (Windows-1250)")},
    {.name = "IBM850", .label = N_("Western, MS-DOS (850)")},
    {.name = "IBM866", .label = N_("Cyrillic, MS-DOS (866)")},
    {.name = "KOI8-R", .label = N_("Cyrillic (KOI8-R)")},
    {.name = "MACINTOSH", .label = N_("Western (Mac Roman)")},
    {.name = "BIG5", .label = N_("Traditional Chinese (Big5)")},
    {.name = "CP932", .label = N_("Japanese (Shift JIS)")},
};

struct _DcImportDialog {
    AdwWindow parent_instance;
    DcCanvas *canvas;
    DcColumnGrid *grid;
    GtkLabel *summary;
    GtkLabel *fault;
    GtkCheckButton *replace;
    GtkWidget *apply;
    GtkDropDown *units;
    GtkDropDown *sheet;
    GtkDropDown *encoding;

    GBytes *bytes;
    DcDocument *document; /* NULL if the table is to be a plan of its own */
    DcTableOpened opened;
    DcReadOptions options;
    GArray *assignments; /* DcAssignment */
    GStringChunk *texts; /* of the options */
    DcPlan *plan;        /* of the table alone; NULL while it is refused */
    DcChange *keeping;
    DcChange *replacing; /* NULL if that cannot be done */
};

G_DEFINE_FINAL_TYPE(DcImportDialog, dc_import_dialog, ADW_TYPE_WINDOW)

static void on_apply(DcImportDialog *self)
{
    const gboolean replaces = self->replacing && gtk_check_button_get_active(self->replace);
    if (self->document)
        dc_document_commit(self->document, replaces ? self->replacing : self->keeping);
    else
        self->opened(gtk_window_get_transient_for(GTK_WINDOW(self)), self->plan);
    gtk_window_close(GTK_WINDOW(self));
}

static void forget_reading(DcImportDialog *self)
{
    g_clear_pointer(&self->plan, dc_plan_unref);
    g_clear_pointer(&self->keeping, dc_change_free);
    g_clear_pointer(&self->replacing, dc_change_free);
}

/* What concerns the whole table comes before what concerns one link. */
static void append_remarks(GString *text, const DcPlan *table)
{
    g_autoptr(GPtrArray) messages = g_ptr_array_new();
    guint n_general = 0;
    for (guint i = 0; i < table->remarks->len; i++) {
        const DcRemark *remark = &g_array_index(table->remarks, DcRemark, i);
        g_ptr_array_insert(messages, remark->kind == DC_REMARK_NO_TOLERANCE ? -1 : (int)n_general++,
                           (gpointer)remark->message);
    }
    for (guint i = 0; i < MIN(messages->len, MOST_REMARKS_SHOWN); i++) {
        g_autofree char *sentence = dc_sentence(g_ptr_array_index(messages, i));
        g_string_append_printf(text, "\n△ %s", sentence);
    }
    if (messages->len > MOST_REMARKS_SHOWN)
        g_string_append_printf(g_string_append(text, "\n△"), _(" and %u more"),
                               messages->len - MOST_REMARKS_SHOWN);
}

static char *summary_of(const DcPlan *table, const char *clashes)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Links: %u. Chains: %u. Sizes are in %s."), table->n_links, table->n_chains,
                    dc_units_symbol(table->units));
    if (clashes)
        g_string_append_printf(g_string_append_c(text, '\n'),
                               _("The plan has these names already, so the new ones get a number: %s."),
                               clashes);
    append_remarks(text, table);
    return g_string_free(text, FALSE);
}

static void show_reading(DcImportDialog *self, const GError *error)
{
    const char *clashes = self->replacing ? self->replacing->losses : NULL;
    g_autoptr(DcSolution) solution = error || !self->plan ? NULL : dc_solve(self->plan);
    g_autoptr(DcScene) loops = solution ? dc_draw_loops(solution, NULL) : NULL;
    g_autofree char *summary = solution ? summary_of(self->plan, clashes) : NULL;
    if (loops)
        dc_canvas_show(self->canvas, loops, NULL);
    gtk_widget_set_child_visible(GTK_WIDGET(self->canvas), loops != NULL);
    dc_show_reading(self->fault, (DcReading){0}, error);
    gtk_label_set_text(self->summary, summary ? summary : "");
    gtk_widget_set_visible(GTK_WIDGET(self->summary), summary != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->replace), clashes != NULL);
    gtk_widget_set_sensitive(self->apply, error == NULL);
}

/* Reads the table afresh by the user's choices. Returns NULL if the file itself cannot be read. */
static DcImport *read_table(DcImportDialog *self)
{
    forget_reading(self);
    const DcPlan *target = self->document ? dc_document_plan(self->document) : NULL;
    g_autoptr(GError) error = NULL;
    DcImport *import = dc_import_new(self->bytes, &self->options, &error);
    self->plan =
        import ? dc_import_plan(import, target ? target->units : dc_import_units(import), &error) : NULL;
    g_autoptr(DcGraph) checked = self->plan ? dc_graph_new_checked(self->plan, &error) : NULL;
    if (checked && target) {
        self->keeping = dc_edit_import(target, self->plan, DC_CLASH_KEEP_BOTH, &error);
        self->replacing = dc_edit_import(target, self->plan, DC_CLASH_REPLACE, NULL);
    }
    dc_column_grid_show(self->grid, import ? import->table : NULL);
    show_reading(self, error);
    return import;
}

static void read_again(DcImportDialog *self)
{
    G_GNUC_UNUSED g_autoptr(DcImport) import = read_table(self);
}

static void on_assigned(DcImportDialog *self, guint column, guint role)
{
    g_autofree char *number = g_strdup_printf("#%u", column + 1);
    const DcAssignment made = {.column = g_string_chunk_insert_const(self->texts, number), .role = role};
    /* The last choice wins over an earlier one for the same column, or of the same role. */
    for (guint i = self->assignments->len; i-- > 0;) {
        const DcAssignment *earlier = &g_array_index(self->assignments, DcAssignment, i);
        if (earlier->column == made.column ||
            (earlier->role == made.role && !dc_column_role_may_repeat(role)))
            g_array_remove_index(self->assignments, i);
    }
    g_array_append_val(self->assignments, made);
    read_again(self);
}

static void on_sheet(DcImportDialog *self)
{
    GtkStringObject *chosen = gtk_drop_down_get_selected_item(self->sheet);
    self->options.sheet = g_string_chunk_insert_const(self->texts, gtk_string_object_get_string(chosen));
    g_array_set_size(self->assignments, 0);
    read_again(self);
}

static void on_encoding(DcImportDialog *self)
{
    self->options.encoding = encodings[gtk_drop_down_get_selected(self->encoding)].name;
    read_again(self);
}

static void on_units(DcImportDialog *self)
{
    self->options.unit = dc_units_length(gtk_drop_down_get_selected(self->units));
    read_again(self);
}

static void offer_units(DcImportDialog *self, const DcImport *import)
{
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (const char *const *label = dc_keys[DC_KEY_UNITS].labels; *label; label++)
        gtk_string_list_append(labels, _(*label));
    const gboolean stated = import->table && import->table->stated_for_sizes;
    gtk_drop_down_set_model(self->units, G_LIST_MODEL(labels));
    gtk_drop_down_set_selected(self->units, self->document && !stated
                                                ? dc_document_plan(self->document)->units
                                                : dc_import_units(import));
    g_signal_connect_swapped(self->units, "notify::selected", G_CALLBACK(on_units), self);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->units)), TRUE);
}

static void offer_sheets(DcImportDialog *self, const DcImport *import)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    for (guint i = 0; i < import->file->sheets->len; i++)
        gtk_string_list_append(names, dc_table_file_sheet(import->file, i)->name);
    gtk_drop_down_set_model(self->sheet, G_LIST_MODEL(names));
    gtk_drop_down_set_selected(self->sheet, import->sheet);
    g_signal_connect_swapped(self->sheet, "notify::selected", G_CALLBACK(on_sheet), self);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->sheet)), TRUE);
}

static void offer_encodings(DcImportDialog *self, const char *guessed)
{
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    gtk_drop_down_set_model(self->encoding, G_LIST_MODEL(labels));
    for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gtk_string_list_append(labels, _(encodings[i].label));
        if (g_strcmp0(encodings[i].name, guessed) == 0)
            gtk_drop_down_set_selected(self->encoding, i);
    }
    g_signal_connect_swapped(self->encoding, "notify::selected", G_CALLBACK(on_encoding), self);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->encoding)), TRUE);
}

static void finalize(GObject *object)
{
    DcImportDialog *self = DC_IMPORT_DIALOG(object);
    forget_reading(self);
    g_clear_object(&self->document);
    g_bytes_unref(self->bytes);
    g_array_unref(self->assignments);
    g_string_chunk_free(self->texts);
    G_OBJECT_CLASS(dc_import_dialog_parent_class)->finalize(object);
}

static void dc_import_dialog_class_init(DcImportDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_type_ensure(DC_TYPE_CANVAS);
    g_type_ensure(DC_TYPE_COLUMN_GRID);
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/import-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, DcImportDialog, canvas);
    gtk_widget_class_bind_template_child(widget_class, DcImportDialog, grid);
    gtk_widget_class_bind_template_child(widget_class, DcImportDialog, summary);
    gtk_widget_class_bind_template_child(widget_class, DcImportDialog, fault);
    gtk_widget_class_bind_template_child(widget_class, DcImportDialog, replace);
    gtk_widget_class_bind_template_child(widget_class, DcImportDialog, apply);
    gtk_widget_class_bind_template_child(widget_class, DcImportDialog, units);
    gtk_widget_class_bind_template_child(widget_class, DcImportDialog, sheet);
    gtk_widget_class_bind_template_child(widget_class, DcImportDialog, encoding);
    gtk_widget_class_bind_template_callback(widget_class, on_apply);
    gtk_widget_class_bind_template_callback(widget_class, on_assigned);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void dc_import_dialog_init(DcImportDialog *self)
{
    self->assignments = g_array_new(FALSE, FALSE, sizeof(DcAssignment));
    self->options.columns = self->assignments;
    self->texts = g_string_chunk_new(64);
    gtk_widget_init_template(GTK_WIDGET(self));
}

static void present(GtkWindow *parent, GBytes *table, DcDocument *document, DcTableOpened opened)
{
    DcImportDialog *self = g_object_new(DC_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
    self->bytes = g_bytes_ref(table);
    self->document = document ? g_object_ref(document) : NULL;
    self->opened = opened;
    if (opened)
        gtk_window_set_title(GTK_WINDOW(self), _("Open These Links?"));
    g_autoptr(DcImport) import = read_table(self);
    if (import)
        offer_units(self, import);
    if (import && import->file->sheets->len > 1)
        offer_sheets(self, import);
    if (import ? import->file->guess.best != NULL : !dc_is_zip(table))
        offer_encodings(self, import ? import->file->guess.best : NULL);
    gtk_window_present(GTK_WINDOW(self));
}

void dc_import_table(GtkWindow *parent, DcDocument *document, GBytes *table)
{
    present(parent, table, document, NULL);
}

void dc_import_table_file(GtkWindow *parent, DcDocument *document, GFile *file)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = dc_local_path(file, &error);
    g_autoptr(GBytes) bytes = path ? dc_file_read(path, &error) : NULL;
    if (bytes)
        dc_import_table(parent, document, bytes);
    else
        dc_show_file_error(parent, _("Cannot Open “%s”"), file, error);
}

void dc_open_table(GtkWindow *parent, GBytes *table, DcTableOpened opened)
{
    g_autoptr(DcImport) import = dc_import_new(table, NULL, NULL);
    g_autoptr(DcPlan) plan = import ? dc_import_plan(import, dc_import_units(import), NULL) : NULL;
    g_autoptr(DcGraph) checked = plan ? dc_graph_new_checked(plan, NULL) : NULL;
    if (checked && plan->remarks->len == 0 && !import->file->guess.best) {
        opened(parent, plan);
        return;
    }
    gtk_window_present(parent);
    present(parent, table, NULL, opened);
}
