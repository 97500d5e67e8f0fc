/* Everything under the header bar of a window that has a plan: list, tool bar, canvases, table, inspector and
 * chain panel. Its actions are in the group "edit". */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define DC_TYPE_WORKSPACE (dc_workspace_get_type())
G_DECLARE_FINAL_TYPE(DcWorkspace, dc_workspace, DC, WORKSPACE, AdwBin)

void dc_workspace_set_document(DcWorkspace *self, DcDocument *document);

/* Borrowed. */
GActionGroup *dc_workspace_actions(DcWorkspace *self);

/* Commits what is being typed, if it is valid; and gives the focus to the view. */
void dc_workspace_finish_typing(DcWorkspace *self);

/* Drops what is being typed in place or dragged. Returns whether there was anything. */
gboolean dc_workspace_drop_pending(DcWorkspace *self);
