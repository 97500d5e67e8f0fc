#include "edit/recovery.h"

#include "base/file-write.h"
#include "import/open.h"
#include "plan/plan-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

/* NAME.dimchain is an ordinary plan, so that it can be opened by hand. NAME.origin is the lock, and says
 * where the plan belongs: a checksum, a line break and a path. */
struct DcRecovery {
    char *plan_path;
    char *origin_path;
    int lock; /* -1 until the first copy is written */
};

static char *folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "dimchain", "drafts", NULL);
}

static DcRecovery *recovery_named(const char *name)
{
    g_autofree char *parent = folder();
    DcRecovery *self = g_new(DcRecovery, 1);
    *self = (DcRecovery){g_strdup_printf("%s/%s.dimchain", parent, name),
                         g_strdup_printf("%s/%s.origin", parent, name), -1};
    return self;
}

DcRecovery *dc_recovery_new(void)
{
    g_autofree char *name = g_uuid_string_random();
    return recovery_named(name);
}

static void unlock(DcRecovery *self)
{
    if (self->lock >= 0)
        close(self->lock);
    self->lock = -1;
}

void dc_recovery_free(DcRecovery *self)
{
    unlock(self);
    g_free(self->plan_path);
    g_free(self->origin_path);
    g_free(self);
}

static gboolean lock(DcRecovery *self)
{
    if (self->lock >= 0)
        return TRUE;
    self->lock = g_open(self->origin_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (self->lock >= 0 && flock(self->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        unlock(self);
    return self->lock >= 0;
}

gboolean dc_recovery_write(DcRecovery *self, const DcPlan *plan, const char *path, const char *checksum,
                           GError **error)
{
    g_autofree char *parent = folder();
    g_autofree char *origin = g_strconcat(checksum ? checksum : "", "\n", path, NULL);
    const gsize length = strlen(origin);
    if (g_mkdir_with_parents(parent, 0700) != 0 || !lock(self) ||
        pwrite(self->lock, origin, length, 0) != (gssize)length ||
        ftruncate(self->lock, (off_t)length) != 0) {
        const int code = errno;
        g_set_error_literal(error, G_FILE_ERROR, (int)g_file_error_from_errno(code), g_strerror(code));
        return FALSE;
    }
    char *text = dc_plan_text(plan);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    return dc_file_write(self->plan_path, bytes, error);
}

void dc_recovery_remove(DcRecovery *self)
{
    if (self->lock < 0)
        return;
    g_unlink(self->plan_path);
    g_unlink(self->origin_path);
    unlock(self);
}

static void clear_recovered(gpointer data)
{
    DcRecovered *self = data;
    g_clear_pointer(&self->recovery, dc_recovery_free);
    dc_plan_unref(self->plan);
    g_free(self->path);
    g_free(self->checksum);
}

GArray *dc_recover_all(void)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(DcRecovered));
    g_array_set_clear_func(all, clear_recovered);
    g_autofree char *parent = folder();
    g_autoptr(GDir) entries = g_dir_open(parent, 0, NULL);
    for (const char *entry = NULL; entries && (entry = g_dir_read_name(entries));) {
        if (!g_str_has_suffix(entry, ".dimchain"))
            continue;
        g_autofree char *name = g_strndup(entry, strlen(entry) - strlen(".dimchain"));
        g_autoptr(DcRecovery) recovery = recovery_named(name);
        DcRecovered found = {.plan = lock(recovery) ? dc_plan_load(recovery->plan_path, NULL, NULL) : NULL};
        if (!found.plan)
            continue;
        g_autofree char *origin = NULL;
        const char *path =
            g_file_get_contents(recovery->origin_path, &origin, NULL, NULL) ? strchr(origin, '\n') : NULL;
        if (path && path[1]) {
            found.checksum = g_strndup(origin, (gsize)(path - origin));
            found.path = g_strdup(path + 1);
        }
        found.recovery = g_steal_pointer(&recovery);
        g_array_append_val(all, found);
    }
    return all;
}
