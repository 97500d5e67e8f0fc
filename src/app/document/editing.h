/* What every place that edits does alike. @widget is any widget in the window. */
#pragma once

#include "app/document/document.h"
#include "edit/properties/properties.h"

#include <gtk/gtk.h>

/* Commits @change, after asking if it would delete anything besides what was pointed at. */
void dc_commit_change(GtkWidget *widget, DcDocument *document, const DcChange *change);

/* Shows plain @text for a few seconds. */
void dc_tell(GtkWidget *widget, const char *text);

/* Puts the @reading of typed text, or the @error (or NULL) that refuses it, in @label; hides it if there is
 * neither. */
void dc_show_reading(GtkLabel *label, DcReading reading, const GError *error);

/* @cause with a capital letter. */
char *dc_sentence(const char *cause);
