/* Copies of unsaved plans, kept under the user's state folder so that they outlive a crash. A running program
 * holds a lock on each of its own, which the system lets go however the program ends. */
#pragma once

#include "plan/plan.h"

typedef struct DcAutosave DcAutosave;

DcAutosave *dc_autosave_new(void);

/* Lets the copy go without removing it. */
void dc_autosave_free(DcAutosave *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcAutosave, dc_autosave_free)

/* @path and @checksum are those of the file that the plan came from, or NULL. */
gboolean dc_autosave_write(DcAutosave *self, const DcPlan *plan, const char *path, const char *checksum,
                           GError **error);
void dc_autosave_remove(DcAutosave *self);

typedef struct {
    DcAutosave *autosave;
    DcPlan *plan;
    char *path; /* these two are NULL if it was never saved */
    char *checksum;
} DcRecovered;

/* Takes over the copies that no running program holds, as an array of DcRecovered that owns their members.
 * One that cannot be read is left where it is. */
GArray *dc_autosave_recover_all(void);
