#include "import/links/header.h"

#include "import/links/cells.h"
#include "import/links/roles.h"
#include "import/links/stated-units.h"

#include <string.h>

/* A header is looked for among this many rows. */
#define MOST_ROWS_ABOVE 100
/* Or among this many cells, in a very wide table. */
#define MOST_CELLS_ABOVE 10000
/* Headings, the headings under those, and units. */
#define MOST_HEADER_ROWS 3
/* With no header: a name, a nominal, two deviations and a sign. */
#define MOST_UNHEADED_FIGURES 4
/* A large table has something in at least one of this many cells. */
#define SPARSEST 10

static void set_column(DcLinkColumn *column, char *title, DcHeading heading)
{
    g_free(column->title);
    *column = (DcLinkColumn){.title = g_strdelimit(title, "\n", ' '), .heading = heading};
}

static const char *heading_in(const DcCsvRow *row, guint column)
{
    const char *text = dc_csv_cell(row, column);
    return column == 0 && row->is_comment ? text + strspn(text, "#/ ") : text;
}

static gboolean has_size_cell(const DcCsvRow *row)
{
    for (guint i = 0; i < row->n_cells; i++)
        if (dc_cell_is_size(row->cells[i]))
            return TRUE;
    return FALSE;
}

static guint count_known(const DcLinkTable *self)
{
    guint count = 0;
    for (guint i = 0; i < self->n_columns; i++)
        count += self->columns[i].heading.role != DC_COLUMN_UNUSED ? 1 : 0;
    return count;
}

static void read_one_row(DcLinkTable *self, guint index)
{
    self->header = dc_link_table_row(self, index);
    self->first_row = index + 1;
    for (guint i = 0; i < self->n_columns; i++) {
        const char *text = heading_in(self->header, i);
        const DcHeading none = {.role = DC_COLUMN_UNUSED, .doubt = DC_HEADING_CERTAIN};
        set_column(&self->columns[i], g_strdup(text), *text ? dc_heading_read(text) : none);
    }
}

static gboolean is_row_of_units(const DcLinkTable *self, const DcCsvRow *row)
{
    DcLength unit = 0;
    for (guint i = 0; i < row->n_cells; i++)
        if (dc_column_role_is_length(self->columns[i].heading.role) && dc_cell_unit(row->cells[i], &unit))
            return TRUE;
    return FALSE;
}

static void add_units(DcLinkTable *self, const DcCsvRow *row)
{
    for (guint i = 0; i < row->n_cells; i++) {
        DcHeading *heading = &self->columns[i].heading;
        if (dc_cell_unit(row->cells[i], &heading->unit) && !heading->unit &&
            dc_column_role_is_length(heading->role))
            *heading = (DcHeading){.role = DC_COLUMN_UNUSED, .doubt = DC_HEADING_CERTAIN};
    }
}

/* Lower headings leave some column to the upper ones; if not, they are a header of their own under a title.
 */
static gboolean is_row_of_lower_headings(const DcLinkTable *self, const DcCsvRow *row)
{
    guint count = 0;
    for (guint i = 0; i < row->n_cells; i++) {
        if (!*row->cells[i] || g_str_equal(row->cells[i], self->columns[i].title))
            continue;
        if (dc_heading_read(row->cells[i]).role == DC_COLUMN_UNUSED)
            return FALSE;
        count++;
    }
    return count < self->n_columns;
}

/* "Deviation" may span two columns, with "upper" and "lower" under it. */
static void add_headings(DcLinkTable *self, const DcCsvRow *row)
{
    g_autofree char *above = g_strdup("");
    for (guint i = 0; i < row->n_cells; i++) {
        DcLinkColumn *column = &self->columns[i];
        if (*column->title) {
            g_free(above);
            above = g_strdup(column->title);
        }
        if (!*row->cells[i] || g_str_equal(row->cells[i], column->title))
            continue;
        char *title = g_strstrip(g_strconcat(above, " ", row->cells[i], NULL));
        set_column(column, title, dc_heading_read(title));
    }
}

static guint count_filled(const DcCsvRow *row)
{
    guint count = 0;
    for (guint i = 0; i < row->n_cells; i++)
        count += *row->cells[i] ? 1 : 0;
    return count;
}

static void read_header(DcLinkTable *self, guint index)
{
    read_one_row(self, index);
    const guint end = MIN(index + MOST_HEADER_ROWS, self->rows->len);
    for (; self->first_row < end; self->first_row++) {
        const DcCsvRow *next = dc_link_table_row(self, self->first_row);
        if (next->is_comment || has_size_cell(next))
            return;
        if (dc_csv_row_is_rule(next) || is_row_of_units(self, next))
            add_units(self, next);
        else if (count_known(self) >= 2 && is_row_of_lower_headings(self, next))
            add_headings(self, next);
        else
            return;
    }
}

/* Two sides may give the sizes too, when their cells turn out to be limits or the links themselves. */
static gboolean may_name_sizes(const DcLinkTable *self)
{
    guint n_sides = 0;
    for (guint i = 0; i < self->n_columns; i++)
        n_sides += self->columns[i].heading.doubt == DC_HEADING_LIMIT_OR_DEVIATION ||
                           self->columns[i].heading.doubt == DC_HEADING_DEVIATION_OR_SIZE
                       ? 1
                       : 0;
    return n_sides >= 2 || dc_link_table_has_sizes(self);
}

/* From the surest sign of a header to the weakest. */
typedef enum {
    EVIDENCE_HEADINGS,         /* one of sizes, and another */
    EVIDENCE_COMMENT_HEADINGS, /* the same, behind a comment's mark */
    EVIDENCE_ONE_HEADING,      /* of sizes */
    EVIDENCE_WORDS,            /* a row of words with a row of sizes under it */
    EVIDENCE_NONE,
} Evidence;

static Evidence evidence_at(DcLinkTable *self, guint index)
{
    const DcCsvRow *row = dc_link_table_row(self, index);
    read_header(self, index);
    const guint n_known = count_known(self);
    /* A link may be called "length", and its sign is a heading too. Chains may be numbered. */
    if (has_size_cell(row) && (n_known < 3 || !dc_link_table_has(self, DC_COLUMN_NAME)) &&
        !(n_known == 2 && dc_link_table_has(self, DC_COLUMN_NAME) && dc_link_table_has_sizes(self)))
        return EVIDENCE_NONE;
    if (may_name_sizes(self) && n_known >= 2)
        return row->is_comment ? EVIDENCE_COMMENT_HEADINGS : EVIDENCE_HEADINGS;
    if (row->is_comment)
        return EVIDENCE_NONE;
    /* A title such as "Dimensions" is no header of a wider table. */
    if (may_name_sizes(self) && (count_filled(row) > 1 || self->n_columns == 1))
        return EVIDENCE_ONE_HEADING;
    const gboolean over_sizes =
        self->first_row < self->rows->len && has_size_cell(dc_link_table_row(self, self->first_row));
    return over_sizes && count_filled(row) > 1 ? EVIDENCE_WORDS : EVIDENCE_NONE;
}

/* With no header: name, size and sign; or name, nominal, upper, lower and sign. */
static void guess_columns(DcLinkTable *self)
{
    for (guint i = 0; i < self->n_columns; i++)
        set_column(&self->columns[i], g_strdup(""), (DcHeading){.role = DC_COLUMN_UNUSED});
    self->header = NULL;
    self->first_row = 0;
    while (self->first_row + 1 < self->rows->len &&
           (dc_link_table_row(self, self->first_row)->is_comment ||
            (dc_link_table_row(self, self->first_row)->n_cells == 1 &&
             !has_size_cell(dc_link_table_row(self, self->first_row)))))
        self->first_row++;

    const DcCsvRow *first = dc_link_table_row(self, self->first_row);
    guint next = 0;
    if (!dc_cell_is_size(first->cells[0]))
        self->columns[next++].heading.role = DC_COLUMN_NAME;
    const guint rest = self->n_columns - next;
    if (rest > MOST_UNHEADED_FIGURES || !dc_cell_is_size(dc_csv_cell(first, next)))
        return;
    self->columns[next++].heading.role = rest <= 2 ? DC_COLUMN_SIZE : DC_COLUMN_NOMINAL;
    if (rest > 2 && !dc_roles_are_unit_signs(self, next + 1)) {
        self->columns[next++].heading.role = DC_COLUMN_UPPER;
        self->columns[next++].heading.role = DC_COLUMN_LOWER;
    } else if (rest > 2 || (rest == 2 && dc_roles_look_like_tolerances(self, next))) {
        self->columns[next++].heading.role = DC_COLUMN_TOLERANCE;
    }
    if (next < self->n_columns)
        self->columns[next].heading.role = DC_COLUMN_SIGN;
}

static void find_header(DcLinkTable *self)
{
    Evidence best = EVIDENCE_NONE;
    guint best_row = 0;
    gboolean below_sizes = FALSE;
    const guint n_rows = MIN(MIN(self->rows->len, MOST_ROWS_ABOVE), MOST_CELLS_ABOVE / self->n_columns);
    for (guint i = 0; i < n_rows && best != EVIDENCE_HEADINGS; i++) {
        const Evidence evidence = evidence_at(self, i);
        if (evidence < best && (evidence == EVIDENCE_HEADINGS || !below_sizes)) {
            best = evidence;
            best_row = i;
        }
        below_sizes |= !dc_link_table_row(self, i)->is_comment && has_size_cell(dc_link_table_row(self, i));
    }
    if (best == EVIDENCE_NONE)
        guess_columns(self);
    else
        read_header(self, best_row);
}

static guint column_called(const DcLinkTable *self, const char *name)
{
    g_autofree char *wanted = g_utf8_casefold(name, -1);
    for (guint i = 0; i < self->n_columns; i++) {
        g_autofree char *title = g_utf8_casefold(self->columns[i].title, -1);
        if (*title && g_str_equal(title, wanted))
            return i;
    }
    guint64 number = 0;
    return g_ascii_string_to_unsigned(name + (*name == '#'), 10, 1, self->n_columns, &number, NULL)
               ? (guint)number - 1
               : DC_NONE;
}

static gboolean assign(DcLinkTable *self, const GArray *assignments, GError **error)
{
    for (guint i = 0; assignments && i < assignments->len; i++) {
        const DcAssignment *assignment = &g_array_index(assignments, DcAssignment, i);
        const guint index = column_called(self, assignment->column);
        if (index == DC_NONE)
            return dc_fail(error, DC_ERROR_PLAN, _("the table has no column “%s”"), assignment->column);
        DcLinkColumn *column = &self->columns[index];
        column->heading.role = assignment->role;
        column->heading.doubt = DC_HEADING_CERTAIN;
        column->by_hand = TRUE;
    }
    return TRUE;
}

DcLinkTable *dc_link_table_new(const char *text, const GArray *assignments, GError **error)
{
    g_autoptr(DcLinkTable) self = g_new0(DcLinkTable, 1);
    self->rows = dc_csv_parse(text, error);
    if (!self->rows)
        return NULL;
    guint width = 0;
    for (guint i = 0; i < self->rows->len; i++)
        width = MAX(width, dc_link_table_row(self, i)->is_comment ? 0 : dc_link_table_row(self, i)->n_cells);
    if (width == 0) {
        dc_fail(error, DC_ERROR_PLAN, _("the table has no rows of links"));
        return NULL;
    }
    if (width > DC_MOST_COLUMNS) {
        dc_fail(error, DC_ERROR_PLAN, _("the table has more than %d columns"), DC_MOST_COLUMNS);
        return NULL;
    }
    /* Columns are read from top to bottom, so their empty cells take time too. */
    if ((guint64)width * self->rows->len > (guint64)DC_MOST_CELLS * SPARSEST) {
        dc_fail(error, DC_ERROR_PLAN, _("the table is too large: it has %u rows and %u columns"),
                self->rows->len, width);
        return NULL;
    }
    self->n_columns = width;
    self->columns = g_new0(DcLinkColumn, width);
    find_header(self);
    if (!assign(self, assignments, error))
        return NULL;
    dc_roles_settle(self);
    dc_find_stated_units(self);
    return g_steal_pointer(&self);
}
