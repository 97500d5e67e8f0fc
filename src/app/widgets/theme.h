/* Ties the drawing's inks to the desktop's light or dark style. */
#pragma once

#include "draw/render/palette.h"
#include "draw/scene/highlight.h"

#include <adwaita.h>

DcTheme dc_current_theme(void);

/* Gives widgets the CSS classes ink-closing, ink-increasing and so on, and keeps them in step with the style.
 */
void dc_theme_install(void);

/* Leaves @widget with @ink's class and no other ink's. DC_INK_LINE is the usual text colour. */
void dc_widget_set_ink(GtkWidget *widget, DcInk ink);

void dc_widget_set_class(GtkWidget *widget, const char *name, gboolean wanted);

/* @pieces are DcPiece, each in the ink of its role; NULL hides the label. */
void dc_label_show_equation(GtkLabel *label, const GArray *pieces, const DcHighlight *highlight);
