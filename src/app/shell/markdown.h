/* The manual's Markdown as widgets. */
#pragma once

#include <gtk/gtk.h>

/* A box of headings, paragraphs, lists, code, tables and pictures. A heading's widget is named by its anchor,
 * and pictures are resources in @folder. Links activate the action "help.open" with their target. */
GtkWidget *dc_markdown_new(const char *text, const char *folder);
