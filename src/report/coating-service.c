/* A coat in service: its layer's design, its repair sizes, and the worn parts. */
#include "report/coating-report.h"

#include "analysis/repair.h"

#define SHOWN(length) (dc_length_text((length), coating->solution->plan->units).text)

static void add_design(GArray *report, const DcCoating *coating)
{
    const DcLayerDesign *design = &coating->design;
    const DcUnits units = coating->solution->plan->units;
    const gboolean *given = coating->coat->design->given;
    g_autofree char *wear_layer =
        given[DC_COAT_WEAR_LIMIT] ? g_strdup(_("Wear layer: the limiting wear"))
        : design->repairs == 0
            ? g_strdup(_("Wear layer, with no repair size"))
            : g_strdup_printf(_("Wear layer: %u·%s + %u·(%s + %s)"), design->repairs + 1, SHOWN(design->wear),
                              design->repairs, SHOWN(design->repair_stock), SHOWN(design->part_tolerance));
    DcTable *table = dc_report_add_table(
        report, (DcColumn[]){{.title = _("Term")}, {.title = dc_units_symbol(units), .numeric = TRUE}}, 2);
    dc_table_add(table, DC_ROW_PLAIN,
                 (const char *[]){given[DC_COAT_WEAR_FACTOR] ? _("Wear between repairs, c·pᵐ·vⁿ·T₁")
                                                             : _("Wear between repairs"),
                                  SHOWN(design->wear)});
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){wear_layer, SHOWN(design->wear_layer)});
    dc_table_add(table, DC_ROW_PLAIN,
                 (const char *[]){design->reserve_raised ? _("Reserve, raised so that wear takes only 80 %")
                                                         : _("Reserve"),
                                  SHOWN(design->reserve)});
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){_("Transition layer"), SHOWN(design->transition)});
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){"P min", SHOWN(design->least)});
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){"P max", SHOWN(design->greatest)});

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
            required.has_min || required.has_max ? dc_limits_text(required, units).text : _("nothing"));
}

static void add_repair_sizes(GArray *report, const DcCoating *coating, const GArray *sizes)
{
    const DcColumn columns[] = {{.title = _("Size")},
                                {.title = _("Limits")},
                                {.title = _("Cleans up from"), .numeric = TRUE},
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
        dc_table_add(
            table,
            repair.too_thick || repair.kind == DC_REPAIR_OVERSIZE || repair.kind == DC_REPAIR_BEYOND
                ? DC_ROW_FAILING
                : DC_ROW_PLAIN,
            (const char *[]){
                part->name, SHOWN(part->size),
                recoats ? dc_size_text(repair.prepare, units).text
                : repair.kind == DC_REPAIR_TO_SIZE
                    ? dc_size_text(g_array_index(sizes, DcRepairSize, repair.number).size, units).text
                    : "",
                recoats ? dc_limits_text(repair.deposit, units).text : "",
                repair.too_thick ? _("too thick for this coating") : ""});
    }
}

static void add_worn_parts(GArray *report, const DcCoating *coating, const GArray *sizes)
{
    const DcColumn columns[] = {{.title = _("Part")},
                                {.title = _("Measured"), .numeric = TRUE},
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
                      _("Give the wear between repairs, a limiting wear or the wear law, for P min, P max "
                        "and the repair sizes."));
}

void dc_report_repairs(GArray *report, const DcCoating *coating)
{
    g_autoptr(GArray) sizes = dc_repair_sizes(coating);
    if (sizes->len > 1)
        add_repair_sizes(report, coating, sizes);
    if (sizes->len > 0 && coating->solved && coating->coat->design->n_worn > 0)
        add_worn_parts(report, coating, sizes);
}
