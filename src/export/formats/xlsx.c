#include "export/formats/grid.h"

#include "base/platform.h"
#include "draw/scene/printable.h"

#include <glib/gstdio.h>
#include <xlsxwriter.h>

#define MOST_COLUMN_WIDTH 70
/* Excel's own limit for a cell. */
#define MOST_CHARACTERS 32767

static lxw_error write_cell(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column, const DcGridCell *cell,
                            lxw_format *format)
{
    if (!cell->text)
        return worksheet_write_number(sheet, row, column, cell->number, format);
    g_autoptr(GString) text = g_string_new(NULL);
    dc_append_printable(text, cell->text);
    if (g_utf8_strlen(text->str, -1) > MOST_CHARACTERS)
        g_string_append(
            g_string_truncate(text,
                              (gsize)(g_utf8_offset_to_pointer(text->str, MOST_CHARACTERS - 1) - text->str)),
            "…");
    /* The library takes text in these tags for its own markup of rich text. */
    if (g_str_has_prefix(text->str, "<r>") && g_str_has_suffix(text->str, "</r>") &&
        text->len < MOST_CHARACTERS)
        g_string_append_c(text, ' ');
    return worksheet_write_string(sheet, row, column, text->str, format);
}

static lxw_error write_grid(lxw_workbook *book, const DcGrid *grid, lxw_format *bold)
{
    lxw_worksheet *sheet = workbook_add_worksheet(book, grid->name);
    lxw_error status = sheet ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED;
    for (guint column = 0; column < grid->n_columns && !status; column++) {
        glong width = 8;
        for (guint i = column; i < grid->cells->len && !status; i += grid->n_columns) {
            const DcGridCell *cell = dc_grid_cell(grid, i);
            width = MAX(width, cell->text ? g_utf8_strlen(cell->text, -1) : 0);
            status =
                write_cell(sheet, i / grid->n_columns, (lxw_col_t)column, cell, i == column ? bold : NULL);
        }
        worksheet_set_column(sheet, (lxw_col_t)column, (lxw_col_t)column,
                             (double)MIN(width + 2, MOST_COLUMN_WIDTH), NULL);
    }
    if (sheet)
        worksheet_freeze_panes(sheet, 1, 0);
    return status;
}

/* The library writes to a file only, so the workbook is made in a temporary one. */
typedef struct {
    const char *path;
    const DcGrid *grids;
    guint n_grids;
    lxw_error status;
} Workbook;

static void write_workbook(gpointer data)
{
    Workbook *self = data;
    g_autofree char *folder = g_path_get_dirname(self->path);
    lxw_workbook *book = workbook_new_opt(self->path, &(lxw_workbook_options){.tmpdir = folder});
    lxw_format *bold = workbook_add_format(book);
    format_set_bold(bold);
    for (guint i = 0; i < self->n_grids && !self->status; i++)
        self->status = write_grid(book, &self->grids[i], bold);
    const lxw_error closed = workbook_close(book);
    self->status = self->status ? self->status : closed;
}

GBytes *dc_grids_xlsx(const DcGrid *grids, guint n_grids, GError **error)
{
    g_autofree char *path = NULL;
    const int descriptor = g_file_open_tmp("dimchain-XXXXXX.xlsx", &path, error);
    if (descriptor < 0)
        return NULL;
    g_close(descriptor, NULL);
    /* The library prints numbers with printf, and a decimal comma would spoil the file. */
    Workbook book = {.path = path, .grids = grids, .n_grids = n_grids};
    dc_platform_run_in_c_locale(write_workbook, &book);

    char *contents = NULL;
    gsize length = 0;
    const gboolean read = book.status ? dc_fail(error, DC_ERROR_EXPORT, "%s", lxw_strerror(book.status))
                                      : g_file_get_contents(path, &contents, &length, error);
    g_unlink(path);
    return read ? g_bytes_new_take(contents, length) : NULL;
}
