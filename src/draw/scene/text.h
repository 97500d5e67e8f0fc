/* Measures and draws one line of plain text. It is never markup. Text is unhinted, so that it has the same
 * width at every zoom and on paper. Each thread has its own fonts. */
#pragma once

#include "draw/scene/geometry.h"

#include <cairo.h>

typedef enum {
    DC_FONT_DRAWING, /* ISO 3098 lettering, where osifont is installed */
    DC_FONT_BODY,
    DC_FONT_BOLD,
    DC_N_FONTS,
} DcFont;

double dc_text_width(DcFont font, double size, const char *text);

/* @origin is the left end of the baseline. */
void dc_text_show(cairo_t *cr, DcFont font, double size, const char *text, DcPoint origin);

/* The same for a screen, where it is sharper. The text can no longer be searched. */
void dc_text_stamp(cairo_t *cr, DcFont font, double size, const char *text, DcPoint origin);

/* @text, cut short with an ellipsis if it is wider than @width. */
char *dc_text_fit(DcFont font, double size, const char *text, double width);

/* The least width at which dc_text_wrap() cuts no word and no figure. */
double dc_text_least_width(DcFont font, double size, const char *text);

/* Lines no wider than @width, broken at spaces or between the two figures of a range or of
 * deviations, where there are any. There is at least one. */
GPtrArray *dc_text_wrap(DcFont font, double size, const char *text, double width);
