#include "cli/command.h"

#include "edit/coating/coat.h"
#include "report/analysis-json.h"
#include "report/coating-report.h"

/* The coat called @id, or with no @id the last one if all are on one surface. NULL after complaining. */
static const DcStep *choose_coat(const DcPlan *plan, const char *id)
{
    const DcStep *found = NULL;
    for (const DcStep *step = plan->steps; step < plan->steps + plan->n_steps; step++) {
        if (!dc_step_deposits(step) || (id && !g_str_equal(id, step->id)))
            continue;
        if (found && found->surface != step->surface) {
            dc_complain(_("both %s and %s are coated; say which was measured with --coat"),
                        found->surface->id, step->surface->id);
            return NULL;
        }
        found = step;
    }
    if (!found)
        dc_complain(id ? _("the plan has no coating step “%s”") : _("the plan has no coating step"), id);
    return found;
}

/* NULL after complaining. */
static DcSolution *with_worn_parts(const DcSolution *solution, const DcStep *coat, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = dc_table_file_read(path, dc_command_read_options(), &error);
    g_autoptr(DcChange) change = text ? dc_edit_set_worn_parts(solution, coat, text, &error) : NULL;
    if (!change)
        dc_complain("%s: %s", path, error->message);
    return change ? dc_solve(change->plan) : NULL;
}

DcExit dc_command_coating(const DcCommand *self, GStrv words)
{
    gboolean json = FALSE;
    g_autofree char *worn = NULL;
    g_autofree char *id = NULL;
    const GOptionEntry options[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print JSON for programs"), NULL},
        {"coat", 0, 0, G_OPTION_ARG_STRING, (gpointer)&id, N_("Only this coating step"), N_("STEP")},
        {"worn", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&worn,
         N_("Sort the worn parts listed in a text or CSV file"), N_("FILE")},
        {0},
    };
    g_autofree char *path = dc_command_parse(self, options, words);
    g_autoptr(DcSolution) loaded = path ? dc_command_load(path) : NULL;
    const DcStep *chosen = loaded && (id || worn) ? choose_coat(loaded->plan, id) : NULL;
    if (!loaded || ((id || worn) && !chosen))
        return DC_EXIT_ERROR;
    g_autoptr(DcSolution) solution = worn ? with_worn_parts(loaded, chosen, worn) : dc_solution_ref(loaded);
    if (!solution)
        return DC_EXIT_ERROR;

    const DcPlan *plan = solution->plan;
    const DcStep *only = id ? &plan->steps[chosen - loaded->plan->steps] : NULL;
    if (json) {
        g_autofree char *text = dc_coatings_json(solution, only);
        return dc_print(text, dc_exit_for(solution));
    }
    g_autoptr(GArray) report = dc_report_new();
    for (const DcStep *step = plan->steps; step < plan->steps + plan->n_steps; step++)
        if (dc_step_deposits(step) && (!only || step == only))
            dc_report_coating(report, solution, step, TRUE);
    return dc_print_report(report, _("No step of this plan lays a coat."), solution);
}
