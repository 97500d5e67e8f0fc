/* Typed access to the keys of one JSON object in a plan, with errors that name the place.
 *
 * The first error sticks and later calls return harmless defaults, so that a reader can ask for all of an
 * object's keys and look for an error once. Private to plan/. */
#pragma once

#include "plan/plan.h"

/* A process repeats a few sizes, such as "? ±0.1", so each is read once. */
typedef struct {
    const char *text; /* NULL in an empty slot */
    DcSizeSpec spec;
} DcCachedSize;

#define DC_N_CACHED_SIZES 64

typedef struct {
    DcPlan *plan;
    GHashTable *lines; /* JsonObject → line; NULL when the JSON came from no text */
    GError *error;
    /* id → item. Steps and free links share one set of names, as do requirements and free chains. */
    GHashTable *surfaces;
    GHashTable *operations;
    GHashTable *steps;
    GHashTable *links;
    GHashTable *closing;
    gboolean asked_shop; /* for a row that the plan does not carry */
    gboolean new_rows;
    DcCachedSize sizes[DC_N_CACHED_SIZES]; /* by the hash of their text */
} DcReader;

/* More than any one object has. */
#define DC_MOST_KEYS_READ 48

typedef struct DcFields {
    DcReader *reader;
    JsonObject *object;
    DcKeyOwner owner;                    /* the item that is being filled in */
    guint number;                        /* in its list, from 1 */
    const char *id;                      /* once it is known */
    const char *const *keys;             /* of an object inside an item; NULL for the item itself */
    const char *read[DC_MOST_KEYS_READ]; /* the keys that it has and that were asked for */
    guint n_read;
    guint64 absent; /* a Bloom filter: a key whose bit is set is not in the object */
} DcFields;

/* Far above any real plan, and small enough to be solved in 1 GiB. */
#define DC_MAX_ITEMS 10000
#define DC_MAX_STEPS 30000

/* The list under @key, of at most DC_MAX_ITEMS, or NULL if there is none. Its elements are checked to be
 * objects. */
JsonArray *dc_fields_list(DcFields *self, const char *key, guint *length);

/* Element @index of @list, which is to become @owner. */
DcFields dc_fields_of_item(DcReader *reader, DcKeyOwner owner, JsonArray *list, guint index);

/* The object under @key, whose own are @keys. Its object is NULL if there is none. */
DcFields dc_fields_inside(DcFields *self, const char *key, const char *const *keys);

/* @key may be NULL when the fault is the whole object's. */
void dc_fields_fail(DcFields *self, const char *key, const char *format, ...) G_GNUC_PRINTF(3, 4);
void dc_fields_remark(DcFields *self, DcRemarkKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* A null counts as absent. dc_fields_has() does not count as reading the key. */
gboolean dc_fields_has(const DcFields *self, const char *key);
gboolean dc_fields_require(DcFields *self, const char *key);
JsonNode *dc_fields_node(DcFields *self, const char *key);

/* @node's text, trimmed; a number is taken as its digits. @key is for the error. */
const char *dc_fields_node_text(DcFields *self, const char *key, JsonNode *node);
double dc_fields_node_factor(DcFields *self, const char *key, JsonNode *node);

const char *dc_fields_text(DcFields *self, const char *key, const char *fallback);
double dc_fields_factor(DcFields *self, const char *key, double fallback);
DcLength dc_fields_position(DcFields *self, const char *key);
/* Never negative; 0 when absent. */
DcLength dc_fields_length(DcFields *self, const char *key);
/* The key is required. Returns FALSE after any error. */
gboolean dc_fields_size(DcFields *self, const char *key, DcSizeSpec *spec);

/* The index of the key's value in @names. */
guint dc_fields_choice(DcFields *self, const char *key, const char *const *names, guint fallback);

/* The index of the one key of @keys that the object has. */
guint dc_fields_one_of(DcFields *self, const char *const *keys);

/* Remarks on keys that were not read: those that do nothing here, and those that look misspelt. */
void dc_fields_finish(DcFields *self);
