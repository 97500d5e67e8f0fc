#include "edit/process/tree-places.h"

#include "edit/transaction/transaction.h"

#include <math.h>

/* Of a coordinate; a greater one is taken for damage. */
#define FARTHEST 1e6

static const DcItemKind owner_kinds[] = {DC_ITEM_PLAN, DC_ITEM_OPERATION, DC_ITEM_STEP};
static const char *const vertex_keys[] = {[DC_VERTEX_STATE] = "state",
                                          [DC_VERTEX_SWELL] = "swell",
                                          [DC_VERTEX_BOTTOM] = "bottom",
                                          [DC_VERTEX_AXIS] = "axis"};

static DcItemKind owner_of(const DcPlan *plan, const DcVertex *vertex, guint *index)
{
    if (vertex->step) {
        *index = (guint)(vertex->step - plan->steps);
        return DC_ITEM_STEP;
    }
    *index = vertex->operation ? (guint)(vertex->operation - plan->operations) : 0;
    return vertex->operation ? DC_ITEM_OPERATION : DC_ITEM_PLAN;
}

static gboolean read_coordinate(JsonArray *pair, guint index, double *value)
{
    JsonNode *node = json_array_get_element(pair, index);
    *value = JSON_NODE_HOLDS_VALUE(node) ? json_node_get_double(node) : HUGE_VAL;
    return fabs(*value) <= FARTHEST;
}

gboolean dc_vertex_place(const DcGraph *graph, guint vertex, double *x, double *y)
{
    guint index = 0;
    const DcItemKind kind = owner_of(graph->plan, &graph->vertices[vertex], &index);
    JsonNode *tree = json_object_get_member(dc_plan_source(graph->plan, kind, index), DC_TREE_KEY);
    JsonNode *place =
        tree && JSON_NODE_HOLDS_OBJECT(tree)
            ? json_object_get_member(json_node_get_object(tree), vertex_keys[graph->vertices[vertex].kind])
            : NULL;
    JsonArray *pair = place && JSON_NODE_HOLDS_ARRAY(place) ? json_node_get_array(place) : NULL;
    return pair && json_array_get_length(pair) == 2 && read_coordinate(pair, 0, x) &&
           read_coordinate(pair, 1, y);
}

DcChange *dc_edit_place_vertex(const DcSolution *solution, guint vertex, double x, double y, GError **error)
{
    const DcVertex *moved = &solution->graph->vertices[vertex];
    guint index = 0;
    const DcItemKind kind = owner_of(solution->plan, moved, &index);
    g_autoptr(DcTransaction) transaction = dc_transaction_new(solution->plan);
    JsonObject *owner = dc_transaction_item(transaction, kind, index);
    JsonArray *pair = dc_json_add_array(dc_json_own_object(owner, DC_TREE_KEY), vertex_keys[moved->kind]);
    json_array_add_int_element(pair, lround(CLAMP(x, -FARTHEST, FARTHEST)));
    json_array_add_int_element(pair, lround(CLAMP(y, -FARTHEST, FARTHEST)));
    return dc_transaction_finish(transaction, kind, owner, error, _("Move Vertex %u"), moved->number);
}

gboolean dc_plan_has_vertex_places(const DcPlan *plan)
{
    for (gsize k = 0; k < G_N_ELEMENTS(owner_kinds); k++)
        for (guint i = 0; i < dc_plan_count(plan, owner_kinds[k]); i++)
            if (json_object_has_member(dc_plan_source(plan, owner_kinds[k], i), DC_TREE_KEY))
                return TRUE;
    return FALSE;
}

DcChange *dc_edit_tidy_tree(const DcPlan *plan, GError **error)
{
    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    for (gsize k = 0; k < G_N_ELEMENTS(owner_kinds); k++)
        for (guint i = 0; i < dc_plan_count(plan, owner_kinds[k]); i++)
            if (json_object_has_member(dc_plan_source(plan, owner_kinds[k], i), DC_TREE_KEY))
                json_object_remove_member(dc_transaction_item(transaction, owner_kinds[k], i), DC_TREE_KEY);
    return dc_transaction_finish(transaction, DC_ITEM_PLAN, NULL, error, _("Tidy the Graph-Tree"));
}
