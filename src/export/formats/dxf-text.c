#include "export/formats/dxf-text.h"

#include "draw/scene/printable.h"

#include <string.h>

#define FIRST_BEYOND_ASCII 0x80
#define LAST_ESCAPABLE 0xffff

typedef struct {
    gunichar first;
    gunichar last;
} Range;

/* A font shows what it lacks as a diamond, and before a deviation that looks like a plus. */
static const struct {
    Range range;
    const char *text;
} substitutes[] = {
    {.range = {.first = 0x00a0, .last = 0x00a0}, .text = " "},  /* no-break space */
    {.range = {.first = 0x2000, .last = 0x200a}, .text = " "},  /* spaces of set widths */
    {.range = {.first = 0x200b, .last = 0x200f}, .text = ""},   /* marks of no width */
    {.range = {.first = 0x2010, .last = 0x2015}, .text = "-"},  /* hyphens and dashes */
    {.range = {.first = 0x202f, .last = 0x202f}, .text = " "},  /* narrow no-break space */
    {.range = {.first = 0x2212, .last = 0x2212}, .text = "-"},  /* minus */
    {.range = {.first = 0x2264, .last = 0x2264}, .text = "<="}, /* ≤ */
    {.range = {.first = 0x2265, .last = 0x2265}, .text = ">="}, /* ≥ */
};

/* What the font of DC_DXF_STYLE_GOST has, and that of DC_DXF_STYLE_UNICODE has not. */
static const Range gost_ranges[] = {
    {.first = 0x0391, .last = 0x03c9}, /* Greek */
    {.first = 0x0402, .last = 0x0403}, {.first = 0x0405, .last = 0x0405},
    {.first = 0x0408, .last = 0x040f}, /* Cyrillic beyond Russian and Ukrainian */
    {.first = 0x0452, .last = 0x0453}, {.first = 0x0455, .last = 0x0455},
    {.first = 0x0458, .last = 0x045f}, {.first = 0x201a, .last = 0x201b},
    {.first = 0x201e, .last = 0x201f}, {.first = 0x2022, .last = 0x2022}, /* quotation marks and the bullet */
    {.first = 0x2070, .last = 0x208e},                                    /* superscripts and subscripts */
    {.first = 0x2116, .last = 0x2116},                                    /* № */
    {.first = 0x2160, .last = 0x217f},                                    /* Roman numerals */
    {.first = 0x2213, .last = 0x2213}, {.first = 0x2248, .last = 0x2248}, /* ∓ and ≈ */
};

const char *dc_dxf_style_name(DcDxfStyle style)
{
    static const char *const names[DC_N_DXF_STYLES] = {
        [DC_DXF_STYLE_UNICODE] = "UNICODE", [DC_DXF_STYLE_GOST] = "LC_OPENGOST-BR"};
    return names[style];
}

static gboolean is_in(Range range, gunichar character)
{
    return character >= range.first && character <= range.last;
}

static const char *substitute_for(gunichar character)
{
    for (gsize i = 0; i < G_N_ELEMENTS(substitutes); i++)
        if (is_in(substitutes[i].range, character))
            return substitutes[i].text;
    return dc_is_printable(character) ? NULL : " ";
}

static gboolean needs_gost(gunichar character)
{
    for (gsize i = 0; i < G_N_ELEMENTS(gost_ranges); i++)
        if (is_in(gost_ranges[i], character))
            return TRUE;
    return FALSE;
}

static void append_escape(GString *line, gunichar character)
{
    g_string_append_printf(line, "\\U+%04X", character > LAST_ESCAPABLE ? '?' : character);
}

/* Nothing in @text may be taken for one of the codes %%c, ^J and \U+0041. */
static void append_ascii(GString *line, const char *text, const char *at)
{
    if (*at == '\\' && at[1] && at[2] == '+')
        append_escape(line, '\\');
    else if (*at == '^')
        g_string_append(line, "^ ");
    else if (*at == '%' && strstr(text, "%%"))
        g_string_append(line, "%%%");
    else
        g_string_append_c(line, *at);
}

static void append_encoded(GString *line, const char *at, const char *code_page)
{
    g_autofree char *encoded = g_convert(at, g_utf8_next_char(at) - at, code_page, "UTF-8", NULL, NULL, NULL);
    if (encoded)
        g_string_append(line, encoded);
    else
        append_escape(line, g_utf8_get_char(at));
}

DcDxfText dc_dxf_text_init(const char *text, const char *code_page)
{
    /* Substitutes go in first, since a mark that is dropped may have stood inside a code. */
    g_autoptr(GString) plain = g_string_new(NULL);
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const char *substitute = substitute_for(g_utf8_get_char(at));
        if (substitute)
            g_string_append(plain, substitute);
        else
            g_string_append_unichar(plain, g_utf8_get_char(at));
    }
    GString *line = g_string_new(NULL);
    DcDxfStyle style = DC_DXF_STYLE_UNICODE;
    for (const char *at = plain->str; *at; at = g_utf8_next_char(at)) {
        if (g_utf8_get_char(at) < FIRST_BEYOND_ASCII)
            append_ascii(line, plain->str, at);
        else
            append_encoded(line, at, code_page);
        if (needs_gost(g_utf8_get_char(at)))
            style = DC_DXF_STYLE_GOST;
    }
    return (DcDxfText){.bytes = g_string_free(line, FALSE), .style = style};
}

void dc_dxf_text_clear(DcDxfText *self)
{
    g_free(self->bytes);
}
