#include "import/xlsx-formats.h"

#include "import/links/cells.h"

#include <string.h>

/* The day that a workbook numbers 0, as GDate numbers it: 30 December 1899. */
#define EPOCH_DAY 693594
#define LAST_DAY 2958465

/* The numbers are those of ECMA-376, part 1, 18.8.30. */
static DcNumberKind built_in(guint id)
{
    if (id == 9 || id == 10)
        return DC_NUMBER_PERCENT;
    const gboolean date =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    return date ? DC_NUMBER_DATE : DC_NUMBER_PLAIN;
}

static DcNumberKind sign_in(const char *prefix)
{
    if (strstr(prefix, "±") || strstr(prefix, "+/-"))
        return DC_NUMBER_PLUS_MINUS;
    if (strchr(prefix, '+'))
        return DC_NUMBER_PLUS;
    return strchr(prefix, '-') || strstr(prefix, "−") ? DC_NUMBER_MINUS : DC_NUMBER_PLAIN;
}

DcNumberFormat dc_number_format_of(guint id, const char *code)
{
    if (!code)
        return (DcNumberFormat){.kind = built_in(id)};
    /* Only the first section counts, which is that of positive numbers. */
    g_autoptr(GString) prefix = g_string_new(NULL);
    g_autoptr(GString) suffix = g_string_new(NULL);
    gboolean quoted = FALSE, past_digits = FALSE;
    for (const char *at = code; *at && (quoted || *at != ';'); at++) {
        gboolean literal = quoted;
        if (*at == '"') {
            quoted = !quoted;
            continue;
        }
        if (!quoted && (*at == '[' || ((*at == '_' || *at == '*') && at[1]))) {
            /* A colour or a locale, or a character that only makes room. */
            at += *at == '[' ? strcspn(at + 1, "]") : 1;
            continue;
        }
        if (!quoted && *at == '\\' && at[1]) {
            at++;
            literal = TRUE;
        }
        if (!literal && strchr("dmyhsDMYHS", *at) &&
            g_ascii_strncasecmp(code, "Standard", strlen("Standard")) != 0)
            return (DcNumberFormat){.kind = DC_NUMBER_DATE};
        if (!literal && *at == '%')
            return (DcNumberFormat){.kind = DC_NUMBER_PERCENT};
        past_digits |= !literal && strchr("0#?G", *at);
        if (!past_digits)
            g_string_append_c(prefix, *at);
        else if (literal || (guchar)*at >= 0x80)
            g_string_append_c(suffix, *at);
    }
    DcNumberFormat format = {.kind = sign_in(prefix->str)};
    if (g_utf8_validate(suffix->str, -1, NULL))
        dc_cell_unit(suffix->str, &format.unit);
    return format;
}

static char *date_text(double days)
{
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, EPOCH_DAY + (guint32)CLAMP(days, 0, LAST_DAY));
    return g_strdup_printf(_("the date %04u-%02u-%02u"), (guint)g_date_get_year(&date),
                           (guint)g_date_get_month(&date), (guint)g_date_get_day(&date));
}

static const char *suffix_of(DcNumberFormat format)
{
    if (format.kind == DC_NUMBER_PERCENT)
        return " %";
    if (format.unit == DC_MM)
        return " mm";
    if (format.unit == DC_INCH)
        return " in";
    if (format.unit == DC_MICRON)
        return " µm";
    return format.unit ? " thou" : "";
}

char *dc_number_format_apply(DcNumberFormat format, const char *stored)
{
    char *end = NULL;
    const double value = g_ascii_strtod(stored, &end);
    if (end == stored || *end || !(ABS(value) < G_MAXDOUBLE))
        return g_strdup(stored);
    const char *prefix = "";
    switch (format.kind) {
    case DC_NUMBER_DATE:
        return date_text(value);
    case DC_NUMBER_PLUS:
        prefix = "+";
        break;
    case DC_NUMBER_MINUS:
        prefix = "-";
        break;
    case DC_NUMBER_PLUS_MINUS:
        prefix = "±";
        break;
    case DC_NUMBER_PERCENT:
    case DC_NUMBER_PLAIN:
        break;
    }
    /* Fourteen digits hide the binary remainder of a sum such as 0.1 + 0.2. */
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.14g", format.kind == DC_NUMBER_PERCENT ? 100 * value : value);
    /* A fourth decimal keeps "1.029" from looking like a thousand and twenty-nine. */
    const char *point = strchr(digits, '.');
    const gboolean like_thousands = point && strlen(point) == strlen(".029") && ABS(value) >= 1;
    return g_strconcat(value > 0 ? prefix : "", digits, like_thousands ? "0" : "", suffix_of(format), NULL);
}
