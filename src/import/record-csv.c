#include "import/record-csv.h"

#include "import/csv.h"
#include "reference/shop.h"

#include <string.h>

/* "1,200" micrometres is as likely to be more than a thousand as to be 1.2. */
static gboolean may_be_thousands(DcCell cell, const char *text)
{
    return dc_cell_is_number(cell) && dc_cells[cell].most >= 1000 &&
           g_regex_match_simple("^[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9])(?! *mm)", text, 0, 0);
}

/* By its key or by its label, in any case and with any punctuation. */
static DcCell cell_for(DcRecordKind kind, const char *heading)
{
    g_autofree char *wanted = dc_record_key_for(heading);
    for (DcCell cell = 0; cell < DC_N_CELLS; cell++) {
        const char *const names[] = {dc_cells[cell].key, dc_cells[cell].label, _(dc_cells[cell].label)};
        for (gsize i = 0; dc_kind_has_cell(kind, cell) && i < G_N_ELEMENTS(names); i++) {
            g_autofree char *name = dc_record_key_for(names[i]);
            if (g_str_equal(name, wanted))
                return cell;
        }
    }
    return g_strv_contains(
               (const char *const[]){"notes", "remark", "remarks", "comment", "comments", "примечание", NULL},
               wanted)
               ? DC_CELL_NOTE
               : DC_N_CELLS;
}

static gboolean is_header(DcRecordKind kind, const DcCsvRow *row)
{
    for (guint i = 0; i < row->n_cells; i++)
        if (cell_for(kind, row->cells[i]) == DC_CELL_KEY || cell_for(kind, row->cells[i]) == DC_CELL_NAME)
            return TRUE;
    return FALSE;
}

static gboolean refuse_heading(DcRecordKind kind, const DcCsvRow *header, guint column, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (DcCell cell = 0; cell < DC_N_CELLS; cell++)
        if (cell != DC_CELL_SOURCES && dc_kind_has_cell(kind, cell))
            g_string_append_printf(known, known->len ? ", %s" : "%s", dc_cells[cell].key);
    return dc_fail(error, DC_ERROR_SYNTAX,
                   _("line %u, column “%s”: the table of %s has no such column; it has %s"), header->line,
                   header->cells[column], dc_record_kind_names[kind], known->str);
}

/* Fills @columns with the place of each cell in a row, or DC_NONE. */
static gboolean read_header(DcRecordKind kind, const DcCsvRow *header, guint *columns, GError **error)
{
    for (guint i = 0; i < header->n_cells; i++) {
        if (!*header->cells[i])
            continue;
        const DcCell cell = cell_for(kind, header->cells[i]);
        if (cell == DC_N_CELLS)
            return refuse_heading(kind, header, i, error);
        if (columns[cell] != DC_NONE)
            return dc_fail(error, DC_ERROR_SYNTAX, _("line %u, column “%s”: it is there twice"), header->line,
                           header->cells[i]);
        columns[cell] = i;
    }
    return TRUE;
}

static const char *text_in(const DcCsvRow *row, guint column)
{
    const char *text = dc_csv_cell(row, column);
    return *text == '\'' && dc_csv_needs_guard(text) ? text + 1 : text;
}

static DcRecord *refuse_cell(const DcCsvRow *row, DcCell cell, GError **error)
{
    g_prefix_error(error, _("line %u, column “%s”: "), row->line, dc_cells[cell].key);
    return NULL;
}

static gboolean read_cell(DcRecord *record, DcCell cell, const char *text, GError **error)
{
    return may_be_thousands(cell, text)
               ? dc_fail(
                     error, DC_ERROR_SYNTAX,
                     _("“%s” may have a separator of thousands; leave that out, or add a 0 to the decimals"),
                     text)
               : dc_record_revise(record, cell, text, error);
}

static DcRecord *read_row(DcRecordKind kind, const DcCsvRow *header, const guint *columns,
                          const DcCsvRow *row, GError **error)
{
    for (guint i = 0; i < row->n_cells; i++) {
        if (*row->cells[i] && !*dc_csv_cell(header, i)) {
            dc_fail(error, DC_ERROR_SYNTAX,
                    _("line %u, column %u: “%s” has no heading; a decimal comma among commas needs quotes"),
                    row->line, i + 1, row->cells[i]);
            return NULL;
        }
    }
    const gboolean keyed = *text_in(row, columns[DC_CELL_KEY]) != '\0';
    g_autofree char *key = dc_record_key_for(text_in(row, columns[keyed ? DC_CELL_KEY : DC_CELL_NAME]));
    const DcRecord *known = dc_shop_find(dc_shop(), kind, key);
    if (known && keyed && !g_str_equal(known->cells[DC_CELL_KEY], key))
        known = NULL;
    g_autoptr(DcRecord) record = known ? dc_record_copy(known) : dc_record_new(kind);
    if (!known && !dc_record_set(record, DC_CELL_KEY, key, error))
        return refuse_cell(row, DC_CELL_KEY, error);
    for (DcCell cell = 0; cell < DC_N_CELLS; cell++)
        if (dc_cell_is_editable(cell) && columns[cell] < row->n_written &&
            !read_cell(record, cell, text_in(row, columns[cell]), error))
            return refuse_cell(row, cell, error);
    DcCell fault = 0;
    return dc_record_check(record, &fault, error) ? g_steal_pointer(&record) : refuse_cell(row, fault, error);
}

GPtrArray *dc_records_from_csv(DcRecordKind kind, const char *text, GError **error)
{
    g_autoptr(GArray) rows = dc_csv_parse(text, error);
    if (!rows)
        return NULL;
    guint first = 0;
    while (first < rows->len && !is_header(kind, &g_array_index(rows, DcCsvRow, first)))
        first++;
    if (first + 1 >= rows->len) {
        dc_fail(error, DC_ERROR_SYNTAX,
                first == rows->len ? _("no header has a column “key” or “name”")
                                   : _("there are no rows under the header"));
        return NULL;
    }
    const DcCsvRow *header = &g_array_index(rows, DcCsvRow, first);
    g_autofree guint *columns = dc_none_array_new(DC_N_CELLS);
    if (!read_header(kind, header, columns, error))
        return NULL;

    g_autoptr(GPtrArray) records = dc_records_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = first + 1; i < rows->len; i++) {
        const DcCsvRow *row = &g_array_index(rows, DcCsvRow, i);
        DcRecord *record = read_row(kind, header, columns, row, error);
        if (!record)
            return NULL;
        g_ptr_array_add(records, record);
        if (!g_hash_table_add(seen, record->cells[DC_CELL_KEY])) {
            dc_fail(error, DC_ERROR_SYNTAX, _("line %u, column “key”: “%s” is on an earlier line too"),
                    row->line, record->cells[DC_CELL_KEY]);
            return NULL;
        }
    }
    return g_steal_pointer(&records);
}

guint dc_records_import(DcRecordKind kind, const char *path, const DcReadOptions *options, GError **error)
{
    g_autofree char *text = dc_table_file_read(path, options, error);
    g_autoptr(GPtrArray) records = text ? dc_records_from_csv(kind, text, error) : NULL;
    return records && dc_shop_save(dc_shop(), records, error) ? records->len : 0;
}

char *dc_records_csv(DcRecordKind kind, gboolean marked)
{
    const GPtrArray *rows = dc_shop_rows(dc_shop(), kind);
    GString *text = g_string_new(marked ? DC_BYTE_ORDER_MARK : "");
    for (guint line = 0; line <= rows->len; line++) {
        for (DcCell cell = 0; cell < DC_N_CELLS; cell++) {
            if (!dc_kind_has_cell(kind, cell))
                continue;
            const char *value =
                line ? dc_record_text(g_ptr_array_index(rows, line - 1), cell) : dc_cells[cell].key;
            dc_csv_append_text(text, value);
            g_string_append(text, may_be_thousands(cell, value) ? "0" : "");
            g_string_append_c(text, cell == DC_CELL_SOURCES ? '\n' : ',');
        }
    }
    return g_string_free(text, FALSE);
}
