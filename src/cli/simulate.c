#include "cli/command.h"

#include "report/simulation-report.h"

#include <math.h>

DcExit dc_command_simulate(const DcCommand *self, GStrv words)
{
    gboolean json = FALSE;
    DcRunOptions run = {0};
    g_autofree char *samples = NULL;
    gint64 seed = 1;
    int threads = 0;
    const GOptionEntry options[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print JSON for programs"), NULL},
        {"samples", 0, 0, G_OPTION_ARG_STRING, (gpointer)&samples,
         N_("How many parts to make; a million if not given"), "N"},
        {"seed", 0, 0, G_OPTION_ARG_INT64, &seed, N_("Where the random numbers start; 1 if not given"), "S"},
        {"threads", 0, 0, G_OPTION_ARG_INT, &threads, N_("How many threads to use; the result is the same"),
         "N"},
        {"portable", 0, 0, G_OPTION_ARG_NONE, &run.portable, N_("Do not use AVX2"), NULL},
        {0},
    };
    g_autofree char *path = dc_command_parse(self, options, words);
    if (!path)
        return DC_EXIT_ERROR;
    char *rest = NULL;
    const double count = samples ? g_ascii_strtod(samples, &rest) : 1e6;
    if ((rest && *rest) || !(count >= 1 && count <= (double)DC_MOST_PARTS) || count > floor(count))
        return dc_complain(_("--samples is a whole number from 1 to 1e11, not “%s”"), samples);
    if (threads < 0)
        return dc_complain(_("--threads cannot be negative"));
    run.n_parts = (guint64)count;
    run.seed = (guint64)seed;
    run.n_threads = (guint)threads;

    g_autoptr(DcSolution) solution = dc_command_load(path);
    g_autoptr(GError) error = NULL;
    g_autoptr(DcSimulation) simulation = solution ? dc_simulation_new(solution, &run, &error) : NULL;
    if (!simulation)
        return error ? dc_complain("%s: %s", path, error->message) : DC_EXIT_ERROR;
    dc_simulation_run(simulation);
    if (json) {
        g_autofree char *text = dc_simulation_json(simulation, solution);
        return dc_print(text, DC_EXIT_OK);
    }
    g_autoptr(GArray) report = dc_report_new();
    dc_report_simulation(report, simulation, solution, DC_NONE);
    g_autofree char *text = dc_report_text(report);
    return dc_print(text, DC_EXIT_OK);
}
