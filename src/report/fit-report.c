#include "report/fit-report.h"

#include "draw/plots/zones.h"
#include "reference/standard-size.h"

#define MOST_CLASSES 5
#define MM(length) (dc_length_text((length), DC_UNITS_MM).text)

static guint read_query(const char *query, DcClassZone *zones, GError **error)
{
    g_autoptr(GRegex) shape = g_regex_new("^\\s*([Øø⌀]?\\s*[0-9.,]+)\\s*([A-Za-z].*)$", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(shape, query, 0, &match))
        return (guint)dc_fail(error, DC_ERROR_NOTATION, _("Type a size and its classes, such as 40 H7/k6."));
    g_autofree char *nominal = g_match_info_fetch(match, 1);
    g_autofree char *rest = g_match_info_fetch(match, 2);
    g_auto(GStrv) classes = g_strsplit_set(rest, " /,;", -1);
    guint count = 0;
    for (char **each = classes; *each; each++) {
        g_autofree char *text = g_strconcat(nominal, " ", *each, NULL);
        DcSizeSpec spec;
        if (!**each)
            continue;
        if (!dc_size_read(text, DC_UNITS_MM, &spec, error)) {
            g_prefix_error(error, "“%s”: ", *each);
            return 0;
        }
        if (spec.zone != DC_ZONE_CLASS || count == MOST_CLASSES)
            return (guint)dc_fail(error, DC_ERROR_NOTATION, _("Give one to five classes, such as H7 or k6."));
        zones[count++] = (DcClassZone){.iso = spec.iso, .size = spec.size};
    }
    return count;
}

/* @least and @most are clearances; an interference is negative. */
static const char *fit_format(DcLength least, DcLength most)
{
    if (least >= 0)
        return _("%s/%s is a clearance fit, of %s to %s mm.");
    return most <= 0 ? _("%s/%s is an interference fit, of %s to %s mm.")
                     : _("%s/%s is a transition fit, from an interference of %s to a clearance of %s mm.");
}

static void add_fit(GArray *report, const DcClassZone *hole, const DcClassZone *shaft)
{
    const DcLength most = hole->size.upper - shaft->size.lower, least = hole->size.lower - shaft->size.upper;
    dc_report_say(report, DC_BLOCK_TEXT, fit_format(least, most), dc_iso_class_text(hole->iso).text,
                  dc_iso_class_text(shaft->iso).text, MM(ABS(most <= 0 ? most : least)),
                  MM(ABS(most <= 0 ? least : most)));
}

void dc_report_fit(GArray *report, const char *query)
{
    DcClassZone zones[MOST_CLASSES] = {0};
    g_autoptr(GError) error = NULL;
    const guint count = read_query(query, zones, &error);
    if (error) {
        dc_report_say(report, *query ? DC_BLOCK_FAILING : DC_BLOCK_NOTE, "%s", error->message);
        return;
    }
    const DcColumn columns[] = {{.title = _("Class")},
                                {.title = _("Deviations")},
                                {.title = _("Least"), .numeric = TRUE},
                                {.title = _("Greatest"), .numeric = TRUE},
                                {.title = _("Tolerance"), .numeric = TRUE}};
    dc_report_add_picture(report, dc_draw_zones(zones, count), _("The tolerance zones about the zero line"));
    DcTable *table = dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
    for (guint i = 0; i < count; i++) {
        const DcSize size = zones[i].size;
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){dc_iso_class_text(zones[i].iso).text,
                                      dc_deviations_text(size, DC_UNITS_MM).text, MM(dc_size_min(size)),
                                      MM(dc_size_max(size)), MM(dc_size_tolerance(size))});
    }
    for (guint hole = 0; hole < count; hole++)
        for (guint shaft = 0; shaft < count; shaft++)
            if (g_ascii_isupper(zones[hole].iso.letters[0]) && g_ascii_islower(zones[shaft].iso.letters[0]))
                add_fit(report, &zones[hole], &zones[shaft]);
}
