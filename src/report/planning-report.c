#include "report/planning-report.h"

#include "base/json-write.h"
#include "engine/wording.h"
#include "planning/allocation/controlled.h"
#include "report/result-json.h"

#define MOST_NAMED 8

char *dc_suggestion_title(const DcSuggestion *suggestion)
{
    static const char *const titles[] = {
        [DC_REMEDY_NOMINALS] = N_("Other nominals"),    [DC_REMEDY_WIDER] = N_("Wider tolerances"),
        [DC_REMEDY_ORDER] = N_("Another order"),        [DC_REMEDY_DATUM] = N_("Another datum"),
        [DC_REMEDY_TIGHTER] = N_("Tighter tolerances"), [DC_REMEDY_METHOD] = N_("A finer method"),
        [DC_REMEDY_PASS] = N_("One more pass"),         [DC_REMEDY_RELAX] = N_("A relaxed limit"),
    };
    GString *title = g_string_new(NULL);
    for (DcRemedyKind kind = 0; kind <= suggestion->gravest; kind++) {
        /* Nominals and wider tolerances go without saying beside anything else. */
        gboolean used = kind == suggestion->gravest;
        for (guint i = 0; kind >= DC_REMEDY_ORDER && i < suggestion->remedies->len; i++)
            used |= g_array_index(suggestion->remedies, DcRemedy, i).kind == kind;
        if (used)
            g_string_append_printf(title, title->len ? " + %s" : "%s", _(titles[kind]));
    }
    return g_string_free(title, FALSE);
}

static double to_places(double value, double scale)
{
    return round(value * scale) / scale;
}

/* "Cost of tolerances: 31.2 → 24.9 (−20 %)." */
static char *cost_change_text(double before, double after)
{
    if (fabs(after - before) < 0.05)
        return g_strdup_printf(_("The cost of tolerances stays at %s."),
                               dc_factor_text(to_places(after, 10)).text);
    if (before <= 0)
        return g_strdup_printf(_("Cost of tolerances: %s."), dc_factor_text(to_places(after, 10)).text);
    const double percent = round(100 * (after - before) / before);
    return g_strdup_printf(_("Cost of tolerances: %s → %s (%s%s %%)."),
                           dc_factor_text(to_places(before, 10)).text,
                           dc_factor_text(to_places(after, 10)).text,
                           percent > 0   ? "+"
                           : percent < 0 ? "−"
                                         : "",
                           dc_factor_text(fabs(percent)).text);
}

static void append_names(GString *text, const char *sentence, GStrv names)
{
    const guint count = g_strv_length(names);
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(count, MOST_NAMED); i++)
        g_string_append_printf(list, i ? ", %s" : "%s", names[i]);
    if (count > MOST_NAMED)
        g_string_append_printf(list, _(" and %u more"), count - MOST_NAMED);
    if (count > 0)
        g_string_append_printf(text, sentence, list->str);
}

char *dc_suggestion_outcome(const DcSuggestion *suggestion, const DcAdvice *advice)
{
    GString *text = g_string_new(NULL);
    append_names(text, _("Mends %s. "), suggestion->mended);
    append_names(text, _("Still failing: %s. "), suggestion->failing);
    g_autofree char *cost = cost_change_text(advice->tolerance_cost, dc_tolerance_cost(suggestion->solution));
    g_string_append_printf(text, _("Effort %s. %s"), dc_factor_text(to_places(suggestion->effort, 10)).text,
                           cost);
    return g_string_free(text, FALSE);
}

char *dc_advice_summary(const DcAdvice *advice, const DcSolution *solution)
{
    const gboolean any = advice->suggestions->len > 0;
    const char *finding =
        dc_solution_ok(solution) ? (any ? _("The plan holds, and could be cheaper.")
                                        : _("The plan holds, and no cheaper one was found."))
        : dc_advice_best(advice) ? _("The plan can be mended.")
        : any                    ? _("Nothing was found that mends it all and leaves the limits alone.")
              : _("No change was found that helps. Each problem's own message says what it lacks.");
    return g_strdup_printf(advice->cut_short ? _("%s The search was cut short. Plans tried: %u.")
                                             : _("%s Plans tried: %u."),
                           finding, advice->n_trials);
}

static void report_changed_sizes(GArray *report, const DcSolution *before, const DcSolution *after)
{
    const DcColumn columns[] = {{.title = _("Link"), .numeric = FALSE},
                                {.title = _("Now"), .numeric = FALSE},
                                {.title = _("Then"), .numeric = FALSE}};
    DcTable *table = NULL;
    for (guint i = 0; i < after->graph->n_links; i++) {
        const DcLink *link = &after->graph->links[i];
        const guint old = dc_graph_find_link(before->graph, link->id);
        const DcSizeText was = old == DC_NONE ? (DcSizeText){""} : dc_link_size_text(before, old),
                         is = dc_link_size_text(after, i);
        if (!dc_link_is_controlled(link) || g_str_equal(was.text, is.text))
            continue;
        table = table ? table : dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
        dc_table_add(table, DC_ROW_PLAIN, (const char *const[]){link->id, was.text, is.text});
    }
}

void dc_report_advice(GArray *report, const DcAdvice *advice, const DcSolution *solution)
{
    g_autofree char *summary = dc_advice_summary(advice, solution);
    dc_report_say(report, DC_BLOCK_HEADING, "%s", summary);
    for (guint i = 0; i < advice->suggestions->len; i++) {
        const DcSuggestion *suggestion = g_ptr_array_index(advice->suggestions, i);
        g_autofree char *title = dc_suggestion_title(suggestion);
        dc_report_say(report, DC_BLOCK_HEADING, "%u. %s", i + 1, title);
        for (guint j = 0; j < suggestion->remedies->len; j++)
            dc_report_say(report, DC_BLOCK_TEXT, "%s", g_array_index(suggestion->remedies, DcRemedy, j).text);
        g_autofree char *outcome = dc_suggestion_outcome(suggestion, advice);
        dc_report_say(report, DC_BLOCK_NOTE, "%s", outcome);
        report_changed_sizes(report, solution, suggestion->solution);
    }
}

static void add_names(JsonObject *object, const char *key, GStrv names)
{
    JsonArray *list = dc_json_add_array(object, key);
    for (; *names; names++)
        json_array_add_string_element(list, *names);
}

char *dc_advice_json(const DcAdvice *advice, const DcSolution *solution)
{
    JsonObject *top = dc_result_begin(solution);
    json_object_set_double_member(top, "cost", to_places(advice->tolerance_cost, 1e4));
    json_object_set_int_member(top, "tried", advice->n_trials);
    json_object_set_boolean_member(top, "cut_short", advice->cut_short);
    JsonArray *list = dc_json_add_array(top, "suggestions");
    for (guint i = 0; i < advice->suggestions->len; i++) {
        const DcSuggestion *suggestion = g_ptr_array_index(advice->suggestions, i);
        JsonObject *object = dc_json_append_object(list);
        json_object_set_string_member(object, "kind", dc_remedy_name(suggestion->gravest));
        json_object_set_double_member(object, "effort", to_places(suggestion->effort, 100));
        json_object_set_double_member(object, "cost",
                                      to_places(dc_tolerance_cost(suggestion->solution), 1e4));
        add_names(object, "mends", suggestion->mended);
        add_names(object, "failing", suggestion->failing);
        JsonArray *changes = dc_json_add_array(object, "changes");
        for (guint j = 0; j < suggestion->remedies->len; j++) {
            const DcRemedy *remedy = &g_array_index(suggestion->remedies, DcRemedy, j);
            JsonObject *change = dc_json_append_object(changes);
            json_object_set_string_member(change, "kind", dc_remedy_name(remedy->kind));
            json_object_set_string_member(change, "text", remedy->text);
        }
    }
    return dc_result_end(top, solution, 2);
}

/* "0.25 (IT12)", or "?". */
static char *width_text(const DcSolution *solution, guint link)
{
    const DcLength width = dc_link_width(solution, link);
    const DcNumber text = dc_length_text(width, solution->plan->units);
    if (!dc_link_result_known(&solution->links[link]))
        return g_strdup("?");
    return width > 0 ? g_strdup_printf(
                           "%s (IT%s)", text.text,
                           dc_iso_class_text(
                               (DcIsoClass){.letters = "", .grade = dc_link_grade(solution, link, width)})
                               .text)
                     : g_strdup(text.text);
}

void dc_report_reallocation(GArray *report, const DcSolution *before, const DcSolution *after)
{
    const DcColumn columns[] = {
        {.title = _("Link"), .numeric = FALSE},         {.title = _("Tolerance"), .numeric = TRUE},
        {.title = _("New tolerance"), .numeric = TRUE}, {.title = _("New size"), .numeric = FALSE},
        {.title = _("Cost"), .numeric = TRUE},          {.title = _("New cost"), .numeric = TRUE}};
    DcTable *table = dc_report_add_table(report, columns, G_N_ELEMENTS(columns));
    for (guint i = 0; i < after->graph->n_links; i++) {
        g_autofree char *old = width_text(before, i);
        g_autofree char *now = width_text(after, i);
        if (dc_link_is_controlled(&after->graph->links[i]))
            dc_table_add(table, DC_ROW_PLAIN,
                         (const char *const[]){after->graph->links[i].id, old, now,
                                               dc_link_size_text(after, i).text,
                                               dc_factor_text(to_places(dc_link_cost(before, i), 10)).text,
                                               dc_factor_text(to_places(dc_link_cost(after, i), 10)).text});
    }
    g_autofree char *cost = cost_change_text(dc_tolerance_cost(before), dc_tolerance_cost(after));
    dc_report_say(report, DC_BLOCK_HEADING, "%s", cost);
    for (guint i = 0; i < after->problems->len; i++)
        dc_report_say(report, DC_BLOCK_FAILING, "%s", g_array_index(after->problems, DcProblem, i).message);
}

char *dc_reallocation_json(const DcSolution *before, const DcSolution *after)
{
    const DcUnits units = after->plan->units;
    JsonObject *top = dc_result_begin(after);
    json_object_set_double_member(top, "old_cost", to_places(dc_tolerance_cost(before), 1e4));
    json_object_set_double_member(top, "cost", to_places(dc_tolerance_cost(after), 1e4));
    JsonObject *links = dc_json_add_object(top, "links");
    for (guint i = 0; i < after->graph->n_links; i++) {
        if (!dc_link_is_controlled(&after->graph->links[i]))
            continue;
        JsonObject *object = dc_json_add_object(links, after->graph->links[i].id);
        json_object_set_double_member(object, "old_tolerance",
                                      dc_length_value(dc_link_width(before, i), units));
        json_object_set_double_member(object, "tolerance", dc_length_value(dc_link_width(after, i), units));
    }
    return dc_result_end(top, after, 2);
}
