#include "cli/command.h"

#include "export/export.h"

static gboolean read_contents(const char *list, DcSheetOptions *sheets)
{
    g_auto(GStrv) names = g_strsplit(list, ",", -1);
    for (DcContent content = 0; content < DC_N_CONTENTS; content++)
        sheets->omitted[content] = !g_str_equal(list, "all");
    for (guint i = 0, content = 0; names[i] && !g_str_equal(list, "all"); i++) {
        if (!dc_command_choice("--contents", g_strstrip(names[i]), dc_content_names, &content))
            return FALSE;
        sheets->omitted[content] = FALSE;
    }
    return TRUE;
}

DcExit dc_command_export(const DcCommand *self, GStrv words)
{
    g_autofree char *output = NULL;
    g_autofree char *paper = NULL;
    g_autofree char *contents = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, (gpointer)&output,
         N_("The file to write: .pdf, .svg, .png, .dxf, .csv or .xlsx"), N_("FILE")},
        {"paper", 0, 0, G_OPTION_ARG_STRING, (gpointer)&paper,
         N_("a4, a3 or letter; if not given, A4 with A3 for large drawings"), N_("PAPER")},
        {"contents", 0, 0, G_OPTION_ARG_STRING, (gpointer)&contents,
         N_("all, or some of "
            "summary,chart,schemes,trees,equations,cards,coatings,operations,statistics,sources"),
         N_("LIST")},
        {0},
    };
    g_autofree char *path = dc_command_parse(self, options, words);
    DcSheetOptions sheets = DC_USUAL_SHEETS;
    guint choice = sheets.paper;
    if (!path || !dc_command_choice("--paper", paper, dc_paper_names, &choice) ||
        (contents && !read_contents(contents, &sheets)))
        return DC_EXIT_ERROR;
    if (!dc_command_check_output(self, path, output))
        return DC_EXIT_ERROR;
    DcFormat format = DC_FORMAT_PDF;
    if (!dc_format_of_path(output, &format))
        return dc_complain(_("cannot write %s: %s"), output,
                           _("the name must end in .pdf, .svg, .png, .dxf, .csv or .xlsx"));
    g_autoptr(DcSolution) solution = dc_command_load(path);
    if (!solution)
        return DC_EXIT_ERROR;
    sheets.paper = choice;
    g_autoptr(GError) error = NULL;
    if (!dc_export(solution, &sheets, format, output, &error))
        return dc_complain(_("cannot write %s: %s"), output, error->message);
    return DC_EXIT_OK;
}
