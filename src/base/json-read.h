/* Strict JSON as JSON-GLib's nodes, with a line number in every error. */
#pragma once

#include "base/base.h"

#include <json-glib/json-glib.h>

#define DC_MAX_JSON_DEPTH 64
#define DC_MAX_JSON_VALUES 500000

/* Parses UTF-8 @text. @lines, if given, gains each JsonObject's first line as GUINT_TO_POINTER. */
JsonNode *dc_json_parse(const char *text, GHashTable *lines, GError **error);
