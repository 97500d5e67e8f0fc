#include "cli/command.h"

#include "report/planning-report.h"

#define MOST_SECONDS 3600

DcExit dc_command_advise(const DcCommand *self, GStrv words)
{
    gboolean json = FALSE;
    g_autofree char *output = NULL;
    DcAdviceOptions search = {.seconds = DC_ADVICE_SECONDS};
    const GOptionEntry options[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print JSON for programs"), NULL},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, (gpointer)&output,
         N_("Write the plan with the best changes that leave the requirements alone"), N_("FILE")},
        {"seconds", 0, 0, G_OPTION_ARG_DOUBLE, &search.seconds,
         N_("The longest that the search may take; 10 if not given"), "S"},
        {0},
    };
    g_autofree char *path = dc_command_parse(self, options, words);
    if (path && !(search.seconds >= 0 && search.seconds <= MOST_SECONDS))
        return dc_complain(_("--seconds runs from 0 to %d"), MOST_SECONDS);
    g_autoptr(DcSolution) solution = path ? dc_command_load(path) : NULL;
    if (!solution)
        return DC_EXIT_ERROR;
    g_autoptr(DcAdvice) advice = dc_advise(solution, &search);
    const DcSuggestion *best = dc_advice_best(advice);
    const DcSolution *outcome = best ? best->solution : solution;
    if (output && dc_solution_ok(outcome) && dc_command_write_plan(outcome->plan, output) != DC_EXIT_OK)
        return DC_EXIT_ERROR;
    g_autoptr(GArray) report = dc_report_new();
    if (!json)
        dc_report_advice(report, advice, solution);
    g_autofree char *text = json ? dc_advice_json(advice, solution) : dc_report_text(report);
    return dc_print(text, dc_exit_for(outcome));
}
