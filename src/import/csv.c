#include "import/csv.h"

#include <string.h>

/* Newer GLib's g_str_has_prefix() measures its whole text, which here is the rest of the file. */
static gboolean starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* "#" alone heads a column of numbers, and "#REF!" is a spreadsheet's error. */
static gboolean starts_comment(const char *text)
{
    if (*text != '#')
        return starts_with(text, "//");
    const gsize code = strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    const gboolean is_error =
        code > 0 && (text[code + 1] == '!' || text[code + 1] == '?' || starts_with(text, "#N/A"));
    return !is_error && !g_ascii_isdigit(text[1]) && !(text[1] && strchr("\t;|,", text[1]));
}

/* A comma may be a decimal mark, so any other delimiter wins if it is on most lines. */
static char guess_delimiter(const char *text)
{
    static const char candidates[] = "\t;|,";
    guint lines_with[sizeof candidates] = {0}, n_lines = 0, seen = 0;
    gboolean quoted = FALSE;
    for (const char *c = text; c == text || c[-1]; c++) {
        if (!quoted && (c == text || c[-1] == '\n') && starts_comment(c))
            c += strcspn(c, "\n");
        /* An inch mark at the end of a cell opens no quote. */
        if (*c == '"' && (quoted || c == text || strchr("\t;|,\n\"", c[-1])))
            quoted = !quoted;
        if (*c && !quoted && strchr(candidates, *c))
            seen |= 1U << (strchr(candidates, *c) - candidates);
        if (*c && (*c != '\n' || quoted))
            continue;
        n_lines += seen ? 1 : 0;
        for (gsize i = 0; candidates[i]; i++)
            lines_with[i] += seen >> i & 1;
        seen = 0;
    }
    for (gsize i = 0; candidates[i]; i++)
        if (2 * lines_with[i] > n_lines)
            return candidates[i];
    return ',';
}

static gboolean is_invisible(gunichar character)
{
    return g_unichar_isspace(character) || g_unichar_type(character) == G_UNICODE_FORMAT;
}

/* Text that was copied from a page brings spaces of all kinds with it. */
static char *trimmed(GString *cell)
{
    g_string_replace(cell, "\u00a0", " ", 0);
    const char *start = cell->str, *end = cell->str + cell->len;
    while (start < end && is_invisible(g_utf8_get_char(start)))
        start = g_utf8_next_char(start);
    while (start < end && is_invisible(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    char *text = g_strndup(start, (gsize)(end - start));
    g_string_free(cell, TRUE);
    return text;
}

/* Leaves @at on the delimiter or line end after the cell. Returns NULL if its quote is never closed. */
static char *read_cell(const char **at, char delimiter, gboolean in_comment, guint *line)
{
    GString *cell = g_string_new(NULL);
    *at += strspn(*at, " ");
    /* A comment's quote need not be closed, and must not swallow the rows under it. */
    if (**at == '"' && (!in_comment || (*at)[1 + strcspn(*at + 1, "\"\n")] == '"')) {
        for (++*at; **at != '"' || (*at)[1] == '"'; ++*at) {
            if (!**at)
                return g_string_free(cell, TRUE);
            *line += **at == '\n';
            *at += **at == '"';
            g_string_append_c(cell, **at);
        }
        ++*at;
    }
    while (**at && **at != delimiter && **at != '\n')
        g_string_append_c(cell, *(*at)++);
    return trimmed(cell);
}

static void clear_row(gpointer data)
{
    g_strfreev(((DcCsvRow *)data)->cells);
}

GArray *dc_csv_parse(const char *text, GError **error)
{
    guint line = 1, n_kept = 0;
    char delimiter = guess_delimiter(text);
    /* Excel's own hint. */
    if (g_ascii_strncasecmp(text, "sep=", 4) == 0 && text[4] && (guchar)text[4] < 0x80 && text[5] == '\n') {
        delimiter = text[4];
        text += 6;
        line++;
    }

    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(DcCsvRow));
    g_array_set_clear_func(rows, clear_row);
    for (const char *at = text; *at; line++) {
        DcCsvRow row = {
            .line = line, .delimiter = delimiter, .is_comment = starts_comment(at + strspn(at, " \""))};
        g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
        for (gboolean more = TRUE; more; at += *at != '\0') {
            char *cell = read_cell(&at, delimiter, row.is_comment, &line);
            if (!cell) {
                dc_fail(error, DC_ERROR_SYNTAX, _("line %u: a quote is never closed"), row.line);
                return NULL;
            }
            g_ptr_array_add(cells, cell);
            row.n_cells = *cell ? cells->len : row.n_cells;
            if (n_kept + cells->len > DC_MOST_CELLS) {
                dc_fail(error, DC_ERROR_SYNTAX, _("line %u: the table has more than %d cells"), row.line,
                        DC_MOST_CELLS);
                return NULL;
            }
            more = *at == delimiter;
        }
        if (row.n_cells == 0)
            continue;
        n_kept += row.n_cells;
        row.n_written = cells->len;
        g_ptr_array_set_size(cells, (int)row.n_cells);
        g_ptr_array_add(cells, NULL);
        row.cells = (GStrv)g_ptr_array_steal(cells, NULL);
        g_array_append_val(rows, row);
    }
    return g_steal_pointer(&rows);
}

const char *dc_csv_cell(const DcCsvRow *row, guint column)
{
    return column < row->n_cells ? row->cells[column] : "";
}

gboolean dc_csv_row_is_rule(const DcCsvRow *row)
{
    for (guint i = 0; i < row->n_cells; i++)
        for (const char *at = row->cells[i]; *at; at = g_utf8_next_char(at))
            if (!g_utf8_strchr("-–—=_:`[]() ", -1, g_utf8_get_char(at)))
                return FALSE;
    return TRUE;
}

gboolean dc_csv_needs_guard(const char *text)
{
    text += strspn(text, "' \t\r\n");
    return *text && strchr("=+-@", *text);
}

void dc_csv_append_text(GString *text, const char *cell)
{
    g_autoptr(GString) body = g_string_new(dc_csv_needs_guard(cell) ? "'" : "");
    g_string_replace(g_string_append(body, cell), "\"", "\"\"", 0);
    g_string_append_printf(text, strpbrk(cell, "\",;|\t\r\n") ? "\"%s\"" : "%s", body->str);
}
