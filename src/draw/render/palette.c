#include "draw/render/palette.h"

guint32 dc_ink_colour(DcInk ink, DcTheme theme)
{
    static const guint32 colours[DC_N_INKS][2] = {
        [DC_INK_LINE] = {0x1c1c20, 0xececee},       [DC_INK_MUTED] = {0x62626c, 0xa8a8b2},
        [DC_INK_FAINT] = {0xc8c8ce, 0x4a4a52},      [DC_INK_PAPER] = {0xffffff, 0x1e1e1e},
        [DC_INK_WASH] = {0xe2e2e7, 0x44444c},       [DC_INK_STOCK] = {0xf9dc8c, 0x7a6220},
        [DC_INK_ALLOWANCE] = {0x94700a, 0xdcb64e},  [DC_INK_COAT] = {0x9adbd4, 0x246a66},
        [DC_INK_DEPOSIT] = {0x0b7a75, 0x5fd0c8},    [DC_INK_GOOD] = {0x1b8243, 0x6fdc96},
        [DC_INK_GOOD_WASH] = {0x8ccfa2, 0x2f8551},  [DC_INK_BAD] = {0xc01c28, 0xff7b72},
        [DC_INK_BAD_WASH] = {0xf0a0a4, 0xa03a38},   [DC_INK_CLOSING] = {0x8a36b5, 0xd69af5},
        [DC_INK_INCREASING] = {0x1a68d0, 0x78b0f8}, [DC_INK_DECREASING] = {0xc85400, 0xffa55c},
    };
    return colours[ink][theme];
}

void dc_set_ink(cairo_t *cr, DcInk ink, DcTheme theme)
{
    const guint32 colour = dc_ink_colour(ink, theme);
    cairo_set_source_rgb(cr, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0, (colour & 0xff) / 255.0);
}
