#include "draw/render/palette.h"

guint32 dc_ink_colour(DcInk ink, DcTheme theme)
{
    static const struct {
        guint32 light;
        guint32 dark;
    } colours[DC_N_INKS] = {
        [DC_INK_LINE] = {.light = 0x1c1c20, .dark = 0xececee},
        [DC_INK_MUTED] = {.light = 0x62626c, .dark = 0xa8a8b2},
        [DC_INK_FAINT] = {.light = 0xc8c8ce, .dark = 0x4a4a52},
        [DC_INK_PAPER] = {.light = 0xffffff, .dark = 0x1e1e1e},
        [DC_INK_WASH] = {.light = 0xe2e2e7, .dark = 0x44444c},
        [DC_INK_STOCK] = {.light = 0xf9dc8c, .dark = 0x7a6220},
        [DC_INK_ALLOWANCE] = {.light = 0x94700a, .dark = 0xdcb64e},
        [DC_INK_COAT] = {.light = 0x9adbd4, .dark = 0x246a66},
        [DC_INK_DEPOSIT] = {.light = 0x0b7a75, .dark = 0x5fd0c8},
        [DC_INK_GOOD] = {.light = 0x1b8243, .dark = 0x6fdc96},
        [DC_INK_GOOD_WASH] = {.light = 0x8ccfa2, .dark = 0x2f8551},
        [DC_INK_BAD] = {.light = 0xc01c28, .dark = 0xff7b72},
        [DC_INK_BAD_WASH] = {.light = 0xf0a0a4, .dark = 0xa03a38},
        [DC_INK_CLOSING] = {.light = 0x8a36b5, .dark = 0xd69af5},
        [DC_INK_INCREASING] = {.light = 0x1a68d0, .dark = 0x78b0f8},
        [DC_INK_DECREASING] = {.light = 0xc85400, .dark = 0xffa55c},
    };
    return theme == DC_THEME_DARK ? colours[ink].dark : colours[ink].light;
}

void dc_set_ink(cairo_t *cr, DcInk ink, DcTheme theme)
{
    const guint32 colour = dc_ink_colour(ink, theme);
    cairo_set_source_rgb(cr, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0, (colour & 0xff) / 255.0);
}
