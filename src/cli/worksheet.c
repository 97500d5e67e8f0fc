#include "cli/command.h"

#include "export/sheets/worksheet.h"
#include "lesson/variants.h"

DcExit dc_command_worksheet(const DcCommand *self, GStrv words)
{
    g_autofree char *output = NULL;
    g_autofree char *paper = NULL;
    gboolean key = FALSE;
    int count = 1, seed = 1;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, (gpointer)&output, N_("The PDF to write"), N_("FILE")},
        {"variants", 0, 0, G_OPTION_ARG_INT, &count, N_("How many variants; 1 if not given"), "N"},
        {"seed", 0, 0, G_OPTION_ARG_INT, &seed, N_("Where the random numbers start; 1 if not given"), "S"},
        {"key", 0, 0, G_OPTION_ARG_NONE, &key, N_("Write the answers instead"), NULL},
        {"paper", 0, 0, G_OPTION_ARG_STRING, (gpointer)&paper,
         N_("a4, a3 or letter; if not given, A4 with A3 for large drawings"), N_("PAPER")},
        {0},
    };
    g_autofree char *path = dc_command_parse(self, options, words);
    guint choice = DC_PAPER_AUTOMATIC;
    if (!path || !dc_command_choice("--paper", paper, dc_paper_names, &choice))
        return DC_EXIT_ERROR;
    if (!dc_command_check_output(self, path, output))
        return DC_EXIT_ERROR;
    if (count < 1 || count > DC_MOST_VARIANTS || seed < 0)
        return dc_complain(_("--variants runs from 1 to %d, and --seed from 0"), DC_MOST_VARIANTS);
    g_autoptr(DcSolution) solution = dc_command_load(path);
    g_autoptr(GError) error = NULL;
    if (solution &&
        !dc_export_worksheet(solution,
                             &(DcWorksheet){.n_variants = (guint)count, .seed = (guint32)seed, .key = key},
                             choice, output, &error))
        return dc_complain(_("cannot write %s: %s"), output, error->message);
    return solution ? DC_EXIT_OK : DC_EXIT_ERROR;
}
