#include "draw/scene/printable.h"

/* U+FDD0 to U+FDEF, and the last two of every plane. */
static gboolean is_noncharacter(gunichar character)
{
    return (character >= 0xfdd0 && character <= 0xfdef) || (character & 0xfffe) == 0xfffe;
}

gboolean dc_is_printable(gunichar character)
{
    const GUnicodeType type = g_unichar_type(character);
    return type != G_UNICODE_CONTROL && type != G_UNICODE_LINE_SEPARATOR &&
           type != G_UNICODE_PARAGRAPH_SEPARATOR && !is_noncharacter(character);
}

void dc_append_printable(GString *text, const char *line)
{
    for (const char *c = line; *c; c = g_utf8_next_char(c)) {
        if (g_ascii_isprint(*c)) {
            g_string_append_c(text, *c);
            continue;
        }
        const gunichar character = g_utf8_get_char(c);
        g_string_append_unichar(text, dc_is_printable(character) ? character : ' ');
    }
}

char *dc_printable(const char *line)
{
    GString *text = g_string_new(NULL);
    dc_append_printable(text, line);
    return g_string_free(text, FALSE);
}
