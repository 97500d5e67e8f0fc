#include "reference/standard-size.h"

#include "reference/iso286.h"
#include "reference/store.h"
#include "size/notation.h"

const char *const dc_general_class_names[] = {"f", "m", "c", "v", NULL};

static gboolean deviations_agree(DcIsoClass iso, DcSize written, DcSize standard, DcUnits units)
{
    /* An inch drawing gives a class to the nearest 0.0001 in, and older tables round js to whole µm. */
    const gboolean symmetric =
        g_ascii_strcasecmp(iso.letters, "js") == 0 && iso.grade >= 7 && iso.grade <= 11;
    const DcLength metric_slack = symmetric ? DC_MICRON / 2 : 0;
    const DcLength slack = units == DC_UNITS_INCH ? DC_INCH / 10000 : metric_slack;
    return ABS(written.upper - standard.upper) <= slack && ABS(written.lower - standard.lower) <= slack;
}

gboolean dc_size_look_up(DcSizeSpec *spec, DcUnits units, GError **error)
{
    if (spec->zone != DC_ZONE_CLASS)
        return TRUE;
    if (!spec->nominal_known)
        return dc_iso286_check_class(spec->iso, error);

    DcSize standard;
    if (!dc_iso286_size(spec->iso, spec->size.nominal, &standard, error))
        return FALSE;
    if (!spec->deviations_written) {
        spec->size = standard;
        return TRUE;
    }
    if (!deviations_agree(spec->iso, spec->size, standard, units))
        return dc_fail(error, DC_ERROR_STANDARD,
                       _("the class and the deviations disagree: %s is %s here, not %s"),
                       dc_iso_class_text(spec->iso).text, dc_deviations_text(standard, units).text,
                       dc_deviations_text(spec->size, units).text);
    /* The figures on the drawing are the ones that the shop measures against. */
    if (spec->size.upper != standard.upper || spec->size.lower != standard.lower)
        spec->zone = DC_ZONE_DEVIATIONS;
    return TRUE;
}

gboolean dc_size_read(const char *text, DcUnits units, DcSizeSpec *spec, GError **error)
{
    GError *fault = NULL;
    if (dc_size_parse(text, units, spec, &fault))
        return dc_size_look_up(spec, units, error);
    if (g_error_matches(fault, DC_ERROR, DC_ERROR_AMBIGUOUS) && !dc_size_look_up(spec, units, NULL))
        fault->code = DC_ERROR_NOTATION;
    g_propagate_error(error, fault);
    return FALSE;
}

gboolean dc_size_apply_general(DcSizeSpec *spec, DcGeneralClass general, GError **error)
{
    if (spec->zone != DC_ZONE_UNWRITTEN)
        return TRUE;
    /* The first range alone includes its lower end, 0.5 mm. */
    const DcLength size = ABS(spec->size.nominal) + (ABS(spec->size.nominal) == DC_MM / 2);
    const DcStandardCell *cell = dc_store_cell(DC_TABLE_GENERAL, dc_general_class_names[general], size);
    if (!cell)
        return dc_fail(error, DC_ERROR_STANDARD, _("ISO 2768-%s gives no tolerance for %s mm; write one"),
                       dc_general_class_names[general], dc_length_text(spec->size.nominal, DC_UNITS_MM).text);
    spec->size.upper = cell->value;
    spec->size.lower = -cell->value;
    return TRUE;
}
