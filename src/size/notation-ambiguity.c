#include "size/notation-ambiguity.h"

#include "size/size.h"

#include <math.h>
#include <string.h>

/* In "-20-0.1" the second number is too small beside the first to be anything but its deviation. */
#define LEAST_RATIO_TO_DEVIATION 20
/* Nobody holds a size to x10 or coarser, but drawings have ten-millimetre holes in fours. */
#define FINEST_UNUSED_X_GRADE 10
#define GREATEST_USUAL_COUNT 12

/* Two numbers with one mark between them, and nothing else. */
typedef struct {
    DcTokenKind sign; /* before the first number; DC_TOKEN_END if it has none */
    const DcToken *first;
    const DcToken *mark;
    const DcToken *second;
} Pair;

static DcNumber figure(double value)
{
    return dc_figure_text(value, "%.10g");
}

static gboolean find_pair(const DcToken *tokens, Pair *pair)
{
    const gboolean has_sign = tokens->kind == DC_TOKEN_PLUS || tokens->kind == DC_TOKEN_MINUS;
    const DcToken *first = has_sign ? tokens + 1 : tokens;
    if (first->kind != DC_TOKEN_NUMBER || first[1].kind == DC_TOKEN_END || first[2].kind != DC_TOKEN_NUMBER ||
        first[3].kind != DC_TOKEN_END)
        return FALSE;
    *pair = (Pair){.sign = has_sign ? tokens->kind : DC_TOKEN_END,
                   .first = first,
                   .mark = first + 1,
                   .second = first + 2};
    return TRUE;
}

/* ".2268..2311", "1.498-502" and "0..005": the second limit may be only the decimals of one. */
static char *missing_point(const Pair *pair)
{
    const char *first = pair->first->text, *second = pair->second->text, *point = strchr(first, '.');
    if (!pair->second->integer || pair->second->value < 1)
        return NULL;
    const gboolean negative = pair->sign == DC_TOKEN_MINUS;
    const double decimals = pair->second->value / pow(10, (double)strlen(second));
    const double other = (negative ? 0 : floor(pair->first->value)) + decimals;
    const gboolean same_digits = point && strlen(point + 1) == strlen(second) &&
                                 dc_limit_looks_like_decimals(pair->first->value, pair->second->value);
    const gboolean makes_a_range = negative || other > pair->first->value;
    if (*second != '0' && !(makes_a_range && (*first == '.' || same_digits)))
        return NULL;
    return g_strdup_printf(_("the second limit may be %s or %s; write it as “%s.0” or “%s”"),
                           figure(pair->second->value).text, figure(other).text,
                           figure(pair->second->value).text, figure(other).text);
}

/* "-0.016-0.031", "0-0.05" and "0.1 -0.3": the dash may join two limits, or be a deviation's minus. */
static char *dash_or_minus(const Pair *pair)
{
    const double a = pair->first->value, b = pair->second->value;
    const gboolean set_as_sign = pair->mark->spaced && !pair->second->spaced;
    if (b <= 0 || (pair->first->unit && pair->second->unit && pair->first->unit != pair->second->unit))
        return NULL;
    if (pair->sign == DC_TOKEN_PLUS && b * LEAST_RATIO_TO_DEVIATION >= a)
        return g_strdup_printf(_("this may be two deviations with no nominal, or a size of %s; write “? "
                                 "+%s/-%s”, or leave the plus out"),
                               figure(a).text, figure(a).text, figure(b).text);
    if (pair->sign == DC_TOKEN_MINUS && a > 0) {
        if (set_as_sign ? b < a : b * LEAST_RATIO_TO_DEVIATION < a)
            return NULL;
        return g_strdup_printf(
            _("this may be the limits “%s..%s” or “%s..%s”, or a nominal with a deviation, "
              "which is “%s..%s”; write the one that you mean"),
            figure(-a).text, figure(b).text, figure(-fmax(a, b)).text, figure(-fmin(a, b)).text,
            figure(-a - b).text, figure(-a).text);
    }
    if (a > 0 ? !(set_as_sign && b > a) : set_as_sign)
        return NULL;
    return g_strdup_printf(_("this may be the limits “%s..%s”, or a nominal with a deviation, which is "
                             "“%s..%s”; write the one that you mean"),
                           figure(a).text, figure(b).text, figure(a - b).text, figure(a).text);
}

/* "40X 7", "4x10" and "4 x 8": X is a class's letter too. */
static char *count_or_class(const DcToken *count)
{
    if (count->kind != DC_TOKEN_NUMBER || !count->integer || count[1].kind != DC_TOKEN_WORD ||
        !dc_token_is_times(count + 1) || count[2].kind != DC_TOKEN_NUMBER)
        return NULL;
    const DcToken *letter = count + 1, *grade = count + 2;
    if (!grade->spaced &&
        (letter->spaced || (grade->value < FINEST_UNUSED_X_GRADE && count->value > GREATEST_USUAL_COUNT)))
        return NULL;
    return g_strdup_printf(_("this may be %s features of size %s, or a size of %s in the class %s%s; write "
                             "“%s” or “%s %s%s”"),
                           count->text, grade->text, count->text, letter->text, grade->text, grade->text,
                           count->text, letter->text, grade->text);
}

/* "1,250 ±0.1": with the other mark for its decimals, the first may separate thousands. */
static char *mixed_marks(const DcToken *tokens)
{
    const char *point = tokens->kind == DC_TOKEN_NUMBER ? strchr(tokens->text, '.') : NULL;
    if (!point || strlen(point) != strlen(".250") || tokens->value < 1 || tokens->value >= 1000)
        return NULL;
    for (const DcToken *other = tokens + 1; other->kind != DC_TOKEN_END; other++)
        if (other->kind == DC_TOKEN_NUMBER && strchr(other->text, '.') && other->comma != tokens->comma)
            return g_strdup_printf(
                _("the first number may be %s or %s; use one decimal mark, and no separator of thousands"),
                figure(tokens->value).text, figure(1000 * tokens->value).text);
    return NULL;
}

char *dc_size_ambiguity(const DcToken *tokens)
{
    Pair pair;
    char *message = count_or_class(tokens);
    message = message ? message : mixed_marks(tokens);
    if (message || !find_pair(tokens, &pair))
        return message;
    const DcTokenKind mark = pair.mark->kind;
    if (mark == DC_TOKEN_RANGE || mark == DC_TOKEN_SLASH || (mark == DC_TOKEN_MINUS && !pair.mark->spaced))
        message = missing_point(&pair);
    return !message && mark == DC_TOKEN_MINUS ? dash_or_minus(&pair) : message;
}
