#include "size/size.h"

#include "base/language.h"

static G_GNUC_PRINTF(1, 2) DcSizeText print(const char *format, ...)
{
    DcSizeText result;
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

DcSize dc_size_into_material(DcLength width, DcMaterial material)
{
    if (material == DC_MATERIAL_AT_MAX)
        return (DcSize){.lower = -width};
    if (material == DC_MATERIAL_AT_MIN)
        return (DcSize){.upper = width};
    return (DcSize){.upper = width / 2, .lower = -(width / 2)};
}

DcSizeSpec dc_size_spec_released(DcSizeSpec spec)
{
    spec.nominal_known = FALSE;
    if (spec.zone == DC_ZONE_UNWRITTEN || spec.zone == DC_ZONE_RANGE)
        spec.zone = DC_ZONE_DEVIATIONS;
    return spec;
}

gboolean dc_size_spec_is_complete(const DcSizeSpec *spec)
{
    return spec->nominal_known && spec->zone != DC_ZONE_OPEN;
}

DcLimits dc_size_spec_limits(const DcSizeSpec *spec)
{
    return (DcLimits){
        .has_min = spec->zone != DC_ZONE_AT_MOST,
        .has_max = spec->zone != DC_ZONE_AT_LEAST,
        .min = dc_size_min(spec->size),
        .max = dc_size_max(spec->size),
    };
}

DcNumber dc_iso_class_text(DcIsoClass iso)
{
    DcNumber number;
    if (iso.grade == DC_GRADE_01)
        g_snprintf(number.text, sizeof number.text, "%s01", iso.letters);
    else
        g_snprintf(number.text, sizeof number.text, "%s%d", iso.letters, iso.grade);
    return number;
}

DcSizeText dc_deviations_text(DcSize size, DcUnits units)
{
    if (size.upper == -size.lower)
        return print("±%s", dc_length_text(size.upper, units).text);
    if (size.lower == 0)
        return print("%s", dc_deviation_text(size.upper, units).text);
    if (size.upper == 0)
        return print("%s", dc_deviation_text(size.lower, units).text);
    return print("%s/%s", dc_deviation_text(size.upper, units).text,
                 dc_deviation_text(size.lower, units).text);
}

gboolean dc_deviation_looks_like_limit(DcLength nominal, DcLength below)
{
    return nominal > 2 * DC_MM && below < nominal && below > nominal / 5 * 4;
}

gboolean dc_limit_looks_like_decimals(double least, double whole)
{
    return whole >= 100 && whole > 50 * least;
}

DcSizeText dc_size_text(DcSize size, DcUnits units)
{
    /* "0.1 -0.3" and "-0.1 -0.3" would read as two limits. */
    const gboolean reads_as_range =
        size.upper == 0 && size.nominal != 0 &&
        (size.nominal < 0
             ? size.lower <= size.nominal
             : dc_size_min(size) < 0 || dc_deviation_looks_like_limit(size.nominal, -size.lower));
    return print("%s %s%s", dc_length_text(size.nominal, units).text, reads_as_range ? "0/" : "",
                 dc_deviations_text(size, units).text);
}

DcSizeText dc_limits_text(DcLimits limits, DcUnits units)
{
    const DcLength unit = dc_units_length(units);
    if (limits.has_min && limits.has_max && limits.min % (unit / 100) != 0 && limits.max % unit == 0 &&
        dc_limit_looks_like_decimals(dc_length_value(ABS(limits.min), units),
                                     dc_length_value(limits.max, units)))
        return print("%s..%s%c0", dc_length_text(limits.min, units).text,
                     dc_length_text(limits.max, units).text, dc_decimal_mark());
    if (limits.has_min && limits.has_max)
        return print("%s..%s", dc_length_text(limits.min, units).text,
                     dc_length_text(limits.max, units).text);
    if (limits.has_min)
        return print(">=%s", dc_length_text(limits.min, units).text);
    if (limits.has_max)
        return print("<=%s", dc_length_text(limits.max, units).text);
    return (DcSizeText){""};
}

DcSizeText dc_size_spec_text(const DcSizeSpec *spec, DcUnits units)
{
    const DcNumber nominal =
        spec->nominal_known ? dc_length_text(spec->size.nominal, units) : (DcNumber){"?"};
    switch (spec->zone) {
    case DC_ZONE_UNWRITTEN:
        break;
    case DC_ZONE_DEVIATIONS:
        return spec->nominal_known ? dc_size_text(spec->size, units)
                                   : print("? %s", dc_deviations_text(spec->size, units).text);
    case DC_ZONE_CLASS:
        /* Brackets tell the class T7 from a width. */
        if (!spec->nominal_known && g_str_equal(spec->iso.letters, "T"))
            return print("? (%s)", dc_iso_class_text(spec->iso).text);
        return print("%s %s", nominal.text, dc_iso_class_text(spec->iso).text);
    case DC_ZONE_WIDTH: {
        const DcLength width = dc_size_tolerance(spec->size);
        const gboolean like_class = width % dc_units_length(units) == 0;
        return print(like_class ? "%s T%s%c0" : "%s T%s", nominal.text, dc_length_text(width, units).text,
                     dc_decimal_mark());
    }
    case DC_ZONE_OPEN:
        return print(spec->nominal_known ? "%s T?" : "%s", nominal.text);
    case DC_ZONE_RANGE:
    case DC_ZONE_AT_LEAST:
    case DC_ZONE_AT_MOST:
        return dc_limits_text(dc_size_spec_limits(spec), units);
    }
    return print("%s", nominal.text);
}
