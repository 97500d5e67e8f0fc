#include "edit/transaction/write.h"

#include "edit/transaction/json-tools.h"

void dc_write_text(JsonObject *item, DcKeyId key, const char *text)
{
    const DcKeyType type = dc_keys[key].type;
    g_assert(type == DC_TYPE_TEXT || type == DC_TYPE_CHOICE || type == DC_TYPE_SURFACE ||
             type == DC_TYPE_RECORD || type == DC_TYPE_LAW);
    json_object_set_string_member(item, dc_key(key), text);
}

void dc_write_length(JsonObject *item, DcKeyId key, DcLength length, DcUnits units)
{
    const DcKeyType type = dc_keys[key].type;
    g_assert(type == DC_TYPE_LENGTH || type == DC_TYPE_OFFSET || type == DC_TYPE_ROUGHNESS);
    json_object_set_double_member(item, dc_key(key), dc_length_value(length, units));
}

void dc_write_number(JsonObject *item, DcKeyId key, double number)
{
    g_assert(dc_keys[key].type == DC_TYPE_NUMBER || dc_keys[key].type == DC_TYPE_LAW);
    json_object_set_double_member(item, dc_key(key), number);
}

void dc_write_size(JsonObject *item, DcKeyId key, const DcSizeSpec *spec, DcUnits units)
{
    dc_write_size_text(item, key, dc_size_spec_text(spec, units).text);
}

void dc_write_size_text(JsonObject *item, DcKeyId key, const char *text)
{
    g_assert(dc_keys[key].type == DC_TYPE_SIZE);
    dc_json_set_size(item, dc_key(key), text);
}

void dc_write_action(JsonObject *step, DcAction action, const char *surface_id)
{
    json_object_set_string_member(step, dc_step_kinds[action]->name, surface_id);
}

void dc_write_subjects(JsonObject *requirement, DcRequirementKind kind, const char *first_id,
                       const char *second_id)
{
    const char *key = dc_requirement_traits(kind)->name;
    if (second_id)
        dc_json_set_pair(requirement, key, first_id, second_id);
    else
        json_object_set_string_member(requirement, key, first_id);
}

void dc_write_nothing(JsonObject *item, DcKeyId key)
{
    json_object_remove_member(item, dc_key(key));
}
