#include "report/coating-report.h"

#include "analysis/chord.h"
#include "analysis/economy.h"
#include "draw/plots/states.h"
#include "engine/wording.h"

#define SHOWN(length) (dc_length_text((length), coating->solution->plan->units).text)

DcNumber dc_grade_text(double grade)
{
    DcNumber number;
    g_snprintf(number.text, sizeof number.text, isnan(grade) ? _("beyond ISO 286") : "IT%s",
               dc_factor_text(round(grade * 10) / 10).text);
    return number;
}

static void add_problems(GArray *report, const DcCoating *coating, const GArray *problems)
{
    const DcGraph *graph = coating->solution->graph;
    for (guint i = 0; i < problems->len; i++) {
        const DcProblem *problem = &g_array_index(problems, DcProblem, i);
        const DcChain *chain = problem->ref.kind == DC_REF_CHAIN ? &graph->chains[problem->ref.index] : NULL;
        const DcStep *step = chain                              ? chain->step
                             : problem->ref.kind == DC_REF_LINK ? graph->links[problem->ref.index].step
                                                                : NULL;
        const DcSurface *const *ends = chain && chain->requirement ? chain->requirement->surfaces : NULL;
        if ((step && step->surface == coating->coat->surface) ||
            (ends && (ends[0] == coating->coat->surface || ends[1] == coating->coat->surface)))
            dc_report_say(report, DC_BLOCK_FAILING, "%s", problem->message);
    }
}

static void add_methods_that_reach(GArray *report, const DcCoating *coating)
{
    g_autoptr(GPtrArray) methods = dc_substrate_methods(coating);
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < methods->len; i++) {
        const DcRecord *method = g_ptr_array_index(methods, i);
        g_string_append_printf(list, i ? "; %s, IT%s" : "%s, IT%s", dc_record_name(method),
                               method->cells[DC_CELL_GRADE]);
    }
    if (methods->len > 0)
        dc_report_say(report, DC_BLOCK_TEXT,
                      _("By the tables, these methods reach it, the coarsest first: %s."), list->str);
    else
        dc_report_say(report, DC_BLOCK_FAILING,
                      _("No method in the tables reaches it. Change the coating or its process."));
}

static void add_substrate_verdict(GArray *report, const DcCoating *coating)
{
    static const char *const comparisons[] = {
        [DC_SUBSTRATE_COARSER] = N_("The part can be made, and the substrate may be coarser than it."),
        [DC_SUBSTRATE_EQUAL] = N_("The part can be made, with a substrate just as accurate as it."),
        [DC_SUBSTRATE_FINER] = N_("The part can be made, but the substrate must be more accurate than it."),
    };
    const DcSubstrateBudget *budget = &coating->budget;
    if (budget->verdict == DC_SUBSTRATE_IMPOSSIBLE) {
        dc_report_say(report, DC_BLOCK_FAILING,
                      _("The part cannot be made: nothing is left for the substrate. Widen %s, or hold the "
                        "other steps closer."),
                      coating->solution->graph->chains[budget->chain].id);
        return;
    }
    dc_report_say(report, DC_BLOCK_GOOD, "%s", _(comparisons[budget->verdict]));
    const DcLinkResult *link = &coating->solution->links[coating->substrate_link];
    const DcLength nominal = dc_link_result_known(link)
                                 ? link->size.nominal
                                 : dc_finished_size(coating->solution, coating->coat->surface).size.nominal;
    if (budget->size_tolerance == 0)
        dc_report_say(
            report, DC_BLOCK_FAILING,
            _("The runout of %s takes %s of that, and leaves its size no tolerance. Lessen the runout."),
            coating->substrate->id, SHOWN(budget->runout));
    else if (budget->runout == 0)
        dc_report_say(report, DC_BLOCK_TEXT, _("%s may have a tolerance of up to %s, which is %s."),
                      coating->substrate->id, SHOWN(budget->size_tolerance),
                      dc_grade_text(dc_fractional_grade(budget->size_tolerance, nominal)).text);
    else
        dc_report_say(report, DC_BLOCK_TEXT,
                      _("With %s for its runout, %s may have a tolerance of up to %s, which is %s."),
                      SHOWN(budget->runout), coating->substrate->id, SHOWN(budget->size_tolerance),
                      dc_grade_text(dc_fractional_grade(budget->size_tolerance, nominal)).text);
    add_methods_that_reach(report, coating);
}

static void add_substrate(GArray *report, const DcCoating *coating)
{
    const DcSubstrateBudget *budget = &coating->budget;
    dc_report_say(report, DC_BLOCK_HEADING, _("Accuracy that the substrate needs"));
    if (budget->verdict == DC_SUBSTRATE_UNBOUNDED) {
        dc_report_say(report, DC_BLOCK_TEXT,
                      _("No design size with two limits depends on the substrate, so its accuracy is free. A "
                        "coarser one takes more deposit."));
        return;
    }
    const DcChain *chain = &coating->solution->graph->chains[budget->chain];
    if (budget->verdict == DC_SUBSTRATE_UNKNOWN) {
        dc_report_say(report, DC_BLOCK_NOTE,
                      _("It cannot be told until the other links of %s have their tolerances."), chain->id);
        return;
    }
    g_autofree char *whole = g_strdup_printf(_("Tolerance of %s, per side"), chain->id);
    DcTable *table = dc_report_add_table(
        report,
        (DcColumn[]){{.title = _("Term")},
                     {.title = dc_units_symbol(coating->solution->plan->units), .numeric = TRUE}},
        2);
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){whole, SHOWN(budget->tolerance)});
    if (budget->part > 0)
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){_("Taken by the part, Tr + Tρ"), SHOWN(budget->part)});
    if (budget->others > 0)
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){_("Taken by set-ups, datums and held layers"), SHOWN(budget->others)});
    if (budget->swell > 0)
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){_("Taken by the swell, Tα"), SHOWN(budget->swell)});
    dc_table_add(table, budget->verdict == DC_SUBSTRATE_IMPOSSIBLE ? DC_ROW_FAILING : DC_ROW_PLAIN,
                 (const char *[]){coating->solution->plan->method == DC_METHOD_PROBABILISTIC
                                      ? _("Left for the substrate, by squares")
                                      : _("Left for the substrate, Tr + Tρ"),
                                  SHOWN(budget->substrate)});
    add_substrate_verdict(report, coating);
}

static void add_condition(GArray *report, const DcCoating *coating)
{
    const DcDepositCondition *condition = &coating->condition;
    const DcLength most = coating->coat->layer.max;
    dc_report_say(report, DC_BLOCK_HEADING, _("Room for the deposit: condition (26)"));
    DcTable *table = dc_report_add_table(
        report,
        (DcColumn[]){{.title = _("Term")},
                     {.title = dc_units_symbol(coating->solution->plan->units), .numeric = TRUE}},
        2);
    dc_table_add(table, DC_ROW_PLAIN,
                 (const char *[]){_("Least stock of the cuts, ΣZ min"), SHOWN(condition->least_stock)});
    dc_table_add(table, DC_ROW_PLAIN,
                 (const char *[]){_("Intermediate cuts, Σ(Tr + Tρ)"), SHOWN(condition->intermediate)});
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){_("Deposit, Tr + Tρ"), SHOWN(condition->deposit)});
    if (condition->other != 0)
        dc_table_add(
            table, DC_ROW_PLAIN,
            (const char *[]){_("From set-ups, held layers and the method"), SHOWN(condition->other)});
    if (condition->surplus != 0)
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){_("From rounding and given sizes"), SHOWN(condition->surplus)});
    dc_table_add(table, DC_ROW_PLAIN,
                 (const char *[]){_("Needed above the greatest layer"), SHOWN(condition->needed)});
    if (!condition->limited) {
        dc_report_say(report, DC_BLOCK_TEXT,
                      _("The coating must allow a deposit of %s + %s = %s. No greatest deposit is given."),
                      SHOWN(condition->greatest_layer), SHOWN(condition->needed),
                      SHOWN(condition->greatest_layer + condition->needed));
        return;
    }
    g_autofree char *there = g_strdup_printf(_("Allowed: greatest deposit %s − greatest layer %s"),
                                             SHOWN(most), SHOWN(condition->greatest_layer));
    dc_table_add(table, DC_ROW_PLAIN, (const char *[]){there, SHOWN(most - condition->greatest_layer)});
    dc_table_add(table, condition->margin < 0 ? DC_ROW_FAILING : DC_ROW_PLAIN,
                 (const char *[]){_("Margin"), SHOWN(condition->margin)});
    if (condition->margin < 0)
        dc_report_say(report, DC_BLOCK_FAILING,
                      _("The condition fails by %s. Leave less stock, drop a cut, hold the deposit closer, "
                        "or choose a coating "
                        "that can be laid thicker."),
                      SHOWN(-condition->margin));
    else
        dc_report_say(report, DC_BLOCK_GOOD, _("The condition holds, with a margin of %s."),
                      SHOWN(condition->margin));
}

void dc_report_layer_life(GArray *report, const DcCoating *coating)
{
    const DcSolution *solution = coating->solution;
    const DcUnits units = solution->plan->units;
    dc_report_add_picture(report, dc_draw_states(solution, coating->coat->surface, DC_STATES_LAYER),
                          _("The layer through its life"));
    if (coating->solved && coating->stock.max == 0)
        dc_report_say(report, DC_BLOCK_TEXT, _("Per side, %s %s is laid, and nothing is cut from it."),
                      dc_limits_text(coating->deposit, units).text, dc_units_symbol(units));
    else if (coating->solved)
        dc_report_say(report, DC_BLOCK_TEXT,
                      _("Per side, with runouts (%s): %s is laid, %s is cut away, and %s is left."),
                      dc_units_symbol(units), dc_limits_text(coating->deposit, units).text,
                      dc_limits_text(coating->stock, units).text, dc_limits_text(coating->layer, units).text);
    else
        dc_report_say(report, DC_BLOCK_NOTE, _("Its sizes are not solved yet."));
    add_problems(report, coating, solution->problems);
    add_problems(report, coating, solution->warnings);
    if (coating->solved && coating->coat->layer.has_max && coating->deposit.max == coating->coat->layer.max)
        dc_report_say(report, DC_BLOCK_NOTE,
                      _("The deposit reaches the greatest thickness that the coating allows, %s."),
                      SHOWN(coating->deposit.max));
}

void dc_report_coating_accuracy(GArray *report, const DcCoating *coating)
{
    add_substrate(report, coating);
    if (coating->condition.known)
        add_condition(report, coating);
}

static void add_mid_field(DcTable *table, const DcCoating *coating, const char *name, const DcChain *chain)
{
    const DcSolution *solution = coating->solution;
    double nominal = 0;
    dc_table_add(table, DC_ROW_HEADING, &name);
    for (const DcTerm *term = chain->terms; term < chain->terms + chain->n_terms + chain->n_runouts; term++) {
        const DcSize size = solution->links[term->link].size;
        nominal += term->coefficient * (double)size.nominal;
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){solution->graph->links[term->link].id,
                                      dc_factor_text(term->coefficient).text, SHOWN(size.nominal),
                                      SHOWN((size.upper + size.lower) / 2),
                                      SHOWN(dc_size_tolerance(size) / 2)});
    }
    DcLimits limits;
    dc_chord_limits(solution, chain, &limits);
    dc_table_add(table, DC_ROW_PLAIN,
                 (const char *[]){_("Closing link"), "=", SHOWN(dc_length_round(nominal)),
                                  SHOWN((limits.min + limits.max) / 2 - dc_length_round(nominal)),
                                  SHOWN((limits.max - limits.min) / 2)});
}

void dc_report_coating(GArray *report, const DcSolution *solution, const DcStep *coat, gboolean prompts)
{
    const DcCoating analysis = dc_coating(solution, coat), *coating = &analysis;
    g_autofree char *operation = dc_operation_title(coat->operation);
    dc_report_say(report, DC_BLOCK_TITLE, _("Coat %s on %s, %s"), coat->id, coat->surface->id, operation);
    dc_report_layer_life(report, coating);
    dc_report_layer_design(report, coating, prompts);
    dc_report_coating_accuracy(report, coating);
    dc_report_repairs(report, coating);
    if (!coating->solved)
        return;
    dc_report_coating_economy(report, coating, prompts);

    const DcColumn columns[] = {{.title = _("Link")},
                                {.title = _("Coefficient"), .numeric = TRUE},
                                {.title = _("Nominal"), .numeric = TRUE},
                                {.title = _("Mid-field"), .numeric = TRUE},
                                {.title = _("Half-tolerance"), .numeric = TRUE}};
    g_auto(DcChain) layer = dc_graph_layer(solution->graph, coat);
    dc_report_say(report, DC_BLOCK_HEADING, _("The chains by mid-field coordinates"));
    DcTable *table = dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
    add_mid_field(table, coating, _("Remaining layer"), &layer);
    add_mid_field(table, coating, _("Deposit"),
                  &solution->graph->chains[dc_graph_step(solution->graph, coat)->chain]);
    if (coating->stock.max > 0)
        dc_report_say(report, DC_BLOCK_TEXT,
                      _("Quick estimate (5) of the least deposit: P min + Z max − Tr = %s + %s − %s = %s. "
                        "The chains give %s."),
                      SHOWN(coating->layer.min), SHOWN(coating->stock.max), SHOWN(coating->deposit_tolerance),
                      SHOWN(coating->estimate), SHOWN(coating->deposit.min));
}
