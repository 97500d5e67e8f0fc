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

char *dc_find_beside_program(const char *built, const char *installed, const char *marker)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *own = program ? g_path_get_dirname(program) : NULL;
    const char *const folders[] = {built, installed};
    for (gsize i = 0; own && i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *path = g_build_filename(own, "..", folders[i], marker, NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_build_filename(own, "..", folders[i], NULL);
    }
    return NULL;
}
