#include "report/card-report.h"

#include "analysis/card.h"
#include "draw/plots/states.h"
#include "engine/wording.h"

#define SHOWN(length) (dc_shown_width((double)(length), solution->plan->units).text)

gboolean dc_has_card(const DcSolution *solution, const DcSurface *surface)
{
    return dc_surface_is_cylinder(surface) &&
           solution->graph->finished[surface - solution->plan->surfaces] != DC_NONE;
}

static char *state_name(const DcStep *step)
{
    return g_strdup_printf(*step->operation->name ? "%s, %s" : "%s", step->id, step->operation->name);
}

static void add_state(DcTable *table, const DcSolution *solution, const DcCardRow *row)
{
    g_autofree char *name = state_name(row->step);
    const DcUnits units = solution->plan->units;
    dc_table_add(table, DC_ROW_PLAIN,
                 (const char *[]){name, row->sized ? SHOWN(row->calculated) : "?",
                                  row->sized ? dc_length_text(row->accepted.nominal, units).text : "?",
                                  row->sized ? dc_deviations_text(row->accepted, units).text : "", "", "", "",
                                  "", "", ""});
}

static void add_allowance(DcTable *table, const DcSolution *solution, const DcCardRow *row)
{
    const gboolean cut = dc_step_removes(row->step);
    g_autofree char *name = g_strconcat("   ", solution->graph->chains[row->chain].id, NULL);
    /* A least stock that is written in the step stands for both its elements. */
    dc_table_add(table, dc_chain_fails(solution, row->chain) ? DC_ROW_FAILING : DC_ROW_PLAIN,
                 (const char *[]){name, "", "", "",
                                  !cut         ? ""
                                  : row->rough ? SHOWN(row->rough->rz)
                                               : SHOWN(row->least_stock),
                                  !cut         ? ""
                                  : row->rough ? SHOWN(row->rough->defect)
                                               : "←",
                                  SHOWN(row->unevenness), cut ? SHOWN(row->least) : "",
                                  row->has_actual ? SHOWN(row->actual.min) : "?",
                                  row->has_actual ? SHOWN(row->actual.max) : "?"});
}

static void add_kovan_allowance(DcTable *table, const DcSolution *solution, const DcCardRow *row)
{
    const DcKovanRow *kovan = &row->kovan;
    g_autofree char *name = g_strconcat("   ", solution->graph->chains[row->chain].id, NULL);
    g_autofree char *verdict = kovan->true_least <= 0 ? g_strdup(_("no stock"))
                               : kovan->shortfall > 0
                                   ? g_strdup_printf(_("%s short"), SHOWN(kovan->shortfall))
                                   : g_strdup(_("enough"));
    dc_table_add(table, kovan->true_least <= 0 || kovan->shortfall > 0 ? DC_ROW_FAILING : DC_ROW_PLAIN,
                 (const char *[]){name, "", SHOWN(row->least_stock), SHOWN(kovan->eccentricity),
                                  SHOWN(kovan->setting_error), SHOWN(kovan->double_stock),
                                  SHOWN(kovan->true_least), verdict});
}

static void add_kovan(GArray *report, const DcSolution *solution, const GArray *rows)
{
    const DcColumn columns[] = {{.title = _("State")},
                                {.title = _("Limits of size")},
                                {.title = "Rz + h", .numeric = TRUE},
                                {.title = "Δ", .numeric = TRUE},
                                {.title = "ε", .numeric = TRUE},
                                {.title = "2z min", .numeric = TRUE},
                                {.title = _("True least"), .numeric = TRUE},
                                {.title = _("Which is")}};
    DcTable *table = NULL;
    dc_report_say(report, DC_BLOCK_HEADING, _("Kovan's method, for comparison"));
    for (guint i = 0; i < rows->len; i++) {
        const DcCardRow *row = &g_array_index(rows, DcCardRow, i);
        if (!row->kovan.sized)
            continue;
        table = table ? table : dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
        g_autofree char *name = state_name(row->step);
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){name, dc_limits_text(row->kovan.size, solution->plan->units).text, "",
                                      "", "", "", "", ""});
        if (row->kovan.has_allowance)
            add_kovan_allowance(table, solution, row);
    }
    dc_report_say(report, DC_BLOCK_NOTE, "%s",
                  table ? _("2z min = 2(Rz + h + √(Δ² + ε²)) is added between like limits, so the true least "
                            "double stock is less by the "
                            "step's own tolerance. It is short where it is below twice the card's z min. Do "
                            "not work to these sizes.")
                        : _("It needs a cut to size from an earlier state that is made to size."));
}

void dc_report_card(GArray *report, const DcSolution *solution, const DcSurface *cylinder, gboolean kovan)
{
    const DcColumn columns[] = {{.title = _("State")},
                                {.title = _("Calculated"), .numeric = TRUE},
                                {.title = _("Accepted"), .numeric = TRUE},
                                {.title = _("Deviations")},
                                {.title = "Rz", .numeric = TRUE},
                                {.title = "h", .numeric = TRUE},
                                {.title = "e max", .numeric = TRUE},
                                {.title = "z min", .numeric = TRUE},
                                {.title = _("Least"), .numeric = TRUE},
                                {.title = _("Greatest"), .numeric = TRUE}};
    g_autoptr(GArray) rows = dc_card_new(solution, cylinder);
    dc_report_say(report, DC_BLOCK_TITLE, _("Allowance card of %s, %s"), cylinder->id,
                  dc_surface_kind_text(cylinder->kind));
    DcTable *table = dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
    for (guint i = 0; i < rows->len; i++) {
        const DcCardRow *row = &g_array_index(rows, DcCardRow, i);
        add_state(table, solution, row);
        if (row->chain != DC_NONE)
            add_allowance(table, solution, row);
    }
    dc_report_say(report, DC_BLOCK_NOTE,
                  _("Allowances are per side (%s). Rz + h + e max = z min. The least and greatest are the "
                    "actual ones, between concentric states."),
                  dc_units_symbol(solution->plan->units));
    if (solution->plan->method == DC_METHOD_PROBABILISTIC)
        dc_report_say(report, DC_BLOCK_NOTE,
                      _("The plan is probabilistic and takes the risk that sizes reach their limits "
                        "together, so the least may be below z min."));
    dc_report_add_picture(report, dc_draw_states(solution, cylinder, DC_STATES_ZONES),
                          _("Tolerance zones and allowances, from the blank to the part"));
    if (kovan)
        add_kovan(report, solution, rows);
}
