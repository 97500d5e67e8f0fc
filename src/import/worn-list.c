#include "import/worn-list.h"

#include "import/csv.h"
#include "size/notation.h"

#include <string.h>

static void clear_part(gpointer data)
{
    g_free((char *)((DcWornPart *)data)->name);
}

/* Nothing wears by a quarter of its size and is then repaired. */
static gboolean read_size(const char *cell, const DcWornSurface *surface, DcLength *size)
{
    static const char *const signs[] = {"Ø", "ø", "⌀", "∅"};
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
        cell += g_str_has_prefix(cell, signs[i]) ? strlen(signs[i]) : 0;
    return dc_length_parse(cell, surface->units, size, NULL) &&
           ABS(*size - surface->nominal) <= surface->nominal / 4;
}

static gboolean has_number(const DcCsvRow *row)
{
    DcLength number = 0;
    for (guint i = 0; i < row->n_cells; i++)
        if (dc_length_parse(row->cells[i], DC_UNITS_MM, &number, NULL))
            return TRUE;
    return FALSE;
}

/* One column with decimal commas would split at them, and numbers with only spaces between would not split.
 */
static GArray *split(const char *text, const DcWornSurface *surface, GError **error)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    guint n_plain = 0, n_lines = 0;
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) words = g_strsplit(g_strstrip(*line), " ", -1);
        DcLength size = 0;
        guint n_sizes = 0;
        for (char **word = words; *word; word++)
            n_sizes += read_size(*word, surface, &size) ? 1 : 0;
        const gboolean whole = read_size(*line, surface, &size);
        n_plain += n_sizes > 0 || whole ? 1 : 0;
        n_lines += strpbrk(*line, "0123456789") ? 1 : 0;
        if (n_sizes > 0 && !whole)
            g_strdelimit(*line, " ", '\t');
        char *closed = g_strconcat(*line, "\t", NULL);
        g_free(*line);
        *line = closed;
    }
    g_autofree char *tabbed = g_strjoinv("\n", lines);
    return dc_csv_parse(
        2 * n_plain >= n_lines && !strpbrk(text, "\t;|\"") && !strstr(text, ", ") ? tabbed : text, error);
}

/* Part numbers may look like sizes, but not with decimals. */
static gboolean has_names(const GArray *rows, guint first, const DcWornSurface *surface)
{
    gboolean wide = FALSE, all_sizes = TRUE, all_whole = TRUE;
    for (guint i = first; i < rows->len; i++) {
        const DcCsvRow *row = &g_array_index(rows, DcCsvRow, i);
        DcLength size = 0;
        wide |= row->n_cells > 1;
        all_sizes &= read_size(row->cells[0], surface, &size);
        all_whole &= !strpbrk(row->cells[0], ".,");
    }
    return wide && (!all_sizes || (all_whole && rows->len - first > 1));
}

static void add_part(GArray *parts, const char *name, DcLength size)
{
    const DcWornPart part = {.name = *name ? g_strdup(name) : g_strdup_printf("%u", parts->len + 1),
                             .size = size};
    g_array_append_val(parts, part);
}

static gboolean starts_with_any(const char *heading, const char *const *words)
{
    g_autofree char *lower = g_utf8_strdown(heading, -1);
    while (*words && !g_str_has_prefix(lower, *words))
        words++;
    return *words != NULL;
}

static gboolean is_size_heading(const char *heading)
{
    return starts_with_any(heading, (const char *const[]){"size", "dia", "ø", "⌀", "measure", "length",
                                                          "размер", "диам", "замер", NULL});
}

static gboolean is_name_heading(const char *heading)
{
    return starts_with_any(heading, (const char *const[]){"part", "no", "№", "#", "id", "name", "serial",
                                                          "номер", "деталь", NULL}) &&
           !strpbrk(heading, "0123456789");
}

typedef struct {
    const DcCsvRow *header; /* if it says which columns are sizes */
    guint name;             /* its column, or DC_NONE */
    gboolean part_each;
} Layout;

/* A title has no cell that is a number, and a header none that could be a measurement. */
static gboolean is_above_the_parts(const DcCsvRow *row, const DcWornSurface *surface)
{
    DcLength size = 0;
    for (guint i = 0; i < row->n_cells; i++)
        if (read_size(row->cells[i], surface, &size))
            return FALSE;
    return !has_number(row) || is_name_heading(row->cells[0]);
}

/* What follows it is a part, with or without a measurement. */
static gboolean is_header(const DcCsvRow *row)
{
    for (guint i = 0; row->n_cells > 1 && i < row->n_cells; i++)
        if (is_size_heading(row->cells[i]))
            return TRUE;
    return FALSE;
}

static Layout layout_of(const GArray *rows, guint first, const DcWornSurface *surface)
{
    const DcCsvRow *above = first > 0 ? &g_array_index(rows, DcCsvRow, first - 1) : NULL;
    const gboolean headed = above && above->n_cells > 1;
    Layout layout = {.header = headed && is_header(above) ? above : NULL, .name = DC_NONE};
    for (guint i = headed ? above->n_cells : 0; i-- > 0;)
        layout.name = is_name_heading(above->cells[i]) ? i : layout.name;
    if (layout.name == DC_NONE && !(headed && is_size_heading(above->cells[0])) &&
        has_names(rows, first, surface))
        layout.name = 0;
    layout.part_each = !headed && layout.name == DC_NONE && rows->len - first == 1;
    return layout;
}

static gboolean read_row(const DcCsvRow *row, const Layout *layout, const DcWornSurface *surface,
                         GArray *parts, GError **error)
{
    DcLength least = G_MAXINT64, most = 0;
    for (guint i = 0; i < row->n_cells; i++) {
        DcLength size = 0;
        if (i == layout->name || !*row->cells[i] ||
            (layout->header && !is_size_heading(dc_csv_cell(layout->header, i))))
            continue;
        if (!read_size(row->cells[i], surface, &size))
            return dc_fail(error, DC_ERROR_SYNTAX,
                           _("line %u, column %u: “%s” is not a measurement of a size near %s"), row->line,
                           i + 1, row->cells[i], dc_length_text(surface->nominal, surface->units).text);
        if (layout->part_each)
            add_part(parts, "", size);
        least = MIN(least, size);
        most = MAX(most, size);
    }
    if (most == 0)
        return dc_fail(error, DC_ERROR_SYNTAX, _("line %u: “%s” has no measurement"), row->line,
                       row->cells[0]);
    /* One of them is more likely a number of some other kind. */
    if (!layout->part_each && most - least > surface->nominal / 50)
        return dc_fail(error, DC_ERROR_SYNTAX,
                       _("line %u: %s and %s are too far apart for one part; head the measurements “size”, "
                         "or leave the other column out"),
                       row->line, dc_length_text(least, surface->units).text,
                       dc_length_text(most, surface->units).text);
    if (!layout->part_each)
        add_part(parts, dc_csv_cell(row, layout->name), surface->wears_down ? least : most);
    return TRUE;
}

GArray *dc_worn_list_parse(const char *text, const DcWornSurface *surface, GError **error)
{
    g_autoptr(GArray) rows = split(text, surface, error);
    if (!rows)
        return NULL;
    guint first = 0;
    while (first < rows->len && is_above_the_parts(&g_array_index(rows, DcCsvRow, first), surface))
        if (is_header(&g_array_index(rows, DcCsvRow, first++)))
            break;
    if (first == rows->len) {
        dc_fail(error, DC_ERROR_SYNTAX, _("it has no measurements: give a part on each line, with its size"));
        return NULL;
    }
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(DcWornPart));
    g_array_set_clear_func(parts, clear_part);
    const Layout layout = layout_of(rows, first, surface);
    for (guint i = first; i < rows->len; i++)
        if (!read_row(&g_array_index(rows, DcCsvRow, i), &layout, surface, parts, error))
            return NULL;
    return g_steal_pointer(&parts);
}
