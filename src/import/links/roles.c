#include "import/links/roles.h"

#include "import/links/cells.h"
#include "import/links/figures.h"
#include "size/notation.h"

#include <math.h>
#include <string.h>

/* Two deviations and two limits; further such columns are repeats, which are not used. */
#define MOST_SIDES 4
#define CLEAR_MARGIN 3

/* How many of a column's cells are of each kind. Comments and totals are left out. */
typedef struct {
    guint n_rows;
    guint n_filled;
    guint n_sizes;
    guint n_figures;
    guint n_numbers;
    guint n_negative;  /* numbers */
    guint n_fractions; /* numbers between 0 and 1 */
    guint n_signs;     /* numbers among them */
    guint n_unit_signs;
    guint n_closing;
    gboolean repeats;
} Census;

static gboolean is_link_row(const DcCsvRow *row)
{
    return !row->is_comment && !dc_csv_row_is_rule(row) &&
           dc_cell_row_name(row->cells[0]) != DC_NAME_OF_TOTAL;
}

static gboolean number_in(const DcCsvRow *row, guint column, double *number)
{
    g_autofree char *plain = dc_figure_plain(dc_csv_cell(row, column), &(DcNumberStyle){0}, NULL);
    return plain && dc_factor_parse(plain, number, NULL);
}

static void count_cell(Census *census, const DcCsvRow *row, guint column)
{
    const char *text = dc_csv_cell(row, column);
    double number = 0;
    const gboolean is_number = number_in(row, column, &number);
    DcSign sign;
    const gboolean is_sign = dc_cell_sign(text, &sign);
    census->n_filled++;
    census->n_sizes += is_number || dc_cell_is_size(text) ? 1 : 0;
    census->n_figures += dc_cell_is_figure(text) ? 1 : 0;
    census->n_numbers += is_number ? 1 : 0;
    census->n_negative += number < 0 ? 1 : 0;
    census->n_fractions += is_number && number >= 0 && number < 1 ? 1 : 0;
    census->n_signs += is_sign ? 1 : 0;
    census->n_unit_signs +=
        is_sign && fabs(sign.coefficient) <= 1 && !(fabs(fmod(sign.coefficient, 1)) > 0) ? 1 : 0;
    census->n_closing += sign.closing ? 1 : 0;
}

static Census census_of(const DcLinkTable *table, guint column)
{
    Census census = {0};
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = table->first_row; i < table->rows->len; i++) {
        const DcCsvRow *row = dc_link_table_row(table, i);
        const gboolean filled = *dc_csv_cell(row, column) != '\0';
        /* A remark under the table has one cell. */
        if ((row->n_cells == 1 && table->n_columns > 1) || (filled && !is_link_row(row)))
            continue;
        census.n_rows++;
        if (!filled)
            continue;
        count_cell(&census, row, column);
        census.repeats |= !g_hash_table_add(seen, row->cells[column]);
    }
    return census;
}

gboolean dc_roles_are_unit_signs(const DcLinkTable *table, guint column)
{
    const Census census = census_of(table, column);
    return census.n_unit_signs == census.n_filled && census.n_numbers < census.n_filled;
}

gboolean dc_roles_look_like_tolerances(const DcLinkTable *table, guint column)
{
    const Census census = census_of(table, column);
    return census.n_filled > 0 && census.n_figures == census.n_filled &&
           (census.n_fractions == census.n_filled || census.n_signs < census.n_filled);
}

static DcHeading *heading_of(const DcLinkTable *table, guint column)
{
    return &table->columns[column].heading;
}

/* The first column of @role that is left in @doubt, or DC_NONE. */
static guint doubtful(const DcLinkTable *table, DcColumnRole role, DcHeadingDoubt doubt)
{
    for (guint i = 0; i < table->n_columns; i++)
        if (heading_of(table, i)->role == role && heading_of(table, i)->doubt == doubt)
            return i;
    return DC_NONE;
}

static guint nominal_column(const DcLinkTable *table)
{
    const guint nominal = dc_link_table_column(table, DC_COLUMN_NOMINAL);
    return nominal != DC_NONE ? nominal : dc_link_table_column(table, DC_COLUMN_SIZE);
}

static gboolean has_sizes_besides(DcLinkTable *table, guint column)
{
    const DcColumnRole role = heading_of(table, column)->role;
    heading_of(table, column)->role = DC_COLUMN_UNUSED;
    const gboolean others = dc_link_table_has_sizes(table) ||
                            doubtful(table, DC_COLUMN_MINUS, DC_HEADING_DEVIATION_OR_SIZE) != DC_NONE ||
                            doubtful(table, DC_COLUMN_LOWER, DC_HEADING_LIMIT_OR_DEVIATION) != DC_NONE;
    heading_of(table, column)->role = role;
    return others;
}

/* "Dimension" may head the names, "±" the signs, and "type" anything. */
static void settle_by_cells(DcLinkTable *table, guint column)
{
    DcHeading *heading = heading_of(table, column);
    if (heading->role != DC_COLUMN_SIZE && heading->role != DC_COLUMN_SYMMETRIC &&
        heading->role != DC_COLUMN_KIND)
        return;
    const Census census = census_of(table, column);
    if (heading->doubt == DC_HEADING_SIZE_OR_STATISTIC) {
        heading->role = DC_COLUMN_UNUSED;
        heading->role = dc_link_table_has_sizes(table) ? DC_COLUMN_UNUSED : DC_COLUMN_SIZE;
    } else if (heading->role == DC_COLUMN_SIZE) {
        const gboolean numbered = heading->doubt == DC_HEADING_SIZE_OR_NAME &&
                                  census.n_numbers == census.n_filled &&
                                  dc_link_table_has(table, DC_COLUMN_NOMINAL);
        if (numbered || (2 * census.n_sizes < census.n_filled && has_sizes_besides(table, column)))
            heading->role = DC_COLUMN_NAME;
    } else if (heading->role == DC_COLUMN_SYMMETRIC) {
        if (census.n_filled > 0 && census.n_unit_signs == census.n_filled &&
            (census.n_numbers < census.n_filled || census.n_negative > 0))
            heading->role = DC_COLUMN_SIGN;
    } else if (census.n_signs > census.n_closing && !dc_link_table_has(table, DC_COLUMN_SIGN)) {
        heading->role = DC_COLUMN_SIGN;
    } else if (census.n_closing == 0) {
        heading->role = DC_COLUMN_UNUSED;
    }
}

/* Limits lie about their nominals, and deviations about zero. The two sides are of one kind, so all the
 * columns in doubt decide together. */
static gboolean holds_limits(const DcLinkTable *table, guint column, guint nominals)
{
    double from_nominal = 0, from_zero = 0;
    const DcHeading *own = heading_of(table, column);
    const gboolean like_limit = own->role == DC_COLUMN_MIN || own->role == DC_COLUMN_MAX;
    for (guint side = 0; side < table->n_columns; side++) {
        const DcHeading *other = heading_of(table, side);
        if (other->doubt != DC_HEADING_LIMIT_OR_DEVIATION ||
            like_limit != (other->role == DC_COLUMN_MIN || other->role == DC_COLUMN_MAX))
            continue;
        for (guint i = table->first_row; i < table->rows->len; i++) {
            const DcCsvRow *row = dc_link_table_row(table, i);
            double nominal = 0, value = 0;
            if (is_link_row(row) && number_in(row, nominals, &nominal) && number_in(row, side, &value)) {
                /* An upper limit below the nominal, or a lower one above it, is rare enough to count double.
                 */
                const gboolean upper = other->role == DC_COLUMN_UPPER || other->role == DC_COLUMN_MAX;
                const double beyond = nominal >= 0 ? value - nominal : fabs(value) - fabs(nominal);
                from_nominal += fabs(beyond) * (upper == (beyond >= 0) ? 1 : 2);
                from_zero += fabs(value);
            }
        }
    }
    const gboolean comparable = (own->unit == 0 || own->unit >= DC_MM) && from_nominal + from_zero > 0;
    if (!comparable)
        return like_limit;
    /* The heading's own sense stands unless the numbers are clearly against it. */
    return like_limit ? from_nominal < CLEAR_MARGIN * from_zero : CLEAR_MARGIN * from_nominal < from_zero;
}

static gboolean has_tolerance_column(const DcLinkTable *table)
{
    static const DcColumnRole roles[] = {DC_COLUMN_UPPER,     DC_COLUMN_LOWER,     DC_COLUMN_MINUS,
                                         DC_COLUMN_SYMMETRIC, DC_COLUMN_TOLERANCE, DC_COLUMN_CLASS,
                                         DC_COLUMN_WIDTH};
    for (gsize i = 0; i < G_N_ELEMENTS(roles); i++)
        if (dc_link_table_has(table, roles[i]))
            return TRUE;
    return FALSE;
}

static void settle_position(DcLinkTable *table)
{
    const guint plus = doubtful(table, DC_COLUMN_UPPER, DC_HEADING_DEVIATION_OR_SIZE);
    const guint minus = doubtful(table, DC_COLUMN_MINUS, DC_HEADING_DEVIATION_OR_SIZE);
    /* A German parts list starts with "Pos.", which is no plus unless a minus goes with it. */
    if (plus != DC_NONE && g_ascii_strncasecmp(table->columns[plus].title, "pos", strlen("pos")) == 0 &&
        (minus == DC_NONE || g_ascii_strncasecmp(table->columns[minus].title, "neg", strlen("neg")) != 0))
        *heading_of(table, plus) = (DcHeading){.role = DC_COLUMN_NOTE, .doubt = DC_HEADING_CERTAIN};
}

static void settle_sides(DcLinkTable *table)
{
    const guint nominals = nominal_column(table);
    const guint plus = doubtful(table, DC_COLUMN_UPPER, DC_HEADING_DEVIATION_OR_SIZE);
    const guint minus = doubtful(table, DC_COLUMN_MINUS, DC_HEADING_DEVIATION_OR_SIZE);
    if (!dc_link_table_has_sizes(table) && plus != DC_NONE && minus != DC_NONE) {
        heading_of(table, plus)->role = DC_COLUMN_INCREASING;
        heading_of(table, minus)->role = DC_COLUMN_DECREASING;
    }
    const gboolean toleranced = has_tolerance_column(table);
    g_autofree gboolean *limits = g_new0(gboolean, table->n_columns);
    for (guint i = 0, n_sides = 0; i < table->n_columns && n_sides < MOST_SIDES; i++) {
        if (heading_of(table, i)->doubt != DC_HEADING_LIMIT_OR_DEVIATION)
            continue;
        limits[i] = nominals == DC_NONE || holds_limits(table, i, nominals);
        n_sides++;
    }
    for (guint i = 0; i < table->n_columns; i++) {
        DcHeading *heading = heading_of(table, i);
        const gboolean upper = heading->role == DC_COLUMN_UPPER || heading->role == DC_COLUMN_MAX;
        if (heading->doubt != DC_HEADING_LIMIT_OR_DEVIATION)
            continue;
        if (limits[i]) {
            heading->role = upper ? DC_COLUMN_MAX : DC_COLUMN_MIN;
        } else if (!toleranced) {
            heading->role = upper ? DC_COLUMN_UPPER : DC_COLUMN_LOWER;
            heading->doubt = DC_HEADING_SIGNED_OR_NOT;
        }
    }
}

/* The first column of names that can tell the links apart, or else of notes. The rest become notes. */
static void choose_names(DcLinkTable *table)
{
    static const DcColumnRole preferred[] = {DC_COLUMN_NAME, DC_COLUMN_NOTE, DC_COLUMN_UNUSED};
    const gboolean may_repeat = dc_link_table_has(table, DC_COLUMN_CHAIN);
    guint chosen = DC_NONE, fallback = DC_NONE;
    for (guint i = 0; i < table->n_columns && chosen == DC_NONE; i++)
        if (heading_of(table, i)->role == DC_COLUMN_NAME && table->columns[i].by_hand)
            chosen = i;
    for (gsize rank = 0; rank < G_N_ELEMENTS(preferred) && table->header; rank++) {
        for (guint i = 0; i < table->n_columns && chosen == DC_NONE; i++) {
            if (heading_of(table, i)->role != preferred[rank] || table->columns[i].by_hand)
                continue;
            const Census census = census_of(table, i);
            const gboolean unknown = preferred[rank] == DC_COLUMN_UNUSED;
            if (census.n_filled == 0 || (unknown && (i > 0 || census.n_sizes + census.n_signs > 0)))
                continue;
            chosen = may_repeat || !census.repeats ? i : DC_NONE;
            fallback = fallback == DC_NONE && preferred[rank] == DC_COLUMN_NAME ? i : fallback;
        }
    }
    chosen = chosen == DC_NONE ? fallback : chosen;
    for (guint i = 0; i < table->n_columns && chosen != DC_NONE; i++)
        if (heading_of(table, i)->role == DC_COLUMN_NAME || i == chosen)
            heading_of(table, i)->role = i == chosen ? DC_COLUMN_NAME : DC_COLUMN_NOTE;
}

static gboolean gives_tolerances(const DcLinkTable *table)
{
    const guint sizes = nominal_column(table);
    if (has_tolerance_column(table) || dc_link_table_has(table, DC_COLUMN_MIN))
        return TRUE;
    const Census census = sizes == DC_NONE ? (Census){0} : census_of(table, sizes);
    return census.n_numbers < census.n_sizes;
}

/* A column under an unknown heading is a chain if it holds signs. Other numbers could as well be tolerances
 * or anything else, unless the table has its tolerances and they are signed or leave links out. */
static void find_chains(DcLinkTable *table)
{
    if (dc_link_table_has(table, DC_COLUMN_SIGN) || dc_link_table_has(table, DC_COLUMN_COEFFICIENT) ||
        dc_link_table_has(table, DC_COLUMN_INCREASING) || dc_link_table_has(table, DC_COLUMN_CHAIN))
        return;
    const gboolean toleranced = gives_tolerances(table);
    for (guint i = 0; i < table->n_columns; i++) {
        if (heading_of(table, i)->doubt != DC_HEADING_UNKNOWN ||
            heading_of(table, i)->role != DC_COLUMN_UNUSED)
            continue;
        const Census census = census_of(table, i);
        const gboolean signed_cells = census.n_numbers < census.n_filled || census.n_negative > 0;
        const gboolean units = census.n_unit_signs == census.n_filled && census.n_fractions < census.n_filled;
        const gboolean is_chain =
            units ? signed_cells || toleranced
                  : toleranced && (signed_cells || (census.n_unit_signs > census.n_fractions &&
                                                    census.n_filled < census.n_rows));
        if (census.n_filled > 0 && census.n_signs == census.n_filled && is_chain)
            heading_of(table, i)->role = DC_COLUMN_CHAIN_SIGNS;
    }
}

/* Of two columns with one role, the user's choice counts, or else the first. */
static void drop_repeats(DcLinkTable *table)
{
    g_autofree guint *holder = dc_none_array_new(DC_N_COLUMN_ROLES);
    for (guint i = 0; i < table->n_columns; i++) {
        DcColumnRole role = heading_of(table, i)->role;
        if (dc_column_role_may_repeat(role))
            continue;
        role = role == DC_COLUMN_MINUS ? DC_COLUMN_LOWER : role;
        guint loser = i;
        if (holder[role] == DC_NONE || (table->columns[i].by_hand && !table->columns[holder[role]].by_hand)) {
            loser = holder[role];
            holder[role] = i;
        }
        if (loser != DC_NONE)
            *heading_of(table, loser) = (DcHeading){.role = DC_COLUMN_UNUSED,
                                                    .doubt = DC_HEADING_CERTAIN,
                                                    .unit = heading_of(table, loser)->unit};
    }
}

void dc_roles_settle(DcLinkTable *table)
{
    settle_position(table);
    for (guint i = 0; i < table->n_columns && table->header; i++)
        if (!table->columns[i].by_hand)
            settle_by_cells(table, i);
    settle_sides(table);
    choose_names(table);
    drop_repeats(table);
    find_chains(table);
}
