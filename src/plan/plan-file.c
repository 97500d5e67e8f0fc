#include "plan/plan-file.h"

#include "base/json-read.h"
#include "base/json-write.h"
#include "base/language.h"
#include "plan/read-items.h"

#include <string.h>

static void read_version(DcFields *top)
{
    if (g_strcmp0(dc_fields_text(top, "format", NULL), "dimchain") != 0)
        dc_fields_fail(top, NULL, _("this is not a Dimchain plan: it lacks \"format\": \"dimchain\""));
    if (!dc_fields_require(top, "version") || top->reader->error)
        return;
    const double version = dc_fields_factor(top, "version", 0);
    if (version > DC_FORMAT_VERSION)
        dc_fail(&top->reader->error, DC_ERROR_VERSION,
                _("the plan is in format version %s, which is newer than this program's %d; update Dimchain"),
                dc_factor_text(version).text, DC_FORMAT_VERSION);
    else if (version < 1)
        dc_fields_fail(top, "version", _("versions start at 1"));
}

/* Other programs may keep a title block of their own shape here, so nothing in it is an error. */
static void read_title_block(DcFields *top)
{
    JsonNode *block = dc_fields_node(top, "title_block");
    for (DcTitleField field = 0; field < DC_N_TITLE_FIELDS; field++) {
        JsonNode *node =
            block && JSON_NODE_HOLDS_OBJECT(block)
                ? json_object_get_member(json_node_get_object(block), dc_title_block_names[field])
                : NULL;
        const gboolean text =
            node && JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) != G_TYPE_BOOLEAN;
        top->reader->plan->title_block[field] = text ? dc_fields_node_text(top, "title_block", node) : "";
    }
}

/* "Steel 45 / C45 / 1045", for a title block that names no material itself. */
static void read_material(DcFields *top)
{
    DcPlan *plan = top->reader->plan;
    plan->material = dc_read_record(top, "material", DC_RECORDS_MATERIALS);
    if (!plan->material || *plan->title_block[DC_TITLE_MATERIAL])
        return;
    g_autoptr(GString) text = g_string_new(dc_record_name(plan->material));
    for (DcCell cell = DC_CELL_EN; cell <= DC_CELL_GOST; cell++)
        if (!strstr(text->str, dc_record_text(plan->material, cell)))
            g_string_append_printf(text, " / %s", plan->material->cells[cell]);
    plan->title_block[DC_TITLE_MATERIAL] = g_string_chunk_insert(plan->strings, text->str);
}

static void read_settings(DcFields *top)
{
    DcPlan *plan = top->reader->plan;
    plan->title = dc_shown_name(dc_fields_text(top, "title", ""));
    read_title_block(top);
    read_material(top);
    plan->units = dc_fields_choice(top, "units", dc_units_names, DC_UNITS_MM);
    plan->method = dc_fields_choice(top, "method", dc_method_names, DC_METHOD_WORST_CASE);
    plan->runout_sum = dc_fields_choice(top, "runout_sum", dc_runout_sum_names, DC_RUNOUT_SUM_ARITHMETIC);
    plan->general = dc_fields_choice(top, "general", dc_general_class_names, DC_GENERAL_MEDIUM);
    plan->allocation = dc_fields_choice(top, "allocation", dc_allocation_names, DC_ALLOCATION_EQUAL_GRADE);
    plan->t = dc_fields_factor(top, "t", 3);
    if (!(plan->t >= 0.1 && plan->t <= 100))
        dc_fields_fail(top, "t", _("the risk factor runs from 0.1 to 100; 3 is a risk of 0.27 %%"));
}

DcPlan *dc_plan_from_json(JsonNode *root, GHashTable *lines, GError **error)
{
    if (!JSON_NODE_HOLDS_OBJECT(root)) {
        dc_fail(error, DC_ERROR_PLAN, _("this is not a Dimchain plan: it is not a JSON object in { }"));
        return NULL;
    }
    g_autoptr(DcPlan) plan = dc_plan_new(root);
    g_autoptr(GHashTable) surfaces = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) operations = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) steps = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) links = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) closing = g_hash_table_new(g_str_hash, g_str_equal);
    DcReader reader = {plan, lines, NULL, surfaces, operations, steps, links, closing};
    DcFields top = {.reader = &reader, .object = json_node_get_object(root), .kind = DC_ITEM_PLAN};

    static void (*const stages[])(DcFields *) = {
        read_version,         read_settings,       dc_read_surfaces, dc_read_operations,
        dc_read_requirements, dc_read_free_chains, dc_carry_rows,    dc_fields_finish,
    };
    for (gsize i = 0; i < G_N_ELEMENTS(stages) && !reader.error; i++)
        stages[i](&top);
    if (reader.error) {
        g_propagate_error(error, reader.error);
        return NULL;
    }
    return g_steal_pointer(&plan);
}

DcPlan *dc_plan_from_text(const char *text, GError **error)
{
    g_autoptr(GHashTable) lines = g_hash_table_new(NULL, NULL);
    g_autoptr(JsonNode) root = dc_json_parse(text, lines, error);
    return root ? dc_plan_from_json(root, lines, error) : NULL;
}

char *dc_plan_text(const DcPlan *plan)
{
    return dc_json_text(plan->source, 2);
}

DcPlan *dc_plan_new_empty(void)
{
    return dc_plan_from_text("{\"format\": \"dimchain\", \"version\": " G_STRINGIFY(DC_FORMAT_VERSION) "}",
                             NULL);
}
