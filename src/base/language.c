#include "base/language.h"

#include "base/platform.h"
#include "base/program-files.h"

#include <locale.h>
#include <string.h>

void dc_init_locale(void)
{
    setlocale(LC_ALL, "");
    g_autofree char *folder = dc_find_beside_program("po", "share/locale", ".");
    bindtextdomain(GETTEXT_PACKAGE, folder ? folder : DC_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

void dc_use_plain_locale(void)
{
    setlocale(LC_MESSAGES, "C");
    setlocale(LC_NUMERIC, "C");
}

char dc_decimal_mark(void)
{
    return dc_platform_decimal_mark() == ',' ? ',' : '.';
}

static char *with_mark(char *text, char mark)
{
    for (gsize i = 1; *text && text[i]; i++)
        if (strchr(".,", text[i]) && g_ascii_isdigit(text[i - 1]) && g_ascii_isdigit(text[i + 1]))
            text[i] = mark;
    return text;
}

char *dc_with_local_marks(char *text)
{
    return with_mark(text, dc_decimal_mark());
}

char *dc_with_points(char *text)
{
    return with_mark(text, '.');
}

/* NULL if there is none. */
static const char *translation_of(const char *name)
{
    /* gettext builds its key on the stack. */
    const char *shown = *name && strlen(name) < 200 ? g_dpgettext2(GETTEXT_PACKAGE, "name", name) : name;
    return shown == name ? NULL : shown;
}

const char *dc_shown_name(const char *name)
{
    const char *whole = translation_of(name), *comma = g_strrstr(name, ", ");
    if (whole || !comma)
        return whole ? whole : name;

    /* A drafted operation is two names: "Turning, left end". */
    g_autofree char *head = g_strndup(name, (gsize)(comma - name));
    const char *first = translation_of(head), *second = translation_of(comma + 2);
    if (!first || !second)
        return name;
    g_autofree char *joined = g_strconcat(first, ", ", second, NULL);
    return g_intern_string(joined);
}
