/* The new contents always go to a complete file beside the old one first. That file is then renamed over the
 * old one if it can be made its equal in every other way. If not, the old file is overwritten in place, and
 * the complete copy is deleted only afterwards. */
#include "base/file-write.h"

#include "base/platform.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

/* This leaves room for the copy's ending in a name of 255 bytes. */
#define MOST_NAME_BYTES 200

static int fill_durably(int file, GBytes *contents)
{
    const int code = dc_platform_fill(file, contents);
    return code ? code : dc_platform_sync(file);
}

typedef struct {
    int file;
    GBytes *contents;
    GBytes *old;
    int code;         /* 0 or an errno */
    gboolean damaged; /* the old contents could not be put back after a failure */
} Overwrite;

static void overwrite_or_restore(gpointer data)
{
    Overwrite *self = data;
    self->code = fill_durably(self->file, self->contents);
    self->damaged = self->code != 0 && fill_durably(self->file, self->old) != 0;
}

/* Returns 0 or an errno. */
static int overwrite(const char *path, GBytes *contents, gboolean *damaged)
{
    char *data = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &data, &size, NULL))
        return EACCES;
    g_autoptr(GBytes) old = g_bytes_new_take(data, size);
    Overwrite job = {.file = dc_platform_open_existing(path), .contents = contents, .old = old};
    if (job.file < 0)
        return errno;
    dc_platform_run_uninterrupted(overwrite_or_restore, &job);
    dc_platform_close(job.file);
    *damaged = job.damaged;
    return job.code;
}

static char *copy_template(const char *target)
{
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *name = g_path_get_basename(target);
    return g_strdup_printf("%s/%s.saving-XXXXXX", folder,
                           strlen(name) <= MOST_NAME_BYTES ? name : "dimchain");
}

static gboolean replace(const char *target, gboolean exists, GBytes *contents, GError **error)
{
    g_autofree char *copy_path = copy_template(target);
    const int copy = dc_platform_open_temporary(copy_path, exists);
    if (copy < 0)
        return dc_fail_with_errno(error, errno);
    const gboolean equal = !exists || dc_platform_make_equal(copy, target);
    int code = fill_durably(copy, contents);
    const int closing = dc_platform_close(copy);
    code = code ? code : closing;
    if (code == 0 && equal && g_rename(copy_path, target) == 0)
        return TRUE;

    gboolean damaged = FALSE;
    if (code == 0)
        code = exists ? overwrite(target, contents, &damaged) : errno;
    if (damaged) {
        g_autofree char *name = g_filename_display_name(copy_path);
        return dc_fail(error, DC_ERROR_EXPORT, _("%s; the file is damaged, and the whole new one is %s"),
                       g_strerror(code), name);
    }
    g_unlink(copy_path);
    return code == 0 || dc_fail_with_errno(error, code);
}

gboolean dc_file_write(const char *path, GBytes *contents, GError **error)
{
    /* A rename would replace a link rather than its target, and would ignore a read-only file. */
    g_autofree char *target = dc_platform_real_path(path);

    GStatBuf status;
    if (g_stat(target, &status) != 0)
        return replace(target, FALSE, contents, error);
    if (S_ISDIR(status.st_mode))
        return dc_fail_with_errno(error, EISDIR);
    if (!S_ISREG(status.st_mode))
        return dc_fail(error, DC_ERROR_EXPORT, _("it is not a regular file"));
    const int refusal = dc_platform_check_writable(target);
    if (refusal)
        return dc_fail_with_errno(error, refusal);
    return replace(target, TRUE, contents, error);
}
