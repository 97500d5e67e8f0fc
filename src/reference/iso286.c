#include "reference/iso286.h"

#include "reference/store.h"

#include <math.h>
#include <string.h>

static DcNumber column_name(const char *prefix, DcGrade grade)
{
    DcNumber name;
    g_snprintf(name.text, sizeof name.text, "%s%s", prefix,
               dc_iso_class_text((DcIsoClass){.letters = "", .grade = grade}).text);
    return name;
}

static gboolean look_up(DcStandardTable table, const char *column, DcLength nominal, DcLength *value)
{
    const DcStandardCell *cell = dc_store_cell(table, column, nominal);
    if (cell)
        *value = cell->value;
    return cell != NULL;
}

/* Column h is defined at every size, so it lists the finest division into ranges. */
static const DcStandardCell *range_at(DcLength nominal)
{
    return dc_store_cell(DC_TABLE_SHAFT_DEVIATIONS, "h", nominal);
}

DcLength dc_iso286_tolerance(DcGrade grade, DcLength nominal)
{
    /* The datum test asks thousands of times, which is too often to print the name. */
    static const char *const columns[] = {"IT01", "IT0",  "IT1",  "IT2",  "IT3",  "IT4",  "IT5",
                                          "IT6",  "IT7",  "IT8",  "IT9",  "IT10", "IT11", "IT12",
                                          "IT13", "IT14", "IT15", "IT16", "IT17", "IT18"};
    DcLength width = 0;
    if (grade >= DC_GRADE_01 && grade <= DC_GRADE_COARSEST)
        look_up(DC_TABLE_GRADES, columns[grade - DC_GRADE_01], nominal, &width);
    return width;
}

/* ISO 286 has j in these grades only. */
static const char *j_column(DcGrade grade)
{
    switch (grade) {
    case 5:
    case 6:
        return "j5_6";
    case 7:
        return "j7";
    case 8:
        return "j8";
    default:
        return "";
    }
}

/* The deviation that the table gives for a shaft: es for a to h, ei from j on. */
static gboolean shaft_deviation(const char *letters, DcGrade grade, DcLength nominal, DcLength *value)
{
    const char *column = letters;
    if (g_str_equal(letters, "j"))
        column = j_column(grade);
    else if (g_str_equal(letters, "k"))
        column = grade >= 4 && grade <= 7 ? "k4_7" : "k_other";
    return look_up(DC_TABLE_SHAFT_DEVIATIONS, column, nominal, value);
}

/* ES of the holes J to ZC. */
static gboolean hole_upper(const char *letters, DcGrade grade, DcLength nominal, DcLength *upper)
{
    const char letter = letters[0];
    if (letter == 'j')
        return look_up(DC_TABLE_HOLE_SPECIAL, column_name("J", grade).text, nominal, upper);

    DcLength ei = 0;
    if (!look_up(DC_TABLE_SHAFT_DEVIATIONS, letter == 'k' ? "k4_7" : letters, nominal, &ei))
        return FALSE;
    *upper = -ei;

    const gboolean has_delta = nominal > 3 * DC_MM && nominal <= 500 * DC_MM;
    if (grade > (letter <= 'n' ? 8 : 7)) {
        if (letter == 'n' && has_delta)
            *upper = 0;
        if (letter == 'k')
            return nominal <= 3 * DC_MM;
        return letter != 'n' || nominal > DC_MM;
    }
    if (letter == 'm' && grade == 6 && nominal > 250 * DC_MM && nominal <= 315 * DC_MM) {
        *upper = -9 * DC_MICRON; /* the standard's one exception to its own rule */
        return TRUE;
    }
    DcLength delta = 0;
    if (has_delta && !look_up(DC_TABLE_HOLE_SPECIAL, column_name("delta_IT", grade).text, nominal, &delta))
        return FALSE;
    *upper += delta;
    return TRUE;
}

static gboolean is_casting(DcIsoClass iso)
{
    return g_str_equal(iso.letters, "CT");
}

/* Only as far as ISO 286 goes, so that every class has the same end. */
static const DcStandardCell *casting_at(DcIsoClass iso, DcLength nominal)
{
    return range_at(nominal) ? dc_store_cell(DC_TABLE_CASTING, column_name("CT", iso.grade).text, nominal)
                             : NULL;
}

static gboolean find_size(DcIsoClass iso, DcLength nominal, DcSize *size)
{
    if (is_casting(iso)) {
        const DcStandardCell *cell = casting_at(iso, nominal);
        if (cell)
            *size = (DcSize){.nominal = nominal, .upper = cell->value / 2, .lower = -cell->value / 2};
        return cell != NULL;
    }
    const gboolean hole = g_ascii_isupper(iso.letters[0]);
    const char letters[3] = {g_ascii_tolower(iso.letters[0]), g_ascii_tolower(iso.letters[1]), '\0'};
    const DcLength width = dc_iso286_tolerance(iso.grade, nominal);
    if (width == 0 || (nominal <= DC_MM && letters[0] <= 'b'))
        return FALSE;

    DcLength value = 0;
    if (g_str_equal(letters, "js")) {
        *size = (DcSize){.nominal = nominal, .upper = width / 2, .lower = -width / 2};
    } else if (hole && letters[0] > 'h') {
        if (!hole_upper(letters, iso.grade, nominal, &value))
            return FALSE;
        *size = (DcSize){.nominal = nominal, .upper = value, .lower = value - width};
    } else if (!shaft_deviation(letters, iso.grade, nominal, &value)) {
        return FALSE;
    } else if (hole) {
        *size = (DcSize){.nominal = nominal, .upper = width - value, .lower = -value};
    } else {
        *size = letters[0] <= 'h' ? (DcSize){.nominal = nominal, .upper = value, .lower = value - width}
                                  : (DcSize){.nominal = nominal, .upper = value + width, .lower = value};
    }
    return nominal > DC_MM || iso.grade < 14;
}

/* Returns 0 when the class is defined nowhere. */
DcLength dc_iso286_nearest_defined(DcIsoClass iso, DcLength nominal)
{
    DcSize size;
    if (find_size(iso, nominal, &size))
        return nominal;
    DcLength best = 0;
    for (const DcStandardCell *range = range_at(1); range; range = range_at(range->upto + 1))
        if (find_size(iso, range->upto, &size) &&
            (best == 0 || ABS(range->upto - nominal) < ABS(best - nominal)))
            best = range->upto;
    return best;
}

gboolean dc_iso286_check_class(DcIsoClass iso, GError **error)
{
    const gboolean mixed_case =
        iso.letters[1] && g_ascii_isupper(iso.letters[0]) != g_ascii_isupper(iso.letters[1]);
    if (mixed_case || dc_iso286_nearest_defined(iso, 30 * DC_MM) == 0)
        return dc_fail(error, DC_ERROR_STANDARD, _("ISO 286 has no class %s"), dc_iso_class_text(iso).text);
    return TRUE;
}

gboolean dc_iso286_size(DcIsoClass iso, DcLength nominal, DcSize *size, GError **error)
{
    if (!dc_iso286_check_class(iso, error))
        return FALSE;
    if (nominal <= 0 || nominal > DC_ISO286_LARGEST)
        return dc_fail(error, DC_ERROR_STANDARD,
                       _("%s mm is beyond ISO 286, which runs from 0 to 3150 mm; write the deviations"),
                       dc_length_text(nominal, DC_UNITS_MM).text);
    if (!find_size(iso, nominal, size))
        return dc_fail(error, DC_ERROR_STANDARD,
                       is_casting(iso) ? _("ISO 8062 does not define %s at %s mm; write the deviations")
                                       : _("ISO 286 does not define %s at %s mm; write the deviations"),
                       dc_iso_class_text(iso).text, dc_length_text(nominal, DC_UNITS_MM).text);
    return TRUE;
}

static gboolean same_at(DcIsoClass iso, DcLength nominal, DcSize reference)
{
    DcSize size;
    return find_size(iso, nominal, &size) && size.upper == reference.upper && size.lower == reference.lower;
}

DcLimits dc_iso286_same_deviations(DcIsoClass iso, DcLength nominal)
{
    const DcStandardCell *casting = is_casting(iso) ? casting_at(iso, nominal) : NULL;
    if (casting)
        return (DcLimits){.has_min = TRUE,
                          .has_max = TRUE,
                          .min = casting->over + 1,
                          .max = MIN(casting->upto, DC_ISO286_LARGEST)};
    DcSize size = {0};
    find_size(iso, nominal, &size);
    const DcStandardCell *first = range_at(nominal), *last = first;
    while (same_at(iso, first->over, size))
        first = range_at(first->over);
    while (same_at(iso, last->upto + 1, size))
        last = range_at(last->upto + 1);
    const DcLength over = same_at(iso, first->over + 1, size) ? first->over : DC_MM;
    return (DcLimits){.has_min = TRUE, .has_max = TRUE, .min = over + 1, .max = last->upto};
}

gboolean dc_iso286_grade_within(DcLength tolerance, DcLength nominal, DcGrade *grade)
{
    if (!range_at(nominal))
        return FALSE;
    for (*grade = DC_GRADE_COARSEST; *grade > DC_GRADE_01; (*grade)--)
        if (dc_iso286_tolerance(*grade, nominal) <= tolerance ||
            dc_iso286_tolerance(*grade - 1, nominal) == 0)
            break;
    return TRUE;
}

double dc_iso286_tolerance_unit(DcLength nominal)
{
    const DcStandardCell *range = dc_store_cell(DC_TABLE_GRADES, "IT7", MAX(ABS(nominal), 1));
    /* The first range counts from 1 mm; past the last, the size stands for its own range. */
    const double mean = range ? sqrt((double)MAX(range->over, DC_MM) * (double)range->upto) / DC_MM
                              : fabs((double)nominal) / DC_MM;
    return mean <= 500 ? 0.45 * cbrt(mean) + 0.001 * mean : 0.004 * mean + 2.1;
}
