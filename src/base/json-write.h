/* JSON text that is stable, diffable and the same in every locale. JSON-GLib's generator prints 0.1 as
 * 0.10000000000000001 and cannot keep a step on one line. */
#pragma once

#include "base/base.h"

#include <json-glib/json-glib.h>

/* Members keep their order. A list or object that is no table of objects, and lies at least @flat_depth
 * levels down, goes on one line. The text ends in a newline. */
char *dc_json_text(JsonNode *root, guint flat_depth);

void dc_json_append_string(GString *text, const char *value);
void dc_json_append_double(GString *text, double value);
void dc_json_append_millionths(GString *text, gint64 count);

/* Adds an empty object or list to @parent, which owns it. */
JsonObject *dc_json_add_object(JsonObject *parent, const char *key);
JsonArray *dc_json_add_array(JsonObject *parent, const char *key);
JsonObject *dc_json_append_object(JsonArray *parent);

/* A size as it was typed or shown, with decimal points whatever the locale. */
void dc_json_set_size(JsonObject *object, const char *key, const char *text);

/* Lists and objects inside it are shared with the original. */
JsonObject *dc_json_copy_object(JsonObject *object);
