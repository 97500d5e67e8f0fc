#include "edit/transaction/autosave.h"

#include "base/file-write.h"
#include "base/platform.h"
#include "import/open.h"
#include "plan/plan-file.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

/* NAME.dimchain is an ordinary plan, so that it can be opened by hand. NAME.origin is the lock, and says
 * where the plan belongs: a checksum, a line break and a path. */
struct DcAutosave {
    char *plan_path;
    char *origin_path;
    int lock; /* -1 until the first copy is written */
};

static char *folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "dimchain", "drafts", NULL);
}

static DcAutosave *autosave_named(const char *name)
{
    g_autofree char *parent = folder();
    DcAutosave *self = g_new(DcAutosave, 1);
    *self = (DcAutosave){.plan_path = g_strdup_printf("%s/%s.dimchain", parent, name),
                         .origin_path = g_strdup_printf("%s/%s.origin", parent, name),
                         .lock = -1};
    return self;
}

DcAutosave *dc_autosave_new(void)
{
    g_autofree char *name = g_uuid_string_random();
    return autosave_named(name);
}

static void unlock(DcAutosave *self)
{
    if (self->lock >= 0)
        dc_platform_close(self->lock);
    self->lock = -1;
}

void dc_autosave_free(DcAutosave *self)
{
    unlock(self);
    g_free(self->plan_path);
    g_free(self->origin_path);
    g_free(self);
}

static gboolean lock(DcAutosave *self)
{
    if (self->lock < 0)
        self->lock = dc_platform_open_locked(self->origin_path);
    return self->lock >= 0;
}

gboolean dc_autosave_write(DcAutosave *self, const DcPlan *plan, const char *path, const char *checksum,
                           GError **error)
{
    g_autofree char *parent = folder();
    g_autofree char *origin = g_strconcat(checksum ? checksum : "", "\n", path, NULL);
    g_autoptr(GBytes) origin_bytes = g_bytes_new_static(origin, strlen(origin));
    if (g_mkdir_with_parents(parent, 0700) != 0 || !lock(self))
        return dc_fail_with_errno(error, errno);
    const int code = dc_platform_fill(self->lock, origin_bytes);
    if (code)
        return dc_fail_with_errno(error, code);
    char *text = dc_plan_text(plan);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    return dc_file_write(self->plan_path, bytes, error);
}

void dc_autosave_remove(DcAutosave *self)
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
    g_clear_pointer(&self->autosave, dc_autosave_free);
    dc_plan_unref(self->plan);
    g_free(self->path);
    g_free(self->checksum);
}

GArray *dc_autosave_recover_all(void)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(DcRecovered));
    g_array_set_clear_func(all, clear_recovered);
    g_autofree char *parent = folder();
    g_autoptr(GDir) entries = g_dir_open(parent, 0, NULL);
    for (const char *entry = NULL; entries && (entry = g_dir_read_name(entries));) {
        if (!g_str_has_suffix(entry, ".dimchain"))
            continue;
        g_autofree char *name = g_strndup(entry, strlen(entry) - strlen(".dimchain"));
        g_autoptr(DcAutosave) autosave = autosave_named(name);
        DcRecovered found = {.plan = lock(autosave) ? dc_plan_load(autosave->plan_path, NULL, NULL) : NULL};
        if (!found.plan)
            continue;
        g_autofree char *origin = NULL;
        const char *path =
            g_file_get_contents(autosave->origin_path, &origin, NULL, NULL) ? strchr(origin, '\n') : NULL;
        if (path && path[1]) {
            found.checksum = g_strndup(origin, (gsize)(path - origin));
            found.path = g_strdup(path + 1);
        }
        found.autosave = g_steal_pointer(&autosave);
        g_array_append_val(all, found);
    }
    return all;
}
