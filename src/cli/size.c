#include "cli/command.h"

#include "report/result-json.h"

static char *size_report(const DcSizeSpec *spec, DcUnits units)
{
    const DcSizeText written = dc_size_spec_text(spec, units);
    if (!dc_size_spec_is_complete(spec) || spec->zone == DC_ZONE_WIDTH)
        return g_strdup_printf(_("%s: its limits are found in a plan\n"), written.text);
    const DcLimits limits = dc_size_spec_limits(spec);
    if (!limits.has_min || !limits.has_max)
        return g_strdup_printf("%s %s\n", written.text, dc_units_symbol(units));
    return g_strdup_printf(_("%s = %s %s, tolerance %s\n"), dc_size_text(spec->size, units).text,
                           dc_limits_text(limits, units).text, dc_units_symbol(units),
                           dc_length_text(dc_size_tolerance(spec->size), units).text);
}

/* The index of an option's @value in @names, or DC_NONE after complaining. */
static guint choose(const char *option, const char *value, const char *const *names)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; names[i]; i++) {
        if (g_str_equal(names[i], value))
            return i;
        g_string_append_printf(list, i ? ", %s" : "%s", names[i]);
    }
    dc_complain(_("--%s takes one of: %s"), option, list->str);
    return DC_NONE;
}

DcExit dc_command_size(const DcCommand *self, GStrv words)
{
    gboolean json = FALSE;
    g_autofree char *units_name = NULL;
    g_autofree char *general_name = NULL;
    const GOptionEntry options[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print JSON for programs"), NULL},
        {"units", 0, 0, G_OPTION_ARG_STRING, &units_name, N_("Read and print in these units (default mm)"),
         "mm|in"},
        {"general", 0, 0, G_OPTION_ARG_STRING, &general_name,
         N_("Give a size with no tolerance that of this ISO 2768 class"), "f|m|c|v"},
        {0},
    };
    g_autofree char *text = dc_command_parse(self, options, words);
    if (!text)
        return DC_EXIT_ERROR;
    const guint units = units_name ? choose("units", units_name, dc_units_names) : DC_UNITS_MM;
    const guint general =
        general_name ? choose("general", general_name, dc_general_class_names) : DC_GENERAL_MEDIUM;
    if (units == DC_NONE || general == DC_NONE)
        return DC_EXIT_ERROR;

    DcSizeSpec spec;
    g_autoptr(GError) error = NULL;
    if (!dc_size_read(text, units, &spec, &error) ||
        (general_name && !dc_size_apply_general(&spec, general, &error)))
        return dc_complain(_("“%s” is not a size: %s"), text, error->message);
    g_autofree char *result = json ? dc_size_json(&spec, units) : size_report(&spec, units);
    return dc_print(result, DC_EXIT_OK);
}
