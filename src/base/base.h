/* What every layer shares: translation, the error domain and the "no index" mark. */
#pragma once

#include "config.h"

#include <glib.h>
#include <glib/gi18n-lib.h>

/* An index that names nothing. */
#define DC_NONE G_MAXUINT

/* -1, 0 or 1, for sorting. */
#define DC_COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

#define DC_ERROR (dc_error_quark())

typedef enum {
    DC_ERROR_NOTATION,  /* text that is not a size */
    DC_ERROR_AMBIGUOUS, /* a size that may be read in two ways */
    DC_ERROR_STANDARD,  /* a class or size that a standard does not define */
    DC_ERROR_ENCODING,
    DC_ERROR_SYNTAX,
    DC_ERROR_PLAN,     /* well-formed, but not a plan that can be solved */
    DC_ERROR_NO_ROUTE, /* no method can make a surface */
    DC_ERROR_VERSION,
    DC_ERROR_EXPORT,
    DC_ERROR_TABLES, /* the user's database */
} DcError;

GQuark dc_error_quark(void);

/* Sets @error and returns FALSE, so that a check is one statement. */
gboolean dc_fail(GError **error, DcError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Records that @error, which is of DC_ERROR, is about a key of the item with the id @item, and what its
 * @cause is without that place. Both are copied. */
void dc_error_set_place(GError *error, const char *item, const char *cause);

/* That cause, if @error is about a key of @item; otherwise NULL. The error owns it. */
const char *dc_error_cause_in(const GError *error, const char *item);

/* As dc_fail(), with the system's words for the errno @code. */
gboolean dc_fail_with_errno(GError **error, int code);

/* Lists of indices are the commonest container in the engine. */
static inline GArray *dc_indices_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(guint));
}

static inline void dc_indices_add(GArray *indices, guint index)
{
    g_array_append_val(indices, index);
}

static inline guint dc_index(const GArray *indices, guint position)
{
    return g_array_index(indices, guint, position);
}

/* @count indices that are all DC_NONE. Never NULL. */
guint *dc_none_array_new(guint count);
