/* The window is in three files: its header bar and actions, its own file, and its output. */
#pragma once

#include "app/dialogs/dialogs.h"
#include "app/shell/window.h"
#include "app/workspace/workspace.h"
#include "export/export.h"

struct _DcWindow {
    AdwApplicationWindow parent_instance;
    DcStorage *storage;
    gboolean close_when_saved;
    DcFormat export_format; /* of the export whose file is being chosen */
    gboolean may_close;
    AdwToast *toast; /* weak */

    AdwToastOverlay *toasts;
    GtkStack *pages;
    GtkWidget *plan_buttons;
    GtkWidget *output_buttons;
    GtkWidget *undo;
    GtkWidget *redo;
    GtkLabel *title;
    GtkLabel *summary;
    GtkWidget *switcher;
    DcWorkspace *workspace;
};

void dc_window_init_files(DcWindow *self);

/* Once it has a document. */
void dc_window_watch_file(DcWindow *self);

void dc_window_init_output(DcWindow *self);

/* Asks for a name beside the plan's file, and after it. */
void dc_window_choose_output(DcWindow *self, const char *title, const char *filter_name,
                             const char *const *suffixes, DcFileChosen chosen);
