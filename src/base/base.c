#include "base/base.h"

typedef struct {
    char *item;
    char *cause;
} DcErrorPrivate;

static void dc_error_private_init(DcErrorPrivate *self)
{
    *self = (DcErrorPrivate){0};
}

static void dc_error_private_copy(const DcErrorPrivate *source, DcErrorPrivate *copy)
{
    *copy = (DcErrorPrivate){.item = g_strdup(source->item), .cause = g_strdup(source->cause)};
}

static void dc_error_private_clear(DcErrorPrivate *self)
{
    g_free(self->item);
    g_free(self->cause);
}

G_DEFINE_EXTENDED_ERROR(DcError, dc_error)

void dc_error_set_place(GError *error, const char *item, const char *cause)
{
    DcErrorPrivate *place = dc_error_get_private(error);
    dc_error_private_clear(place);
    *place = (DcErrorPrivate){.item = g_strdup(item), .cause = g_strdup(cause)};
}

const char *dc_error_cause_in(const GError *error, const char *item)
{
    const DcErrorPrivate *place = error->domain == DC_ERROR ? dc_error_get_private(error) : NULL;
    return place && g_strcmp0(place->item, item) == 0 ? place->cause : NULL;
}

gboolean dc_fail(GError **error, DcError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(DC_ERROR, (int)code, format, arguments));
    va_end(arguments);
    return FALSE;
}

gboolean dc_fail_with_errno(GError **error, int code)
{
    g_set_error_literal(error, G_FILE_ERROR, (int)g_file_error_from_errno(code), g_strerror(code));
    return FALSE;
}

guint *dc_none_array_new(guint count)
{
    guint *indices = g_new(guint, count + 1);
    for (guint i = 0; i <= count; i++)
        indices[i] = DC_NONE;
    return indices;
}
