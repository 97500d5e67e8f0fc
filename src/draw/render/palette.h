/* The colours of the inks. Increasing blue and decreasing orange stay apart for colour-blind readers. */
#pragma once

#include "draw/scene/scene.h"

typedef enum {
    DC_THEME_LIGHT,
    DC_THEME_DARK,
} DcTheme;

/* 0xRRGGBB */
guint32 dc_ink_colour(DcInk ink, DcTheme theme);

void dc_set_ink(cairo_t *cr, DcInk ink, DcTheme theme);
