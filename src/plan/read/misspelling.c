#include "plan/read/misspelling.h"

#include <string.h>

/* The keys of one kind of item, ended by NULL. */
typedef struct {
    const char *names[DC_N_KEYS + DC_N_ACTIONS + DC_N_REQUIREMENT_KINDS + 1];
} KeyList;

static KeyList keys_of(DcItemKind kind)
{
    KeyList list = {0};
    guint count = 0;
    for (DcAction each = 0; kind == DC_ITEM_STEP && each < DC_N_ACTIONS; each++)
        list.names[count++] = dc_step_kinds[each]->name;
    for (DcRequirementKind each = 0; kind == DC_ITEM_REQUIREMENT && each < DC_N_REQUIREMENT_KINDS; each++)
        list.names[count++] = dc_requirement_traits(each)->name;
    for (const DcKey *key = dc_keys; key < dc_keys + DC_N_KEYS; key++)
        if (dc_key_is_of(key, kind))
            list.names[count++] = key->name;
    return list;
}

/* Longer text is no slip for any key. */
#define LONGEST 24

/* The Damerau-Levenshtein distance, in which a swap of neighbours is one edit. */
static guint edit_distance(const char *typed, const char *key)
{
    guint cost[LONGEST][LONGEST];
    const guint n = (guint)strlen(typed), m = (guint)strlen(key);
    for (guint i = 0; i <= n; i++) {
        for (guint j = 0; j <= m; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
                             cost[i - 1][j - 1] + (typed[i - 1] != key[j - 1]));
            if (i > 1 && j > 1 && typed[i - 1] == key[j - 2] && typed[i - 2] == key[j - 1])
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[n][m];
}

/* A short key is only one slip away from many a word. */
static guint slips_allowed(const char *key)
{
    if (strlen(key) < strlen("law"))
        return 0;
    return strlen(key) < strlen("coating") ? 1 : 2;
}

const char *dc_key_likely_meant(DcItemKind kind, const char *const *keys, const char *typed)
{
    g_autofree char *lower = g_strstrip(g_ascii_strdown(typed, -1));
    if (strlen(lower) >= LONGEST)
        return NULL;
    const KeyList own = keys_of(kind);
    const char *best = NULL;
    guint least = DC_NONE;
    for (const char *const *key = keys ? keys : own.names; *key; key++) {
        const guint distance = strlen(*key) < LONGEST ? edit_distance(lower, *key) : DC_NONE;
        if (distance <= slips_allowed(*key) && distance < least) {
            best = *key;
            least = distance;
        }
    }
    return best;
}

gboolean dc_key_is_known(const char *name)
{
    /* Any item may carry a name or a title of its own. */
    if (g_str_equal(name, dc_key(DC_KEY_NAME)) || g_str_equal(name, dc_key(DC_KEY_TITLE)))
        return FALSE;
    for (DcItemKind kind = 0; kind < DC_N_ITEM_KINDS; kind++) {
        const KeyList keys = keys_of(kind);
        if (g_strv_contains(keys.names, name))
            return TRUE;
    }
    return FALSE;
}
