#include "import/links/figures.h"

#include <string.h>

#define DIGITS_AND_MARKS "0123456789.,' "

/* The groups of the pattern below. */
enum {
    GROUP_SEPARATOR = 1, /* before exactly three digits */
    GROUP_LATER_MARK,    /* after those */
    GROUP_ONLY_MARK,     /* of any other number */
};

/* No length reaches a million, so a number has one separator of thousands at most. */
static const GRegex *number_pattern(void)
{
    static GRegex *pattern;
    if (g_once_init_enter(&pattern))
        g_once_init_leave(
            &pattern,
            g_regex_new("(?<![0-9A-Za-z])(?:(?<![.,])|(?<=\\.\\.))"
                        "(?:[1-9]\\d{0,2}([.,'’ \\x{2009}\\x{202f}])\\d{3}(?:([.,])\\d+)?(?!\\d|/128)"
                        "|\\d*([.,])\\d+)",
                        0, 0, NULL));
    return pattern;
}

/* The first byte of a group, or 0 if it did not take part. */
static char mark_of(const GMatchInfo *match, int group)
{
    int start = -1;
    if (!g_match_info_fetch_pos(match, group, &start, NULL) || start < 0)
        return '\0';
    return g_match_info_get_string(match)[start];
}

static gboolean may_be_decimal(char mark)
{
    return mark == '.' || mark == ',';
}

static DcMark kind_of(char mark)
{
    return mark == ',' ? DC_MARK_COMMA : DC_MARK_POINT;
}

void dc_number_style_learn(DcNumberStyle *self, const char *text)
{
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(number_pattern(), text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        const char separator = mark_of(match, GROUP_SEPARATOR);
        const char decimal = mark_of(match, separator ? GROUP_LATER_MARK : GROUP_ONLY_MARK);
        if (!decimal || decimal == separator)
            continue;
        self->decimal[kind_of(decimal)] = TRUE;
        if (may_be_decimal(separator))
            self->thousands[kind_of(separator)] = TRUE;
    }
}

char *dc_figure_with_plain_sign(const char *text)
{
    text += *text == '\'' ? 1 : 0;
    const gsize length = strlen(text);
    if (length > 1 && text[length - 1] == '-' && strspn(text, DIGITS_AND_MARKS) == length - 1)
        return g_strdup_printf("-%.*s", (int)length - 1, text);
    if (length < 3 || text[0] != '(' || text[length - 1] != ')' ||
        strspn(text + 1, DIGITS_AND_MARKS) != length - 2)
        return g_strdup(text);
    return g_strdup_printf("-%.*s", (int)length - 2, text + 1);
}

typedef enum {
    SEPARATES_DECIMALS,
    SEPARATES_THOUSANDS,
    SEPARATES_EITHER,
} Separation;

static Separation separation_of(const GMatchInfo *match, const DcNumberStyle *style)
{
    const char separator = mark_of(match, GROUP_SEPARATOR), later = mark_of(match, GROUP_LATER_MARK);
    if (!separator || separator == later)
        return SEPARATES_DECIMALS;
    if (later || !may_be_decimal(separator))
        return SEPARATES_THOUSANDS;
    const DcMark own = kind_of(separator), other = own == DC_MARK_POINT ? DC_MARK_COMMA : DC_MARK_POINT;
    if (style->thousands[own])
        return style->decimal[own] ? SEPARATES_EITHER : SEPARATES_THOUSANDS;
    /* Among decimal commas, "1.029" may also be a slip of the finger. */
    return style->decimal[other] && !style->decimal[own] ? SEPARATES_EITHER : SEPARATES_DECIMALS;
}

char *dc_figure_plain(const char *text, const DcNumberStyle *style, GError **error)
{
    g_autofree char *written = dc_figure_with_plain_sign(text);
    g_autoptr(GString) plain = g_string_new(NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int copied = 0;
    for (g_regex_match(number_pattern(), written, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        const Separation separation = separation_of(match, style);
        if (separation == SEPARATES_EITHER) {
            g_autofree char *number = g_match_info_fetch(match, 0);
            dc_fail(error, DC_ERROR_NOTATION,
                    _("%s may have a separator of thousands or a decimal mark; leave the separator out, or "
                      "write %s0"),
                    number, number);
            return NULL;
        }
        int start = 0, end = 0;
        if (separation == SEPARATES_THOUSANDS &&
            g_match_info_fetch_pos(match, GROUP_SEPARATOR, &start, &end)) {
            g_string_append_len(plain, written + copied, start - copied);
            copied = end;
        }
    }
    return g_strconcat(plain->str, written + copied, NULL);
}
