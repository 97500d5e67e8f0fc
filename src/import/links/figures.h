/* Numbers as spreadsheets format them: with separators of thousands, and in brackets when negative. */
#pragma once

#include "base/base.h"

typedef enum {
    DC_MARK_POINT,
    DC_MARK_COMMA,
    DC_N_MARKS,
} DcMark;

/* What a table's figures show of how it uses each mark. "1.029" alone shows nothing. */
typedef struct {
    gboolean decimal[DC_N_MARKS];
    gboolean thousands[DC_N_MARKS];
} DcNumberStyle;

/* Adds what the figures of one cell show. */
void dc_number_style_learn(DcNumberStyle *self, const char *text);

/* "(0.05)" and "0.05-" become "-0.05", and the apostrophe that keeps "+0.1" a text goes. The caller frees it.
 */
char *dc_figure_with_plain_sign(const char *text);

/* The same, and with no separators of thousands. NULL if a mark may be either kind. The caller frees it. */
char *dc_figure_plain(const char *text, const DcNumberStyle *style, GError **error);
