/* Text as DXF of release 12 spells it, in characters that CAD programs' stroke fonts have. */
#pragma once

#include "base/base.h"

/* LibreCAD ignores a style's font file, and takes its name for the name of one of its own fonts. */
typedef enum {
    DC_DXF_STYLE_UNICODE, /* Latin, Cyrillic and arrows */
    DC_DXF_STYLE_GOST,    /* Latin, Cyrillic, Greek, indices and mathematical signs */
    DC_N_DXF_STYLES,
} DcDxfStyle;

const char *dc_dxf_style_name(DcDxfStyle style);

typedef struct {
    char *bytes; /* in the code page, with escapes */
    DcDxfStyle style;
} DcDxfText;

/* @code_page is a name for iconv. */
DcDxfText dc_dxf_text_init(const char *text, const char *code_page);
void dc_dxf_text_clear(DcDxfText *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcDxfText, dc_dxf_text_clear)
