/* The file choosers and messages that windows share. */
#pragma once

#include "base/base.h"

#include <adwaita.h>

typedef void (*DcFileChosen)(GtkWindow *parent, GFile *file);

typedef struct {
    const char *title;
    GtkFileChooserAction action;
    const char *filter_name;
    const char *const
        *suffixes; /* with no dot; a saved name with none gets the first, except under a portal */
    GFile *folder; /* these two may be NULL */
    const char *name;
} DcFileRequest;

/* @chosen is not called if the user cancels. */
void dc_choose_file(GtkWindow *parent, const DcFileRequest *request, DcFileChosen chosen);

/* "Cannot open “pulley.dimchain”" over the cause. @heading has one %s, for the file's name. */
void dc_show_file_error(GtkWindow *parent, const char *heading, GFile *file, const GError *error);

char *dc_file_display_name(GFile *file);

/* NULL with an error if @file has none. */
char *dc_local_path(GFile *file, GError **error);

typedef struct {
    const char *id;
    const char *label;
    AdwResponseAppearance appearance;
} DcResponse;

/* Shows a question in plain text. Escape gives the first response, and Enter the last. The result is
 * borrowed: the dialog destroys itself when it is answered. */
AdwMessageDialog *dc_ask(GtkWindow *parent, const char *heading, const char *body,
                         const DcResponse *responses, guint n_responses);

void dc_show_error(GtkWindow *parent, const char *heading, const GError *error);
