#include "fuzz.h"

#include "base/json-read.h"
#include "plan/plan-file.h"
#include "report/analysis-json.h"
#include "report/result-json.h"
#include "report/result-tables.h"

gboolean check_outcome(gboolean accepted, GError **error)
{
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    g_assert_true(!accepted != !*error);
    g_assert_true(accepted || (*(*error)->message && g_utf8_validate((*error)->message, -1, NULL)));
    g_clear_error(error);
    return accepted;
}

static void check_json(char *taken)
{
    g_autofree char *text = taken;
    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) root = dc_json_parse(text, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(JSON_NODE_HOLDS_OBJECT(root));
}

void check_plan(DcPlan *plan)
{
    g_autoptr(DcSolution) solution = dc_solve(plan);
    for (guint i = 0; i < solution->graph->n_chains; i++) {
        /* A chain with an unread tolerance is never judged, but with no limits it has nothing to fail. */
        const DcLimits limits = solution->graph->chains[i].limits;
        if (solution->chains[i].unread && !limits.has_min && !limits.has_max)
            continue;
        g_assert_true(solution->chains[i].verdict == DC_VERDICT_HOLDS || !dc_solution_ok(solution));
    }
    check_json(dc_solution_json(solution));
    check_json(dc_cards_json(solution, TRUE));
    check_json(dc_coatings_json(solution, NULL));
    g_autofree char *report = dc_solution_report(solution, TRUE);
    g_assert_true(g_utf8_validate(report, -1, NULL));

    g_autofree char *saved = dc_plan_text(plan);
    g_autoptr(GError) error = NULL;
    g_autoptr(DcPlan) opened = dc_plan_from_text(saved, &error);
    g_assert_no_error(error);
    g_autofree char *saved_again = dc_plan_text(opened);
    g_assert_cmpstr(saved_again, ==, saved);
}
