#include "import/links/link-size.h"

#include "import/links/cells.h"
#include "reference/standard-size.h"
#include "size/notation.h"

#include <math.h>
#include <string.h>

const char *dc_row_cell(const DcRowReader *self, DcColumnRole role)
{
    return dc_csv_cell(self->row, self->column[role]);
}

gboolean dc_row_refuse(const DcRowReader *self, guint column, const char *cause, GError **error)
{
    const char *text = dc_csv_cell(self->row, column), *title = self->table->columns[column].title;
    if (text[0] == '=' && text[1])
        cause = _("the file has this formula, but not its value; open it in a spreadsheet and save it again");
    else if (text[0] == '#' && g_ascii_isupper(text[1]))
        cause = _("this is a spreadsheet's error, and no value; mend the cell's formula");
    if (*title)
        return dc_fail(error, DC_ERROR_PLAN, _("line %u, column “%s”, “%s”: %s"), self->row->line, title,
                       text, cause);
    return dc_fail(error, DC_ERROR_PLAN, _("line %u, column %u, “%s”: %s"), self->row->line, column + 1, text,
                   cause);
}

static gboolean is_filled(const DcRowReader *self, DcColumnRole role)
{
    return !dc_cell_is_blank(dc_row_cell(self, role));
}

static gboolean refuse(const DcRowReader *self, DcColumnRole role, const char *cause, GError **error)
{
    return dc_row_refuse(self, self->column[role], cause, error);
}

/* The cell as the notation takes it. NULL after an error. */
static char *take_figure(DcRowReader *self, DcColumnRole role, GError **error)
{
    g_autoptr(GError) fault = NULL;
    char *plain = dc_figure_plain(dc_row_cell(self, role), &self->style, &fault);
    if (!plain)
        refuse(self, role, fault->message, error);
    self->used[self->column[role]] = TRUE;
    return plain;
}

static DcLength heading_unit(const DcRowReader *self, DcColumnRole role)
{
    return self->column[role] == DC_NONE ? 0 : self->table->columns[self->column[role]].heading.unit;
}

static gboolean is_tolerance(DcColumnRole role)
{
    return role == DC_COLUMN_UPPER || role == DC_COLUMN_LOWER || role == DC_COLUMN_MINUS ||
           role == DC_COLUMN_SYMMETRIC || role == DC_COLUMN_TOLERANCE || role == DC_COLUMN_CLASS ||
           role == DC_COLUMN_WIDTH || role == DC_COLUMN_MIDDLE;
}

/* A column with no unit has its row's, or the one that is stated, or the other columns'. Micrometres and
 * thousandths are for tolerances, unless the nominals themselves are in them. */
static DcLength unit_of(const DcRowReader *self, DcColumnRole role)
{
    DcLength unit = heading_unit(self, role);
    if (unit || (dc_cell_unit(dc_row_cell(self, DC_COLUMN_UNIT), &unit) && unit))
        return unit;
    if (is_tolerance(role) && self->table->stated_for_tolerances)
        return self->table->stated_for_tolerances;
    unit = MAX(heading_unit(self, DC_COLUMN_NOMINAL), heading_unit(self, DC_COLUMN_SIZE));
    unit = unit ? unit : self->table->stated_for_sizes;
    for (DcColumnRole other = 0; other < DC_N_COLUMN_ROLES && !unit; other++) {
        if (heading_unit(self, other) != DC_MICRON)
            unit = heading_unit(self, other) == DC_INCH / 1000 ? DC_INCH : heading_unit(self, other);
    }
    return unit ? unit : dc_units_length(self->units);
}

/* A blank cell is 0. */
static gboolean read_length(DcRowReader *self, DcColumnRole role, DcLength *length, GError **error)
{
    *length = 0;
    if (!is_filled(self, role))
        return TRUE;
    g_autofree char *text = take_figure(self, role, error);
    if (!text)
        return FALSE;
    DcSizeSpec spec;
    g_autoptr(GError) fault = NULL;
    if (!dc_size_parse_in(text, unit_of(self, role), &spec, &fault))
        return refuse(self, role, fault->message, error);
    if (spec.zone != DC_ZONE_UNWRITTEN)
        return refuse(self, role, _("one number is needed, with no tolerance"), error);
    *length = spec.size.nominal;
    return TRUE;
}

static gboolean has_plus(const char *text)
{
    return text[*text == '\''] == '+';
}

static DcColumnRole lower_role(const DcRowReader *self)
{
    return self->column[DC_COLUMN_MINUS] != DC_NONE ? DC_COLUMN_MINUS : DC_COLUMN_LOWER;
}

static gboolean has_deviations(const DcRowReader *self)
{
    return is_filled(self, DC_COLUMN_UPPER) || is_filled(self, lower_role(self));
}

static gboolean read_deviations(DcRowReader *self, DcSize *size, GError **error)
{
    const DcColumnRole lower = lower_role(self);
    if (!read_length(self, DC_COLUMN_UPPER, &size->upper, error) ||
        !read_length(self, lower, &size->lower, error))
        return FALSE;
    if (size->lower > 0 && !has_plus(dc_row_cell(self, lower))) {
        if (self->unsigned_lower == DC_UNSIGNED_UNCLEAR && size->lower < size->upper)
            return refuse(self, lower, _("it may lie above the nominal or below it; write its sign, + or -"),
                          error);
        if (self->unsigned_lower != DC_UNSIGNED_ABOVE) {
            size->lower = -size->lower;
            self->assumed_below |= lower == DC_COLUMN_LOWER;
        }
    }
    if (size->lower > size->upper || (size->lower == size->upper && size->lower != 0))
        return refuse(self, self->column[lower] != DC_NONE ? lower : DC_COLUMN_UPPER,
                      _("the lower deviation must be below the upper; is a minus sign missing?"), error);
    return TRUE;
}

/* A cell such as "±0.1", "+0.2/-0.1", "h7" or "0.1", in the place of @spec's tolerance. */
static gboolean read_tolerance(DcRowReader *self, DcColumnRole role, DcSizeSpec *spec, GError **error)
{
    g_autofree char *text = take_figure(self, role, error);
    if (!text)
        return FALSE;
    DcSizeSpec read;
    const gboolean one_number =
        (g_ascii_isdigit(*text) || *text == '.' || *text == ',' || role == DC_COLUMN_SYMMETRIC) &&
        dc_size_parse_in(text, unit_of(self, role), &read, NULL) && read.zone == DC_ZONE_UNWRITTEN;
    if (one_number && role == DC_COLUMN_CLASS && read.size.nominal >= unit_of(self, role))
        return refuse(self, role, _("a class needs its letter, as in h7"), error);
    g_autofree char *whole = g_strconcat("? ", text, NULL);
    g_autoptr(GError) fault = NULL;
    if (one_number) {
        self->assumed_symmetric |= role != DC_COLUMN_SYMMETRIC && read.size.nominal != 0;
        read = (DcSizeSpec){.zone = DC_ZONE_DEVIATIONS,
                            .size = {.upper = ABS(read.size.nominal), .lower = -ABS(read.size.nominal)}};
    } else if (g_str_equal(text, "?")) {
        read = (DcSizeSpec){.zone = DC_ZONE_OPEN};
    } else if (!dc_size_parse_in(whole, unit_of(self, role), &read, &fault)) {
        /* "T7" and "h7 (-0.025)" can be read only after their nominal. */
        g_autofree char *sized = g_strconcat("1 ", text, NULL);
        if (!spec->nominal_known || !dc_size_parse_in(sized, unit_of(self, role), &read, NULL) ||
            read.zone != DC_ZONE_CLASS)
            return refuse(self, role, fault->message, error);
    }
    read.nominal_known = spec->nominal_known;
    read.size.nominal = spec->size.nominal;
    read.count = spec->count;
    *spec = read;
    g_clear_error(&fault);
    return dc_size_look_up(spec, self->units, &fault) || refuse(self, role, fault->message, error);
}

static gboolean read_limits(DcRowReader *self, DcSizeSpec *spec, GError **error)
{
    DcLength min = 0, max = 0;
    if (!read_length(self, DC_COLUMN_MIN, &min, error) || !read_length(self, DC_COLUMN_MAX, &max, error))
        return FALSE;
    *spec = (DcSizeSpec){.nominal_known = TRUE, .zone = DC_ZONE_RANGE, .size.nominal = min};
    if (!is_filled(self, DC_COLUMN_MAX))
        spec->zone = DC_ZONE_AT_LEAST;
    else if (!is_filled(self, DC_COLUMN_MIN))
        *spec = (DcSizeSpec){.nominal_known = TRUE, .zone = DC_ZONE_AT_MOST, .size.nominal = max};
    else if (min > max)
        return refuse(self, DC_COLUMN_MIN, _("the least value is above the greatest"), error);
    else
        spec->size.upper = max - min;
    return TRUE;
}

/* A nominal may lie a little outside its limits, as that of 40 f7 does. */
static gboolean limits_are_about(DcSize limits, DcLength nominal)
{
    const DcLength middle = (dc_size_min(limits) + dc_size_max(limits)) / 2;
    return ABS(ABS(middle) - ABS(nominal)) <= MAX(ABS(nominal) / 4, dc_size_tolerance(limits));
}

static DcColumnRole first_filled(const DcRowReader *self, const DcColumnRole *roles, gsize count)
{
    for (gsize i = 0; i < count; i++)
        if (is_filled(self, roles[i]))
            return roles[i];
    return DC_COLUMN_UNUSED;
}

static DcColumnRole tolerance_role(const DcRowReader *self)
{
    static const DcColumnRole roles[] = {DC_COLUMN_SYMMETRIC, DC_COLUMN_CLASS, DC_COLUMN_WIDTH,
                                         DC_COLUMN_TOLERANCE};
    return first_filled(self, roles, G_N_ELEMENTS(roles));
}

/* Beside its two limits, a tolerance with no sign is their distance, or half of it. If it is neither, the
 * limits are not this link's. */
static gboolean limits_explain_tolerance(const DcRowReader *self)
{
    g_autofree gboolean *untouched = g_new0(gboolean, self->table->n_columns);
    DcRowReader trial = *self;
    trial.used = untouched;
    DcSizeSpec limits = {0};
    DcLength tolerance = 0;
    return tolerance_role(self) == DC_COLUMN_TOLERANCE && read_limits(&trial, &limits, NULL) &&
           limits.zone == DC_ZONE_RANGE && read_length(&trial, DC_COLUMN_TOLERANCE, &tolerance, NULL) &&
           (limits.size.upper == tolerance || limits.size.upper == 2 * tolerance);
}

/* A tolerance beside the deviation of its middle is the whole width. With no middle it lies about the
 * nominal. */
static gboolean read_width(DcRowReader *self, DcColumnRole role, DcSize *size, GError **error)
{
    DcLength width = 0, middle = 0;
    if (!read_length(self, role, &width, error) || !read_length(self, DC_COLUMN_MIDDLE, &middle, error))
        return FALSE;
    size->upper = middle + ABS(width) / 2;
    size->lower = size->upper - ABS(width);
    return TRUE;
}

/* Gives the bare nominal in @spec the tolerance that the row has for it, if any. */
static gboolean add_tolerance(DcRowReader *self, gboolean closing, DcSizeSpec *spec, GError **error)
{
    if (has_deviations(self)) {
        spec->zone = DC_ZONE_DEVIATIONS;
        return read_deviations(self, &spec->size, error);
    }
    const DcColumnRole tolerance = tolerance_role(self);
    if (tolerance == DC_COLUMN_WIDTH ||
        (tolerance == DC_COLUMN_TOLERANCE && self->column[DC_COLUMN_MIDDLE] != DC_NONE)) {
        spec->zone = DC_ZONE_DEVIATIONS;
        return read_width(self, tolerance, &spec->size, error);
    }
    if (tolerance != DC_COLUMN_UNUSED && !limits_explain_tolerance(self))
        return read_tolerance(self, tolerance, spec, error);
    if (!spec->nominal_known || !(is_filled(self, DC_COLUMN_MIN) || is_filled(self, DC_COLUMN_MAX)))
        return TRUE;
    const DcLength nominal = spec->size.nominal;
    return read_limits(self, spec, error) &&
           (closing || limits_are_about(spec->size, nominal) ||
            refuse(self, is_filled(self, DC_COLUMN_MIN) ? DC_COLUMN_MIN : DC_COLUMN_MAX,
                   _("this is too far from the nominal to be one of its limits"), error));
}

/* A size that has its own tolerance may have it again in the columns of deviations. */
static gboolean check_deviations(DcRowReader *self, DcColumnRole source, const DcSizeSpec *spec,
                                 GError **error)
{
    DcSize size = {0};
    if (!has_deviations(self) || spec->zone == DC_ZONE_RANGE)
        return TRUE;
    return read_deviations(self, &size, error) &&
           ((size.upper == spec->size.upper && size.lower == spec->size.lower) ||
            refuse(self, source, _("its tolerance is not the one in the columns of deviations"), error));
}

static DcColumnRole nominal_role(const DcRowReader *self)
{
    static const DcColumnRole roles[] = {DC_COLUMN_NOMINAL, DC_COLUMN_SIZE, DC_COLUMN_INCREASING,
                                         DC_COLUMN_DECREASING};
    g_autofree char *size = dc_figure_plain(dc_row_cell(self, DC_COLUMN_SIZE), &self->style, NULL);
    double number = 0;
    if (is_filled(self, DC_COLUMN_SIZE) && size && !dc_factor_parse(size, &number, NULL))
        return DC_COLUMN_SIZE;
    /* A spreadsheet may show 0 in whichever of the two columns is not the link's. */
    if (dc_factor_parse(dc_row_cell(self, DC_COLUMN_INCREASING), &number, NULL) && !(fabs(number) > 0) &&
        is_filled(self, DC_COLUMN_DECREASING))
        return DC_COLUMN_DECREASING;
    return first_filled(self, roles, G_N_ELEMENTS(roles));
}

static gboolean check_unit(DcRowReader *self, GError **error)
{
    DcLength unit = 0;
    if (!is_filled(self, DC_COLUMN_UNIT))
        return TRUE;
    self->used[self->column[DC_COLUMN_UNIT]] = TRUE;
    return (dc_cell_unit(dc_row_cell(self, DC_COLUMN_UNIT), &unit) && unit) ||
           refuse(self, DC_COLUMN_UNIT, _("sizes can be in mm, µm or in"), error);
}

static guint size_column(const DcRowReader *self)
{
    return MIN(MIN(self->column[DC_COLUMN_SIZE], self->column[DC_COLUMN_NOMINAL]),
               MIN(MIN(self->column[DC_COLUMN_INCREASING], self->column[DC_COLUMN_DECREASING]),
                   self->column[DC_COLUMN_MIN]));
}

static gboolean read_nominal(DcRowReader *self, DcColumnRole source, DcRowSize *size, GError **error)
{
    g_autofree char *text = take_figure(self, source, error);
    g_autoptr(GError) fault = NULL;
    if (!text)
        return FALSE;
    if (!dc_size_parse_in(text, unit_of(self, source), &size->spec, &fault) ||
        !dc_size_look_up(&size->spec, self->units, &fault))
        return refuse(self, source, fault->message, error);
    if (unit_of(self, source) == dc_units_length(self->units) && strlen(text) < sizeof size->text.text)
        g_strlcpy(size->text.text, text, sizeof size->text.text);
    double other = 0;
    if (source == DC_COLUMN_INCREASING && is_filled(self, DC_COLUMN_DECREASING) &&
        (!dc_factor_parse(dc_row_cell(self, DC_COLUMN_DECREASING), &other, NULL) || fabs(other) > 0))
        return refuse(self, DC_COLUMN_DECREASING, _("a link cannot be both increasing and decreasing"),
                      error);
    return TRUE;
}

gboolean dc_row_read_size(DcRowReader *self, gboolean closing, DcRowSize *size, GError **error)
{
    const DcColumnRole source = nominal_role(self);
    *size = (DcRowSize){.column = source == DC_COLUMN_UNUSED ? size_column(self) : self->column[source]};
    if (!check_unit(self, error))
        return FALSE;
    if (source == DC_COLUMN_UNUSED) {
        if (is_filled(self, DC_COLUMN_MIN) || is_filled(self, DC_COLUMN_MAX)) {
            const gboolean read = read_limits(self, &size->spec, error);
            size->text = dc_size_spec_text(&size->spec, self->units);
            return read;
        }
        return !(has_deviations(self) || tolerance_role(self) != DC_COLUMN_UNUSED) ||
               dc_row_refuse(self, size->column,
                             _("the nominal is missing: write a number, or “?” to have it found"), error);
    }

    if (!read_nominal(self, source, size, error))
        return FALSE;
    const DcZone written = size->spec.zone;
    const gboolean bare =
        written == DC_ZONE_UNWRITTEN || (written == DC_ZONE_OPEN && !size->spec.nominal_known);
    if (!(bare ? add_tolerance(self, closing, &size->spec, error)
               : check_deviations(self, source, &size->spec, error)))
        return FALSE;
    /* A size that stands whole in one cell stays as it was written. */
    if (size->spec.zone != written || !*size->text.text)
        size->text = dc_size_spec_text(&size->spec, self->units);
    return TRUE;
}

/* "Lower tolerance" heads either signed deviations or distances, and only the cells can tell which. */
static DcUnsignedLower survey_lower(const DcRowReader *self)
{
    const DcColumnRole role = lower_role(self);
    if (self->column[role] == DC_NONE)
        return DC_UNSIGNED_ABOVE;
    const DcLinkColumn *column = &self->table->columns[self->column[role]];
    g_autofree gboolean *untouched = g_new0(gboolean, self->table->n_columns);
    DcRowReader trial = *self;
    trial.used = untouched;
    gboolean any_negative = FALSE, any_impossible = FALSE;
    for (guint i = self->table->first_row; i < self->table->rows->len; i++) {
        DcLength upper = 0, lower = 0;
        trial.row = dc_link_table_row(self->table, i);
        if (trial.row->is_comment || !read_length(&trial, DC_COLUMN_UPPER, &upper, NULL) ||
            !read_length(&trial, role, &lower, NULL))
            continue;
        any_negative |= lower < 0;
        any_impossible |= lower > 0 && lower >= upper;
    }
    if (role == DC_COLUMN_MINUS)
        return any_negative && !column->by_hand ? DC_UNSIGNED_UNCLEAR : DC_UNSIGNED_BELOW;
    if (any_negative || column->heading.doubt != DC_HEADING_SIGNED_OR_NOT)
        return DC_UNSIGNED_ABOVE;
    return any_impossible ? DC_UNSIGNED_BELOW : DC_UNSIGNED_UNCLEAR;
}

DcRowReader dc_row_reader_init(const DcLinkTable *table, DcUnits units)
{
    DcRowReader self = {.table = table, .units = units, .used = g_new0(gboolean, table->n_columns)};
    for (DcColumnRole role = 0; role < DC_N_COLUMN_ROLES; role++) {
        self.column[role] = role == DC_COLUMN_UNUSED ? DC_NONE : dc_link_table_column(table, role);
        if (!dc_column_role_is_length(role) || self.column[role] == DC_NONE)
            continue;
        for (guint i = table->first_row; i < table->rows->len; i++)
            if (!dc_link_table_row(table, i)->is_comment)
                dc_number_style_learn(&self.style,
                                      dc_csv_cell(dc_link_table_row(table, i), self.column[role]));
    }
    self.unsigned_lower = survey_lower(&self);
    return self;
}

void dc_row_reader_clear(DcRowReader *self)
{
    g_clear_pointer(&self->used, g_free);
}
