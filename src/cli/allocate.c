#include "cli/command.h"

#include "planning/allocation/reallocate.h"
#include "report/planning-report.h"

static gboolean mark_links(const DcSolution *solution, GStrv ids, gboolean value, gboolean *kept)
{
    for (; ids && *ids; ids++) {
        const guint link = dc_graph_find_link(solution->graph, *ids);
        if (link == DC_NONE) {
            dc_complain(_("the plan has no link “%s”"), *ids);
            return FALSE;
        }
        kept[link] = value;
    }
    return TRUE;
}

DcExit dc_command_allocate(const DcCommand *self, GStrv words)
{
    gboolean json = FALSE, snaps = FALSE;
    g_autofree char *output = NULL;
    g_autofree char *rule = NULL;
    g_autofree char *method = NULL;
    g_auto(GStrv) keep = NULL;
    g_auto(GStrv) release = NULL;
    const GOptionEntry options[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print JSON for programs"), NULL},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, (gpointer)&output,
         N_("Write the plan with the new tolerances"), N_("FILE")},
        {"rule", 0, 0, G_OPTION_ARG_STRING, (gpointer)&rule,
         N_("equal-grade, equal-tolerance, or least-cost if not given"), N_("RULE")},
        {"method", 0, 0, G_OPTION_ARG_STRING, (gpointer)&method,
         N_("worst-case or probabilistic; the plan's if not given"), N_("METHOD")},
        {"snap", 0, 0, G_OPTION_ARG_NONE, &snaps, N_("Use grades of ISO 286"), NULL},
        {"keep", 0, 0, G_OPTION_ARG_STRING_ARRAY, (gpointer)&keep, N_("Leave this link's tolerance alone"),
         N_("LINK")},
        {"free", 0, 0, G_OPTION_ARG_STRING_ARRAY, (gpointer)&release,
         N_("Change this link's tolerance, though it is pinned"), N_("LINK")},
        {0},
    };
    g_autofree char *path = dc_command_parse(self, options, words);
    g_autoptr(DcSolution) before = path ? dc_command_load(path) : NULL;
    if (!before)
        return DC_EXIT_ERROR;
    g_autofree gboolean *kept = dc_links_usually_kept(before);
    guint rule_index = DC_ALLOCATION_LEAST_COST, method_index = before->plan->method;
    if (!dc_command_choice("--rule", rule, dc_allocation_names, &rule_index) ||
        !dc_command_choice("--method", method, dc_method_names, &method_index) ||
        !mark_links(before, release, FALSE, kept) || !mark_links(before, keep, TRUE, kept))
        return DC_EXIT_ERROR;

    g_autoptr(GError) error = NULL;
    g_autoptr(DcChange) change = dc_reallocate(
        before, &(DcReallocation){.rule = rule_index, .method = method_index, .snaps = snaps, .kept = kept},
        &error);
    if (!change)
        return dc_complain("%s: %s", path, error->message);
    if (output && dc_command_write_plan(change->plan, output) != DC_EXIT_OK)
        return DC_EXIT_ERROR;
    g_autoptr(DcSolution) after = dc_solve(change->plan);
    g_autoptr(GArray) report = dc_report_new();
    if (!json)
        dc_report_reallocation(report, before, after);
    g_autofree char *text = json ? dc_reallocation_json(before, after) : dc_report_text(report);
    return dc_print(text, dc_exit_for(after));
}
