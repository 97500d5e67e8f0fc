#include "import/links/row-kinds.h"

#include <string.h>

const char *dc_row_first_text(const DcCsvRow *row)
{
    guint column = 0;
    while (!*row->cells[column])
        column++;
    return row->cells[column];
}

static gboolean has_size(const DcCsvRow *row)
{
    for (guint i = 0; i < row->n_cells; i++)
        if (dc_cell_is_size(row->cells[i]))
            return TRUE;
    return FALSE;
}

static gboolean gives_signs(DcColumnRole role)
{
    return role == DC_COLUMN_SIGN || role == DC_COLUMN_COEFFICIENT || role == DC_COLUMN_CHAIN_SIGNS;
}

/* What a row's own cells say of it. */
typedef struct {
    const char *sign; /* as written; NULL if it has none */
    gboolean marked_closing;
    DcRowName name;
} Clues;

static Clues clues_in(const DcLinkTable *table, const DcCsvRow *row)
{
    Clues clues = {.name = dc_cell_row_name(dc_row_first_text(row))};
    for (guint i = 0; i < MIN(table->n_columns, row->n_cells); i++) {
        const DcColumnRole role = table->columns[i].heading.role;
        DcSign sign = {0};
        const gboolean is_sign =
            (gives_signs(role) || role == DC_COLUMN_KIND) && dc_cell_sign(row->cells[i], &sign);
        clues.marked_closing |= is_sign && sign.closing;
        if (is_sign && role != DC_COLUMN_KIND)
            clues.sign = row->cells[i];
        if ((role == DC_COLUMN_NAME || role == DC_COLUMN_NOTE) && clues.name == DC_NAME_OF_PART)
            clues.name = dc_cell_row_name(row->cells[i]);
    }
    return clues;
}

static gboolean is_lone_text(const DcLinkTable *table, const DcCsvRow *row)
{
    const char *first = dc_row_first_text(row);
    return table->n_columns > 1 && first == row->cells[row->n_cells - 1] && !dc_cell_is_size(first);
}

/* One word alone is more likely a link whose size was forgotten. */
static gboolean is_sentence(const char *text)
{
    return strchr(text, ' ') || g_unichar_iswide(g_utf8_get_char(text)) || g_str_has_suffix(text, ":");
}

typedef struct {
    const DcLinkTable *table;
    gboolean has_signs;
    guint last_part;    /* the last row that can only be a link */
    gboolean required;  /* some row is plainly the requirement */
    gboolean below_sum; /* the rows from here on sum up, unless they have a sign */
} Survey;

static Survey survey_of(const DcLinkTable *table)
{
    Survey survey = {.table = table};
    for (guint i = 0; i < table->n_columns; i++)
        survey.has_signs |= gives_signs(table->columns[i].heading.role);
    for (guint i = table->first_row; i < table->rows->len; i++) {
        const DcCsvRow *row = dc_link_table_row(table, i);
        if (row->is_comment || dc_csv_row_is_rule(row) || is_lone_text(table, row))
            continue;
        const Clues clues = clues_in(table, row);
        survey.required |= clues.marked_closing || (clues.name == DC_NAME_OF_REQUIREMENT && !clues.sign);
        if (clues.name == DC_NAME_OF_PART && !clues.marked_closing)
            survey.last_part = i;
    }
    return survey;
}

/* A link may be called "Total length", so a row that has a sign is a sum only at the table's foot. */
static DcRowKind kind_of_total(Survey *survey, Clues clues, guint index)
{
    const gboolean at_foot = index > survey->last_part;
    if (clues.sign)
        return at_foot && (clues.name == DC_NAME_OF_TOTAL || strpbrk(clues.sign, "0123456789"))
                   ? DC_ROW_IS_LEFT_OUT
                   : DC_ROW_IS_LINK;
    if (!survey->has_signs && clues.name != DC_NAME_OF_TOTAL && !at_foot)
        return DC_ROW_IS_LINK;
    survey->below_sum = TRUE;
    return survey->has_signs ? DC_ROW_IS_NOTHING : DC_ROW_IS_LEFT_OUT;
}

static DcRowKind kind_of_full_row(Survey *survey, guint index)
{
    const Clues clues = clues_in(survey->table, dc_link_table_row(survey->table, index));
    if (clues.marked_closing)
        return DC_ROW_IS_LINK;
    switch (clues.name) {
    case DC_NAME_OF_TOTAL:
    case DC_NAME_OF_TOTAL_OR_PART:
        return kind_of_total(survey, clues, index);
    case DC_NAME_OF_REQUIREMENT:
        return clues.sign ? DC_ROW_IS_LINK : DC_ROW_IS_REQUIREMENT;
    case DC_NAME_OF_RESULT:
        /* In the middle of a table with no signs, "Clearance" is a bearing's. */
        if (clues.sign || (!survey->has_signs && index < survey->last_part && !survey->below_sum))
            return DC_ROW_IS_LINK;
        if (survey->required || survey->below_sum)
            return DC_ROW_IS_LEFT_OUT;
        survey->required = TRUE;
        return DC_ROW_IS_RESULT;
    case DC_NAME_OF_PART:
        break;
    }
    return survey->below_sum && !clues.sign ? DC_ROW_IS_LEFT_OUT : DC_ROW_IS_LINK;
}

DcRowMeaning *dc_rows_classify(const DcLinkTable *table)
{
    DcRowMeaning *meanings = g_new0(DcRowMeaning, table->rows->len);
    Survey survey = survey_of(table);
    DcRowMeaning current = {0};
    for (guint i = 0; i < table->rows->len; i++) {
        const DcCsvRow *row = dc_link_table_row(table, i);
        const gboolean lone = is_lone_text(table, row), above = i < table->first_row;
        DcSign section;
        current.kind = DC_ROW_IS_NOTHING;
        if (lone && !survey.has_signs && dc_cell_section(dc_row_first_text(row), &section))
            current = (DcRowMeaning){.kind = DC_ROW_IS_NOTHING, .in_section = TRUE, .section = section};
        else if (dc_csv_row_is_rule(row) || (above && table->header && row >= table->header))
            current.kind = DC_ROW_IS_NOTHING;
        /* A requirement is often written above the links. */
        else if (row->is_comment || above)
            current.kind = row->n_cells > 1 && has_size(row) ? DC_ROW_IS_LEFT_OUT : DC_ROW_IS_NOTHING;
        else if (lone && (is_sentence(dc_row_first_text(row)) ||
                          dc_cell_row_name(dc_row_first_text(row)) == DC_NAME_OF_TOTAL))
            current.kind = i < survey.last_part ? DC_ROW_IS_LEFT_OUT : DC_ROW_IS_NOTHING;
        else
            current.kind =
                current.in_section && current.section.closing ? DC_ROW_IS_LINK : kind_of_full_row(&survey, i);
        meanings[i] = current;
    }
    return meanings;
}
