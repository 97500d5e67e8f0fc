/* Small operations that JSON-GLib lacks. */
#pragma once

#include "base/json-write.h"
#include "size/length.h"

/* Replaces the object under @key by a copy that may be written to, or by a new one. The result is @parent's.
 */
JsonObject *dc_json_own_object(JsonObject *parent, const char *key);

/* Of a list of objects. */
void dc_json_move(JsonArray *list, guint from, guint to);
const char *dc_json_id(JsonArray *list, guint index);

/* Keeps the member's place among the others. */
void dc_json_rename(JsonObject *object, const char *old_key, const char *new_key);

void dc_json_set_pair(JsonObject *object, const char *key, const char *first, const char *second);

/* A member as it would be typed; "" if it is absent. A tiny number is written out as a length in @units. */
char *dc_json_member_text(JsonObject *object, const char *key, DcUnits units);

/* Does nothing if @from lacks it. */
void dc_json_copy_member(JsonObject *from, JsonObject *to, const char *key);
