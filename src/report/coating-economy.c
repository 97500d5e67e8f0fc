/* What a coat costs: to a thickness or to a size, the material, and the best grade for its substrate. */
#include "report/coating-report.h"

#include "analysis/economy.h"
#include "analysis/schemes.h"
#include "draw/plots/cost-plot.h"

#define MM2_IN_CM2 100
#define SHOWN(length) (dc_length_text((length), coating->solution->plan->units).text)

/* Two decimals, or three digits of what is smaller; nothing for NAN. */
static DcNumber amount(double value)
{
    return dc_figure_text(value, fabs(value) < 0.1 ? "%.3g" : "%.2f");
}

static void add_scheme_row(DcTable *table, const DcCoating *coating, const char *name, DcLength a, DcLength b)
{
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){name, SHOWN(a), SHOWN(b), SHOWN(a - b)});
}

static void add_schemes(GArray *report, const DcCoating *coating)
{
    const DcSchemeComparison both = dc_compare_schemes(coating);
    if (!both.known)
        return;
    const DcColumn columns[] = {{.title = _("Per side")},
                                /* Translators: the two ways to coat: the step controls the deposit's
                                   thickness, or the coated size. */
                                {.title = _("To a thickness"), .numeric = TRUE},
                                {.title = _("To a size"), .numeric = TRUE},
                                {.title = _("Difference"), .numeric = TRUE}};
    dc_report_say(report, DC_BLOCK_HEADING, _("Coating to a thickness or to a size"));
    DcTable *table = dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
    add_scheme_row(table, coating, _("Least deposit"), both.a.deposit.min, both.b.deposit.min);
    add_scheme_row(table, coating, _("Greatest deposit"), both.a.deposit.max, both.b.deposit.max);
    add_scheme_row(table, coating, _("Least allowance"), both.a.stock.min, both.b.stock.min);
    add_scheme_row(table, coating, _("Greatest allowance"), both.a.stock.max, both.b.stock.max);
    if (!isnan(both.grams_saved))
        dc_table_add(
            table, DC_ROW_PLAIN,
            (const char *[]){
                _("Material at the mean deposit, g"),
                amount(dc_coating_grams(coating, (both.a.deposit.min + both.a.deposit.max) / 2)).text,
                amount(dc_coating_grams(coating, (both.b.deposit.min + both.b.deposit.max) / 2)).text,
                amount(both.grams_saved).text});
    if (!both.a.holds || !both.b.holds)
        dc_table_add(table, DC_ROW_FAILING,
                     (const char *[]){_("The plan holds"), both.a.holds ? _("yes") : _("no"),
                                      both.b.holds ? _("yes") : _("no"), ""});
    dc_report_say(report, DC_BLOCK_NOTE, "%s",
                  coating->coat->control == DC_CONTROLS_SIZE
                      ? _("The plan coats to a size. Both ways are worked out with the same scatter of the "
                          "process and no rounding.")
                      : _("The plan coats to a thickness. Both ways are worked out with the same scatter of "
                          "the process and no rounding."));
}

static void add_cost_row(DcTable *table, const char *name, double each, double batch)
{
    if (!isnan(each))
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){name, amount(each).text, amount(each * batch).text});
}

static void add_costs(GArray *report, const DcCoating *coating, gboolean prompts)
{
    const DcCoatingCost cost = dc_coating_cost(coating);
    const double batch = coating->coat->design->values[DC_COAT_BATCH];
    dc_report_say(report, DC_BLOCK_HEADING, _("Material and cost"));
    dc_report_say(report, DC_BLOCK_TEXT,
                  _("Thickness to pay for, per side: least layer %s + substrate's tolerance %s + least "
                    "allowance %s + half the deposit's tolerance %s/2 = %s."),
                  SHOWN(coating->layer.min), SHOWN(cost.substrate_tolerance), SHOWN(coating->stock.min),
                  SHOWN(coating->deposit_tolerance), SHOWN(cost.thickness));
    DcTable *table =
        dc_report_add_table(report,
                            (DcColumn[]){{.title = ""},
                                         /* Translators: the cost of one part, beside that of a batch. */
                                         {.title = _("A part"), .numeric = TRUE},
                                         {.title = _("A batch"), .numeric = TRUE}},
                            3);
    add_cost_row(table, _("Area, cm²"), cost.area / MM2_IN_CM2, batch);
    add_cost_row(table, _("Material used, g"), cost.grams, batch);
    add_cost_row(table, _("The same at the plan's mean deposit, g"), cost.mean_grams, batch);
    add_cost_row(table, _("Cost of material"), cost.material_cost, batch);
    add_cost_row(table, _("Cost of tolerances"), cost.tolerance_cost, batch);
    add_cost_row(table, _("Total"), cost.material_cost + cost.tolerance_cost, batch);
    if (prompts && isnan(cost.material_cost))
        dc_report_say(
            report, DC_BLOCK_NOTE, "%s",
            isnan(cost.area)
                ? _("Give the area, the density and the price, for the material's cost and the cheapest "
                    "grade.")
                : _("The material's cost and the cheapest grade need both a density and a price."));
    const DcLayerAccuracy accuracy = dc_layer_accuracy(coating);
    if (!isnan(accuracy.units))
        dc_report_say(report, DC_BLOCK_TEXT,
                      _("The layer's thickness is accurate to %s tolerance units of ISO 286, which is %s."),
                      dc_factor_text(round(accuracy.units)).text, dc_grade_text(accuracy.grade).text);
}

static const char *grade_remark(const DcGradeCost *row)
{
    if (row->cheapest)
        return _("cheapest");
    /* Translators: of a tolerance grade with which the plan would not hold. */
    return row->allowed ? "" : _("too coarse");
}

static void add_grades(GArray *report, const DcCoating *coating)
{
    g_autoptr(GArray) costs = dc_cost_by_grade(coating);
    if (costs->len == 0)
        return;
    const DcColumn columns[] = {{.title = _("Grade")},
                                {.title = _("Tolerance"), .numeric = TRUE},
                                {.title = _("Material cost"), .numeric = TRUE},
                                {.title = _("Cost of tolerances"), .numeric = TRUE},
                                {.title = _("Total"), .numeric = TRUE},
                                {.title = ""}};
    dc_report_say(report, DC_BLOCK_HEADING, _("Cost of a part against the grade of %s"),
                  coating->substrate->id);
    dc_report_add_picture(report, dc_draw_cost_plot(costs), _("Cost against the substrate's grade"));
    DcTable *table = dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
    for (guint i = 0; i < costs->len; i++) {
        const DcGradeCost *row = &g_array_index(costs, DcGradeCost, i);
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){
                         dc_grade_text(row->grade).text, SHOWN(row->tolerance),
                         amount(row->cost.material_cost).text, amount(row->cost.tolerance_cost).text,
                         amount(row->cost.material_cost + row->cost.tolerance_cost).text, grade_remark(row)});
    }
    dc_report_say(report, DC_BLOCK_NOTE,
                  _("The cost of a tolerance is its step's relative cost divided by the tolerance in mm. "
                    "Give the relative cost in the same money as the price; it is 1 if not given."));
}

void dc_report_coating_economy(GArray *report, const DcCoating *coating, gboolean prompts)
{
    add_schemes(report, coating);
    add_costs(report, coating, prompts);
    add_grades(report, coating);
}
