#include "report/table.h"

#define FIRST_BEYOND_ASCII 0x80

static void clear_row(gpointer data)
{
    g_strfreev(((DcTableRow *)data)->cells);
}

DcTable *dc_table_new(const char *title, const DcColumn *columns, guint n_columns)
{
    DcTable *self = g_new(DcTable, 1);
    *self = (DcTable){.title = g_strdup(title),
                      .columns = g_memdup2(columns, n_columns * sizeof(DcColumn)),
                      .n_columns = n_columns,
                      .rows = g_array_new(FALSE, FALSE, sizeof(DcTableRow))};
    g_array_set_clear_func(self->rows, clear_row);
    return self;
}

void dc_table_free(DcTable *self)
{
    g_free(self->title);
    g_free(self->columns);
    g_array_unref(self->rows);
    g_free(self);
}

void dc_table_add(DcTable *self, DcRowKind kind, const char *const *cells)
{
    const guint count = kind == DC_ROW_HEADING ? 1 : self->n_columns;
    const DcTableRow row = {.kind = kind, .cells = g_new0(char *, count + 1)};
    for (guint i = 0; i < count; i++)
        row.cells[i] = g_strdup(cells[i]);
    g_array_append_val(self->rows, row);
}

/* In a terminal's columns. */
static guint character_width(gunichar character)
{
    if (character < FIRST_BEYOND_ASCII)
        return 1;
    if (g_unichar_iszerowidth(character))
        return 0;
    return g_unichar_iswide(character) ? 2 : 1;
}

static guint width_of(const char *text)
{
    guint width = 0;
    for (const char *c = text; *c; c = g_utf8_next_char(c))
        width += character_width(g_utf8_get_char(c));
    return width;
}

static void append_spaces(GString *text, guint count)
{
    for (; count > 0; count--)
        g_string_append_c(text, ' ');
}

static void append_cell(GString *text, const char *cell, guint width, gboolean numeric)
{
    const guint padding = width - MIN(width_of(cell), width);
    append_spaces(text, 2 + (numeric ? padding : 0));
    dc_append_printable(text, cell);
    append_spaces(text, numeric ? 0 : padding);
}

static void end_line(GString *text)
{
    while (text->str[text->len - 1] == ' ')
        g_string_truncate(text, text->len - 1);
    g_string_append_c(text, '\n');
}

void dc_table_append_text(const DcTable *self, GString *text)
{
    g_autofree guint *widths = g_new0(guint, self->n_columns + 1);
    for (guint column = 0; column < self->n_columns; column++) {
        widths[column] = width_of(self->columns[column].title);
        for (guint i = 0; i < self->rows->len; i++) {
            const DcTableRow *row = &g_array_index(self->rows, DcTableRow, i);
            const guint width = row->kind == DC_ROW_HEADING ? 0 : width_of(row->cells[column]);
            widths[column] = MAX(widths[column], width);
        }
    }

    g_string_append_printf(text, *self->title ? "%s\n " : " ", self->title);
    for (guint column = 0; column < self->n_columns; column++)
        append_cell(text, self->columns[column].title, widths[column], self->columns[column].numeric);
    end_line(text);
    for (guint i = 0; i < self->rows->len; i++) {
        const DcTableRow *row = &g_array_index(self->rows, DcTableRow, i);
        g_string_append(text, row->kind == DC_ROW_FAILING ? "!" : " ");
        if (row->kind == DC_ROW_HEADING)
            dc_append_printable(text, row->cells[0]);
        for (guint column = 0; row->kind != DC_ROW_HEADING && column < self->n_columns; column++)
            append_cell(text, row->cells[column], widths[column], self->columns[column].numeric);
        end_line(text);
    }
}

DcTable *dc_table_without_empty_columns(const DcTable *self)
{
    g_autoptr(GArray) used = dc_indices_new();
    g_autofree DcColumn *columns = g_new(DcColumn, self->n_columns + 1);
    for (guint column = 0; column < self->n_columns; column++) {
        gboolean any = column == 0;
        for (guint i = 0; i < self->rows->len && !any; i++)
            any = g_array_index(self->rows, DcTableRow, i).kind != DC_ROW_HEADING &&
                  *g_array_index(self->rows, DcTableRow, i).cells[column];
        columns[used->len] = self->columns[column];
        if (any)
            dc_indices_add(used, column);
    }
    DcTable *copy = dc_table_new(self->title, columns, used->len);
    g_autofree const char **cells = g_new0(const char *, used->len + 1);
    for (guint i = 0; i < self->rows->len; i++) {
        const DcTableRow *row = &g_array_index(self->rows, DcTableRow, i);
        for (guint j = 0; j < (row->kind == DC_ROW_HEADING ? 1 : used->len); j++)
            cells[j] = row->cells[dc_index(used, j)];
        dc_table_add(copy, row->kind, cells);
    }
    return copy;
}
