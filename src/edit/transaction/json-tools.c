#include "edit/transaction/json-tools.h"

#include "plan/keys.h"

#include <string.h>

void dc_json_move(JsonArray *list, guint from, guint to)
{
    /* JSON-GLib cannot insert, so the objects are handed along. */
    JsonObject *moved = json_object_ref(json_array_get_object_element(list, from));
    for (guint next = 0; from != to; from = next) {
        next = from < to ? from + 1 : from - 1;
        json_node_set_object(json_array_get_element(list, from), json_array_get_object_element(list, next));
    }
    json_node_take_object(json_array_get_element(list, to), moved);
}

void dc_json_rename(JsonObject *object, const char *old_key, const char *new_key)
{
    g_autoptr(JsonObject) before = dc_json_copy_object(object);
    g_autoptr(GList) keys = json_object_get_members(before);
    for (const GList *each = keys; each; each = each->next)
        json_object_remove_member(object, each->data);
    for (const GList *each = keys; each; each = each->next)
        if (g_str_equal(each->data, old_key) || !g_str_equal(each->data, new_key))
            json_object_set_member(object, g_str_equal(each->data, old_key) ? new_key : each->data,
                                   json_object_dup_member(before, each->data));
}

void dc_json_set_pair(JsonObject *object, const char *key, const char *first, const char *second)
{
    JsonArray *pair = dc_json_add_array(object, key);
    json_array_add_string_element(pair, first);
    json_array_add_string_element(pair, second);
}

const char *dc_json_id(JsonArray *list, guint index)
{
    return json_object_get_string_member(json_array_get_object_element(list, index), dc_key(DC_KEY_ID));
}

JsonObject *dc_json_own_object(JsonObject *parent, const char *key)
{
    JsonNode *node = json_object_get_member(parent, key);
    JsonObject *own = node && JSON_NODE_HOLDS_OBJECT(node) ? dc_json_copy_object(json_node_get_object(node))
                                                           : json_object_new();
    json_object_set_object_member(parent, key, own);
    return own;
}

char *dc_json_member_text(JsonObject *object, const char *key, DcUnits units)
{
    JsonNode *node = json_object_get_member(object, key);
    if (!node || !JSON_NODE_HOLDS_VALUE(node))
        return g_strdup("");
    if (json_node_get_value_type(node) == G_TYPE_STRING)
        return g_strstrip(json_node_dup_string(node));
    g_autofree char *text = g_strstrip(dc_json_text(node, 0));
    if (!strstr(text, "e-"))
        return g_steal_pointer(&text);
    return g_strdup(
        dc_length_text(dc_length_round(json_node_get_double(node) * (double)dc_units_length(units)), units)
            .text);
}

void dc_json_copy_member(JsonObject *from, JsonObject *to, const char *key)
{
    if (json_object_has_member(from, key))
        json_object_set_member(to, key, json_object_dup_member(from, key));
}
