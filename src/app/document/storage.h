/* Where a document lives: its file, whether it has unsaved edits, and its autosave.
 *
 * Signals: "changed" when its name or its modified state may be different; "changed-on-disk" when another
 * program has written the file; "autosave-failed" (const char *cause). */
#pragma once

#include "app/document/document.h"
#include "edit/transaction/autosave.h"

#define DC_TYPE_STORAGE (dc_storage_get_type())
G_DECLARE_FINAL_TYPE(DcStorage, dc_storage, DC, STORAGE, GObject)

/* A plan with no file yet. */
DcStorage *dc_storage_new(DcPlan *plan);

/* The plan in @bytes, which were read from @path. */
DcStorage *dc_storage_open(const char *path, GBytes *bytes, GError **error);

/* Takes the recovery out of @found. */
DcStorage *dc_storage_recover(DcRecovered *found);

/* Borrowed. */
DcDocument *dc_storage_document(DcStorage *self);
/* NULL while the plan has no file. */
const char *dc_storage_path(DcStorage *self);
gboolean dc_storage_is_modified(DcStorage *self);

/* The plan's title, else the file's name without its extension. */
char *dc_storage_title(DcStorage *self);

/* Whether the file is no longer what was last read or written. */
gboolean dc_storage_differs_on_disk(DcStorage *self);

/* After a failure the old file, the edits and the path are as they were. */
gboolean dc_storage_save(DcStorage *self, const char *path, GError **error);

/* As an edit, so that undo brings back what was here. */
gboolean dc_storage_reload(DcStorage *self, GError **error);

/* The window is closing by the user's choice, so the autosave is not needed. */
void dc_storage_close(DcStorage *self);
