/* The new contents always go to a complete file beside the old one first. That file is then renamed over the
 * old one if it can be made its equal in every other way. If not, the old file is overwritten in place, and
 * the complete copy is deleted only afterwards. */
#include "base/file-write.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/xattr.h>
#include <unistd.h>

#define ACL_ATTRIBUTE "system.posix_acl_access"
/* The kernel's limit for a list of extended attributes, and for the value of one. */
#define MOST_ATTRIBUTE_BYTES 65536
/* This leaves room for the copy's ending in a name of 255 bytes. */
#define MOST_NAME_BYTES 200
#define PERMISSION_BITS 07777

/* Makes @contents the whole of the file, on the disk. Returns 0 or an errno. */
static int fill(int file, GBytes *contents)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(contents, &size);
    for (gsize done = 0; done < size;) {
        const ssize_t count = pwrite(file, data + done, size - done, (off_t)done);
        if (count < 0 && errno != EINTR)
            return errno;
        done += (gsize)MAX(count, 0);
    }
    /* EINVAL is from a file system that cannot be synchronised. */
    return ftruncate(file, (off_t)size) == 0 && (fsync(file) == 0 || errno == EINVAL) ? 0 : errno;
}

/* ACLs are among the extended attributes. */
static gboolean copy_attributes(const char *original, int copy)
{
    g_autofree char *names = g_malloc(MOST_ATTRIBUTE_BYTES);
    g_autofree char *value = g_malloc(MOST_ATTRIBUTE_BYTES);
    const ssize_t length = listxattr(original, names, MOST_ATTRIBUTE_BYTES);
    if (length < 0)
        return errno == ENOTSUP || errno == ENOSYS;
    /* The folder may have handed the copy an ACL that the original lacks. */
    fremovexattr(copy, ACL_ATTRIBUTE);
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        const ssize_t size = getxattr(original, name, value, MOST_ATTRIBUTE_BYTES);
        const gboolean copied = size >= 0 && fsetxattr(copy, name, value, (size_t)size, 0) == 0;
        /* The system gives a new file its own security label. */
        if (!copied && !g_str_has_prefix(name, "security."))
            return FALSE;
    }
    return TRUE;
}

/* Whether @copy could be given all that @original has besides its contents. */
static gboolean make_equal(int copy, const char *original, const GStatBuf *status)
{
    GStatBuf own;
    if (status->st_nlink > 1 || fstat(copy, &own) != 0)
        return FALSE;
    if ((own.st_uid != status->st_uid || own.st_gid != status->st_gid) &&
        fchown(copy, status->st_uid, status->st_gid) != 0)
        return FALSE;
    /* FAT refuses any change of mode, and needs none. */
    return copy_attributes(original, copy) &&
           (fchmod(copy, status->st_mode & PERMISSION_BITS) == 0 || own.st_mode == status->st_mode);
}

/* Sets @damaged if the old contents could not be put back after a failure. Returns 0 or an errno. */
static int overwrite(const char *path, GBytes *contents, gboolean *damaged)
{
    char *data = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &data, &size, NULL))
        return EACCES;
    g_autoptr(GBytes) old = g_bytes_new_take(data, size);
    const int file = g_open(path, O_WRONLY | O_CLOEXEC, 0);
    if (file < 0)
        return errno;

    /* Ctrl+C waits until the file is whole. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const int code = fill(file, contents);
    *damaged = code != 0 && fill(file, old) != 0;
    close(file);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return code;
}

static char *copy_template(const char *target)
{
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *name = g_path_get_basename(target);
    return g_strdup_printf("%s/%s.saving-XXXXXX", folder,
                           strlen(name) <= MOST_NAME_BYTES ? name : "dimchain");
}

/* @status is that of the old file, or NULL if there is none. */
static gboolean replace(const char *target, const GStatBuf *status, GBytes *contents, GError **error)
{
    g_autofree char *copy_path = copy_template(target);
    const int copy = g_mkstemp_full(copy_path, O_WRONLY | O_CLOEXEC, status ? 0600 : 0666);
    if (copy < 0)
        return dc_fail_with_errno(error, errno);
    const gboolean equal = !status || make_equal(copy, target, status);
    int code = fill(copy, contents);
    if (close(copy) != 0 && code == 0)
        code = errno;
    if (code == 0 && equal && g_rename(copy_path, target) == 0)
        return TRUE;

    gboolean damaged = FALSE;
    if (code == 0)
        code = status ? overwrite(target, contents, &damaged) : errno;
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
    char *resolved = realpath(path, NULL);
    g_autofree char *target = g_strdup(resolved ? resolved : path);
    free(resolved);

    GStatBuf status;
    if (g_stat(target, &status) != 0)
        return replace(target, NULL, contents, error);
    if (S_ISDIR(status.st_mode))
        return dc_fail_with_errno(error, EISDIR);
    if (!S_ISREG(status.st_mode))
        return dc_fail(error, DC_ERROR_EXPORT, _("it is not a regular file"));
    if (g_access(target, W_OK) != 0)
        return dc_fail_with_errno(error, errno);
    return replace(target, &status, contents, error);
}
