/* The parts of the plan reader. Private to plan/. */
#pragma once

#include "plan/fields.h"

/* Reads "id" and enters @item under it in @ids. It must be in neither @ids nor @also. With no "id" it is an
 * error if @required, else NULL is returned. */
const char *dc_read_id(DcFields *fields, GHashTable *ids, GHashTable *also, gpointer item, gboolean required);

/* Enters @item under the first free id that is @prefix followed by @number or a later one. */
const char *dc_default_id(DcReader *reader, GHashTable *ids, GHashTable *also, gpointer item,
                          const char *prefix, guint number);

/* The surface that @node names, or NULL after an error. */
const DcSurface *dc_read_surface_id(DcFields *fields, const char *key, JsonNode *node);
/* The face or plane under @key; NULL if there is none. */
const DcSurface *dc_read_face(DcFields *fields, const char *key);

/* A size that is required of a closing link: it has no "?", and may be one-sided. */
void dc_read_required_size(DcFields *fields, DcSizeSpec *spec);
/* A size that is made, with its "round", "law" and "cost". */
void dc_read_held_size(DcFields *fields, const char *key, DcHeldSize *held);

/* Refuses a diameter's "size" that is written as a radius, since it would make the part half as large. */
void dc_refuse_radius(DcFields *fields, const DcSizeSpec *spec);
void dc_read_law(DcFields *fields, DcHeldSize *held);
void dc_read_general(DcFields *fields, const char *key, DcSizeSpec *spec);

/* The row that @key names: the plan's own copy, or else the shop's. NULL if there is none. */
const DcRecord *dc_read_record(DcFields *fields, const char *key, DcRecordKind kind);

/* The item's own value, else that of @record, which may be NULL. Either way the plan notes what the row
 * offers. */
DcLength dc_read_length_or(DcFields *fields, const char *key, const DcRecord *record, DcCell cell);
double dc_read_factor_or(DcFields *fields, const char *key, const DcRecord *record, DcCell cell,
                         double fallback);
void dc_borrow(DcFields *fields, const char *key, const DcRecord *record, DcCell cell, gboolean used);

/* Leaves the plan's source carrying just the rows that it uses. */
void dc_carry_rows(DcFields *top);

void dc_read_coat_design(DcFields *step_fields, DcStep *step);

/* In this order, since each names items of those before it. */
void dc_read_surfaces(DcFields *top);
void dc_read_operations(DcFields *top);
void dc_read_requirements(DcFields *top);
void dc_read_free_chains(DcFields *top);
