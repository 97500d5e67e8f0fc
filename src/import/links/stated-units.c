#include "import/links/stated-units.h"

#include "import/links/cells.h"

#include <string.h>

/* The title "Tolerance stack in inches" speaks of the whole table. */
static gboolean speaks_of_tolerances(const char *word)
{
    return dc_heading_read(word).role == DC_COLUMN_TOLERANCE && g_ascii_strcasecmp(word, "tolerance") != 0;
}

/* The unit in "25 mm shaft" is that number's, and "in" is a unit only at the end, as in "Units: in". */
static void read_clause(DcLinkTable *table, const char *clause)
{
    g_auto(GStrv) words = g_strsplit_set(clause, " :=()[]", -1);
    DcLength unit = 0;
    gboolean of_sizes = FALSE, of_tolerances = FALSE, after_number = FALSE;
    for (char **word = words; *word; word++) {
        DcLength named = 0;
        if (!**word)
            continue;
        const gboolean is_last = !word[1] || (!*word[1] && !word[2]);
        if (dc_cell_unit(*word, &named) && named && !after_number &&
            (is_last || g_ascii_strcasecmp(*word, "in") != 0))
            unit = named;
        of_tolerances |= speaks_of_tolerances(*word);
        of_sizes |= dc_heading_read(*word).role == DC_COLUMN_SIZE;
        after_number = g_ascii_isdigit((*word)[strlen(*word) - 1]);
    }
    if (unit && !of_sizes && (of_tolerances || unit < DC_MM))
        table->stated_for_tolerances = unit;
    else if (unit)
        table->stated_for_sizes = unit;
}

void dc_find_stated_units(DcLinkTable *table)
{
    for (guint i = 0; i < table->rows->len; i++) {
        const DcCsvRow *row = dc_link_table_row(table, i);
        const gboolean above = table->header ? row < table->header : i < table->first_row;
        if (!above && !row->is_comment && (i < table->first_row || row->n_cells > 1 || table->n_columns == 1))
            continue;
        /* "Units" may have a cell to itself, with "inch" in the next. */
        g_autofree char *text = g_strjoinv(row->n_cells == 2 ? " " : ";", row->cells);
        g_auto(GStrv) clauses = g_strsplit_set(text, ",;", -1);
        for (char **clause = clauses; *clause; clause++)
            read_clause(table, g_strstrip(*clause));
    }
}
