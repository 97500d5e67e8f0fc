#include "cli/command.h"

#include "base/json-write.h"
#include "import/open.h"
#include "import/record-csv.h"
#include "plan/plan-file.h"
#include "plan/table-rows.h"
#include "reference/shop.h"
#include "report/record-tables.h"

#include <string.h>

typedef struct {
    gboolean json;
    const char *output;
    DcRecordKind kind;
    const char *file;
} Request;

static DcExit print_node(JsonNode *owned)
{
    g_autoptr(JsonNode) root = owned;
    g_autofree char *text = dc_json_text(root, 1);
    return dc_print(text, DC_EXIT_OK);
}

static DcExit list_tables(const Request *request)
{
    g_autoptr(JsonObject) counts = json_object_new();
    g_autoptr(DcTable) table = dc_table_new(
        "", (DcColumn[]){{.title = _("Table")}, {.title = _("Rows"), .numeric = TRUE}, {.title = ""}}, 3);
    for (DcRecordKind kind = 0; kind < DC_N_RECORD_KINDS; kind++) {
        const guint count = dc_shop_rows(dc_shop(), kind)->len;
        json_object_set_int_member(counts, dc_record_kind_names[kind], count);
        dc_table_add(table, DC_ROW_PLAIN,
                     (const char *[]){dc_record_kind_names[kind], dc_factor_text(count).text,
                                      dc_record_kind_title(kind)});
    }
    if (request->json)
        return print_node(json_node_init_object(json_node_alloc(), counts));
    g_autoptr(GString) text = g_string_new(NULL);
    dc_table_append_text(table, text);
    return dc_print(text->str, DC_EXIT_OK);
}

static DcExit show_table(const Request *request)
{
    const GPtrArray *rows = dc_shop_rows(dc_shop(), request->kind);
    if (request->json) {
        g_autoptr(JsonArray) list = json_array_new();
        for (guint i = 0; i < rows->len; i++)
            json_array_add_object_element(list, dc_record_json(g_ptr_array_index(rows, i), DC_CELL_KEY));
        return print_node(json_node_init_array(json_node_alloc(), list));
    }
    g_autoptr(DcTable) table = dc_records_table(request->kind);
    g_autoptr(GString) text = g_string_new(NULL);
    dc_table_append_text(table, text);
    return dc_print(g_string_append(text, _("~ is an estimate, and * the shop's own figure.\n"))->str,
                    DC_EXIT_OK);
}

static DcExit export_table(const Request *request)
{
    g_autofree char *text = dc_records_csv(request->kind, request->output != NULL);
    return request->output ? dc_command_write_text(request->output, text) : dc_print(text, DC_EXIT_OK);
}

static DcExit import_table(const Request *request)
{
    g_autoptr(GError) error = NULL;
    const guint count = dc_records_import(request->kind, request->file, dc_command_read_options(), &error);
    if (error)
        return dc_complain(_("nothing was imported from %s: %s"), request->file, error->message);
    g_autofree char *text =
        g_strdup_printf(request->json ? "{\"imported\": %u}\n" : _("Rows imported: %u\n"), count);
    return dc_print(text, DC_EXIT_OK);
}

static DcExit refresh_plan(const Request *request)
{
    if (dc_path_is_table(request->file))
        return dc_complain(_("%s: a table of links uses no rows of the shop's tables"), request->file);
    if (dc_shop_trouble(dc_shop()))
        return dc_complain("%s", dc_shop_trouble(dc_shop()));
    g_autoptr(GError) error = NULL;
    g_autoptr(DcPlan) plan = dc_plan_load(request->file, dc_command_read_options(), &error);
    g_autoptr(DcPlan) fresh = plan ? dc_plan_with_fresh_rows(plan, &error) : NULL;
    if (!fresh)
        return dc_complain("%s: %s", request->file, error->message);
    g_autofree char *differences = dc_plan_table_differences(plan);
    g_autoptr(GString) news = g_string_new(NULL);
    dc_append_printable(news, differences ? differences : "");
    g_string_append(news, differences ? _(" The plan now has the tables' figures.\n")
                                      : _("The plan has the tables' figures.\n"));
    const DcExit status = dc_command_write_plan(fresh, request->output ? request->output : request->file);
    return status == DC_EXIT_OK ? dc_print(news->str, status) : status;
}

static const struct {
    const char *name;
    gboolean takes_table;
    gboolean takes_file;
    DcExit (*run)(const Request *request);
} actions[] = {
    {.name = "list", .takes_table = FALSE, .takes_file = FALSE, .run = list_tables},
    {.name = "show", .takes_table = TRUE, .takes_file = FALSE, .run = show_table},
    {.name = "export", .takes_table = TRUE, .takes_file = FALSE, .run = export_table},
    {.name = "import", .takes_table = TRUE, .takes_file = TRUE, .run = import_table},
    {.name = "refresh", .takes_table = FALSE, .takes_file = TRUE, .run = refresh_plan},
};

DcExit dc_command_tables(const DcCommand *self, GStrv words)
{
    Request request = {0};
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &request.json, N_("Print JSON for programs"), NULL},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, (gpointer)&output,
         N_("For export and refresh, the file to write"), N_("FILE")},
        {0},
    };
    g_auto(GStrv) arguments = dc_command_arguments(self, options, words);
    if (!arguments)
        return DC_EXIT_ERROR;
    request.output = output;
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        const guint count = 1 + (actions[i].takes_table ? 1 : 0) + (actions[i].takes_file ? 1 : 0);
        if (g_strcmp0(arguments[0], actions[i].name) != 0 || g_strv_length(arguments) != count)
            continue;
        request.file = arguments[count - 1];
        while (actions[i].takes_table && request.kind < DC_N_RECORD_KINDS &&
               !g_str_equal(dc_record_kind_names[request.kind], arguments[1]))
            request.kind++;
        if (request.kind == DC_N_RECORD_KINDS)
            return dc_complain(_("there is no table “%s”; “dimchain-cli tables list” names them"),
                               arguments[1]);
        if (!actions[i].takes_file)
            dc_command_tell_of_tables();
        return actions[i].run(&request);
    }
    return dc_complain(
        _("tables takes one of: list, show NAME, import NAME FILE, export NAME, refresh PLAN"));
}
