/* A coat in service: its layer's design, its repair sizes, and the worn parts. */
#include "report/coating-report.h"

#include "analysis/repair.h"

#define SHOWN(length) (dc_length_text((length), coating->solution->plan->units).text)

static char *wear_layer_title(const DcCoating *coating)
{
    const DcLayerDesign *design = &coating->design;
    if (coating->coat->design->given[DC_COAT_WEAR_LIMIT])
        return g_strdup(_("Wear layer: the limiting wear"));
    if (design->repairs == 0)
        return g_strdup(_("Wear layer, with no repair size"));
    return g_strdup_printf(_("Wear layer: %u × wear %s + %u × (repair stock %s + tolerance %s)"),
                           design->repairs + 1, SHOWN(design->wear), design->repairs,
                           SHOWN(design->repair_stock), SHOWN(design->part_tolerance));
}

static void add_design(GArray *report, const DcCoating *coating)
{
    const DcLayerDesign *design = &coating->design;
    const DcUnits units = coating->solution->plan->units;
    const gboolean *given = coating->coat->design->given;
    g_autofree char *wear_layer = wear_layer_title(coating);
    DcTable *table = dc_report_add_table(
        report, (DcColumn[]){{.title = _("Per side")}, {.title = dc_units_symbol(units), .numeric = TRUE}},
        2);
    dc_table_add(table, DC_ROW_PLAIN,
                 (const char *[]){given[DC_COAT_WEAR_FACTOR] ? _("Wear between repairs, by the wear law")
                                                             : _("Wear between repairs"),
                                  SHOWN(design->wear)});
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){wear_layer, SHOWN(design->wear_layer)});
    dc_table_add(table, DC_ROW_PLAIN,
                 (const char *[]){design->reserve_raised ? _("Reserve, raised so that wear takes only 80 %")
                                                         : _("Reserve"),
                                  SHOWN(design->reserve)});
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){_("Transition layer"), SHOWN(design->transition)});
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){_("Least layer, P min"), SHOWN(design->least)});
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){_("Greatest layer, P max"), SHOWN(design->greatest)});

    g_autoptr(GError) error = NULL;
    const DcLimits required = coating->required;
    if (!dc_layer_design_check(design, units, &error))
        dc_report_say(report, DC_BLOCK_FAILING, _("The figures disagree: %s."), error->message);
    else if (required.has_min && required.has_max && required.min >= design->least &&
             required.max <= design->greatest)
        dc_report_say(report, DC_BLOCK_GOOD, _("The plan requires %s, which meets this design."),
                      dc_limits_text(required, units).text);
    else
        dc_report_say(
            report, required.has_min && required.min >= design->least ? DC_BLOCK_NOTE : DC_BLOCK_FAILING,
            _("This design calls for %s..%s, and the plan requires %s."), SHOWN(design->least),
            SHOWN(design->greatest),
            /* Translators: ends "This design calls for 0.7..0.8, and the plan requires". */
            required.has_min || required.has_max ? dc_limits_text(required, units).text : _("nothing"));
}

static void add_repair_sizes(GArray *report, const DcCoating *coating, const GArray *sizes)
{
    const DcColumn columns[] = {
        {.title = _("Size")},
        {.title = _("Limits")},
        /* Translators: the most worn size that can still be cut to this repair size. */
        {.title = _("Cleans up from"), .numeric = TRUE},
        /* Translators: the size at the end of its service. */
        {.title = _("Worn out at"), .numeric = TRUE},
        {.title = _("Least layer"), .numeric = TRUE}};
    dc_report_say(report, DC_BLOCK_HEADING, _("Repair sizes"));
    DcTable *table = dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
    for (guint i = 0; i < sizes->len; i++) {
        const DcRepairSize *repair = &g_array_index(sizes, DcRepairSize, i);
        g_autofree char *name = i ? g_strdup_printf(_("Repair size %u"), i) : g_strdup(_("New part"));
        const DcLimits limits = {.has_min = TRUE,
                                 .has_max = TRUE,
                                 .min = dc_size_min(repair->size),
                                 .max = dc_size_max(repair->size)};
        dc_table_add(table, repair->usable ? DC_ROW_PLAIN : DC_ROW_FAILING,
                     (const char *[]){name, dc_limits_text(limits, coating->solution->plan->units).text,
                                      i ? SHOWN(repair->cleans_up_from) : "", SHOWN(repair->worn_out),
                                      SHOWN(repair->layer_left)});
    }
    if (!g_array_index(sizes, DcRepairSize, sizes->len - 1).usable)
        dc_report_say(report, DC_BLOCK_FAILING,
                      _("The layer is too thin for the marked sizes, and no worn part is sent to them."));
}

/* Empty for a part that is not cut. */
static DcSizeText size_to_cut(DcRepair repair, const GArray *sizes, DcUnits units)
{
    switch (repair.kind) {
    case DC_REPAIR_RECOAT:
        return dc_size_text(repair.prepare, units);
    case DC_REPAIR_TO_SIZE:
        return dc_size_text(g_array_index(sizes, DcRepairSize, repair.number).size, units);
    case DC_REPAIR_NONE:
    case DC_REPAIR_OVERSIZE:
    case DC_REPAIR_BEYOND:
        break;
    }
    return (DcSizeText){""};
}

static void add_worn_group(DcTable *table, const DcCoating *coating, const GArray *sizes, DcRepair group,
                           const char *title)
{
    const DcCoatDesign *design = coating->coat->design;
    const DcUnits units = coating->solution->plan->units;
    const guint first_row = table->rows->len;
    for (const DcWornPart *part = design->worn; part < design->worn + design->n_worn; part++) {
        const DcRepair repair = dc_sort_worn_part(coating, sizes, part->size);
        if (repair.kind != group.kind || repair.number != group.number)
            continue;
        if (table->rows->len == first_row)
            dc_table_add(table, DC_ROW_HEADING, &title);
        const gboolean recoats = repair.kind == DC_REPAIR_RECOAT;
        dc_table_add(table,
                     repair.too_thick || repair.kind == DC_REPAIR_OVERSIZE || repair.kind == DC_REPAIR_BEYOND
                         ? DC_ROW_FAILING
                         : DC_ROW_PLAIN,
                     (const char *[]){part->name, SHOWN(part->size), size_to_cut(repair, sizes, units).text,
                                      recoats ? dc_limits_text(repair.deposit, units).text : "",
                                      repair.too_thick ? _("too thick for this coating") : ""});
    }
}

static void add_worn_parts(GArray *report, const DcCoating *coating, const GArray *sizes)
{
    const DcColumn columns[] = {{.title = _("Part")},
                                {.title = _("Measured"), .numeric = TRUE},
                                /* Translators: the size to which a worn part is cut. */
                                {.title = _("Cut to"), .numeric = TRUE},
                                {.title = _("Deposit needed")},
                                {.title = ""}};
    dc_report_say(report, DC_BLOCK_HEADING, _("Worn parts"));
    DcTable *table = dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
    add_worn_group(table, coating, sizes, (DcRepair){.kind = DC_REPAIR_OVERSIZE},
                   _("More material than a new part: measure again"));
    add_worn_group(table, coating, sizes, (DcRepair){.kind = DC_REPAIR_NONE},
                   _("Within the drawing's limits"));
    for (guint i = 1; i < sizes->len; i++) {
        g_autofree char *title = g_strdup_printf(_("Repair size %u"), i);
        add_worn_group(table, coating, sizes, (DcRepair){.kind = DC_REPAIR_TO_SIZE, .number = i}, title);
    }
    g_autofree char *recoat = g_strdup_printf(_("Recoat: cut as in %s, then repeat every later step"),
                                              coating->substrate ? coating->substrate->id : "");
    add_worn_group(table, coating, sizes, (DcRepair){.kind = DC_REPAIR_RECOAT}, recoat);
    add_worn_group(table, coating, sizes, (DcRepair){.kind = DC_REPAIR_BEYOND},
                   _("This coating cannot build these up again"));
}

void dc_report_layer_design(GArray *report, const DcCoating *coating, gboolean prompts)
{
    if (coating->design.known || prompts)
        dc_report_say(report, DC_BLOCK_HEADING, _("Layer design"));
    if (coating->design.known)
        add_design(report, coating);
    else if (prompts)
        dc_report_say(report, DC_BLOCK_NOTE,
                      _("Give the wear between repairs, a limiting wear or the wear law, to find the least "
                        "and greatest layer and the repair sizes."));
}

void dc_report_repairs(GArray *report, const DcCoating *coating)
{
    g_autoptr(GArray) sizes = dc_repair_sizes(coating);
    if (sizes->len > 1)
        add_repair_sizes(report, coating, sizes);
    if (sizes->len > 0 && coating->solved && coating->coat->design->n_worn > 0)
        add_worn_parts(report, coating, sizes);
}
