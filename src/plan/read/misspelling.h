/* Tells a misspelt key from one that another program keeps in the plan. Private to plan/. */
#pragma once

#include "plan/keys.h"

/* Whether some kind of item has this key, so that it was probably meant to have an effect. */
gboolean dc_key_is_known(const char *name);

/* The key that @typed is a slip for, or NULL. It is one of @keys, or if that is NULL one of those of @kind.
 */
const char *dc_key_likely_meant(DcItemKind kind, const char *const *keys, const char *typed);
