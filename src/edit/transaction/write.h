/* Writes the keys of a plan's items. Each function takes only keys of its own type, so a length cannot be
 * written as a bare number, nor under a name that the reader does not know. */
#pragma once

#include "plan/keys.h"

/* Text, a choice's name, a surface's id or a row's key. */
void dc_write_text(JsonObject *item, DcKeyId key, const char *text);

void dc_write_length(JsonObject *item, DcKeyId key, DcLength length, DcUnits units);
void dc_write_number(JsonObject *item, DcKeyId key, double number);
void dc_write_size(JsonObject *item, DcKeyId key, const DcSizeSpec *spec, DcUnits units);

/* A size as it was typed, with either decimal mark. */
void dc_write_size_text(JsonObject *item, DcKeyId key, const char *text);

/* Says what kind of step @step is, and on which surface. */
void dc_write_action(JsonObject *step, DcAction action, const char *surface_id);

/* Says what kind of requirement it is, and names its surfaces or its coat. @second_id is NULL for a kind that
 * names one. */
void dc_write_subjects(JsonObject *requirement, DcRequirementKind kind, const char *first_id,
                       const char *second_id);

void dc_write_nothing(JsonObject *item, DcKeyId key);
