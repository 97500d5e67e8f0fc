#include "cli/command.h"

#include "report/analysis-json.h"
#include "report/card-report.h"

DcExit dc_command_card(const DcCommand *self, GStrv words)
{
    gboolean json = FALSE, kovan = FALSE;
    const GOptionEntry options[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print JSON for programs"), NULL},
        {"kovan", 0, 0, G_OPTION_ARG_NONE, &kovan,
         N_("Add Kovan's method, with the true least stock that it leaves"), NULL},
        {0},
    };
    g_autofree char *path = dc_command_parse(self, options, words);
    g_autoptr(DcSolution) solution = path ? dc_command_load(path) : NULL;
    if (!solution)
        return DC_EXIT_ERROR;
    if (json) {
        g_autofree char *text = dc_cards_json(solution, kovan);
        return dc_print(text, dc_exit_for(solution));
    }
    g_autoptr(GArray) report = dc_report_new();
    for (guint i = 0; i < solution->plan->n_surfaces; i++)
        if (dc_has_card(solution, &solution->plan->surfaces[i]))
            dc_report_card(report, solution, &solution->plan->surfaces[i], kovan);
    return dc_print_report(report, _("No step of this plan makes a cylinder, so it has no card."), solution);
}
