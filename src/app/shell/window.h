/* A main window: on the start page, or showing one document for the rest of its life. */
#pragma once

#include "app/document/storage.h"

#include <adwaita.h>

#define DC_TYPE_WINDOW (dc_window_get_type())
G_DECLARE_FINAL_TYPE(DcWindow, dc_window, DC, WINDOW, AdwApplicationWindow)

/* The window belongs to @application. */
DcWindow *dc_window_new(GtkApplication *application);

/* Borrowed; NULL while it is on the start page. */
DcDocument *dc_window_document(DcWindow *self);

/* Shows @storage here if the window is empty, and else in a new one. Returns the window that has it,
 * borrowed. */
DcWindow *dc_window_show(DcWindow *self, DcStorage *storage);

/* The same for a file; one that is open already is brought forward. A fault is shown in a dialog. */
void dc_window_open(DcWindow *self, GFile *file);
