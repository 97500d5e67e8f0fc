#include "size/notation-callout.h"

#include <math.h>
#include <string.h>

#define FINEST_FRACTION 128
/* To the inch, on the coarsest unified thread. */
#define FEWEST_THREADS 4
/* "1-1/8" is a mixed number, but "1-1/16" may as well be 1 with a lower deviation. */
#define COARSEST_FRACTIONAL_TOLERANCE 16
/* How far a size in a second unit may be from the first when their numbers do not pair off. */
#define LOOSE_AGREEMENT 0.02

/* Past the end it is the END token, so that looking ahead needs no check. */
static DcToken *token_at(const GArray *tokens, guint index)
{
    return &g_array_index(tokens, DcToken, MIN(index, tokens->len - 1));
}

static gboolean is_word(const DcToken *token, const char *word)
{
    return token->kind == DC_TOKEN_WORD && g_ascii_strcasecmp(token->text, word) == 0;
}

static gboolean is_count(const DcToken *token)
{
    return token->kind == DC_TOKEN_NUMBER && token->integer && !token->unit && token->value >= 1;
}

static gboolean is_radius_sign(const DcToken *token)
{
    return token->kind == DC_TOKEN_WORD && (g_str_equal(token->text, "R") || g_str_equal(token->text, "SR"));
}

static gboolean is_shape_sign(const DcToken *token)
{
    return token->kind == DC_TOKEN_DIAMETER || is_radius_sign(token);
}

static gboolean is_places(const DcToken *token)
{
    return is_word(token, "places") || is_word(token, "plcs") || is_word(token, "pl") ||
           is_word(token, "holes");
}

/* "4X 10", "4x Ø10", "4-Ø10" and "4 holes Ø10". */
static gboolean drop_leading_count(GArray *tokens, guint *number, GError **error)
{
    const DcToken *count = token_at(tokens, 0), *mark = token_at(tokens, 1), *next = token_at(tokens, 2);
    const gboolean times = dc_token_is_times(mark);
    if (!is_count(count) || next->kind == DC_TOKEN_END)
        return TRUE;
    const gboolean set_as_count = times && !mark->spaced && next->spaced;
    if (is_places(mark) || ((times || mark->kind == DC_TOKEN_MINUS) && is_shape_sign(next)) ||
        (set_as_count && !dc_tokens_may_be_class_x(count))) {
        *number = (guint)fmin(count->value, G_MAXINT);
        g_array_remove_range(tokens, 0, 2);
        return TRUE;
    }
    const gboolean like_class =
        mark->kind == DC_TOKEN_WORD && next->integer && next->value <= DC_GRADE_COARSEST;
    if (!times || next->kind != DC_TOKEN_NUMBER || like_class)
        return TRUE;
    return dc_fail(error, DC_ERROR_NOTATION,
                   _("this may be a chamfer or a section of %s by %s, or %s features of size %s; write one "
                     "size, or a count as in “%sX %s”"),
                   count->text, next->text, count->text, next->text, count->text, next->text);
}

/* "10 ±0.1 4X", "10 ±0.1 (4 places)" and "10 ±0.1 TYP". */
static void drop_trailing_count(GArray *tokens, guint *number)
{
    const guint end = tokens->len - 1;
    if (end >= 2 &&
        (is_word(token_at(tokens, end - 1), "typ") || is_word(token_at(tokens, end - 1), "thru"))) {
        g_array_remove_index(tokens, end - 1);
        return;
    }
    const guint brackets = end >= 1 && token_at(tokens, end - 1)->kind == DC_TOKEN_CLOSE ? 1 : 0;
    const guint length = 2 + 2 * brackets;
    if (end <= length)
        return;
    const DcToken *count = token_at(tokens, end - length + brackets), *mark = count + 1;
    const gboolean set_off = brackets ? count[-1].kind == DC_TOKEN_OPEN : count->spaced;
    if (set_off && is_count(count) && (dc_token_is_times(mark) || is_places(mark))) {
        *number = (guint)fmin(count->value, G_MAXINT);
        g_array_remove_range(tokens, end - length, length);
    }
}

/* The sign may stand before each limit too, as in "Ø9.9..Ø10.1". */
static void drop_shape_signs(GArray *tokens, gboolean *radius)
{
    const guint first =
        token_at(tokens, 0)->kind == DC_TOKEN_AT_LEAST || token_at(tokens, 0)->kind == DC_TOKEN_AT_MOST ? 1
                                                                                                        : 0;
    const DcTokenKind after = token_at(tokens, first + 1)->kind;
    *radius =
        is_radius_sign(token_at(tokens, first)) && (after == DC_TOKEN_NUMBER || after == DC_TOKEN_QUERY);
    for (guint i = tokens->len; i-- > 0;) {
        const DcToken *token = token_at(tokens, i);
        if (!(*radius ? is_radius_sign(token) : token->kind == DC_TOKEN_DIAMETER))
            continue;
        if (i == first || (i > 0 && (token[-1].kind == DC_TOKEN_RANGE || token[-1].kind == DC_TOKEN_OPEN ||
                                     token[-1].kind == DC_TOKEN_SLASH)))
            g_array_remove_index(tokens, i);
    }
}

static gboolean starts_fraction(const GArray *tokens, guint index)
{
    const DcToken *numerator = token_at(tokens, index), *denominator = token_at(tokens, index + 2);
    if (!is_count(numerator) || token_at(tokens, index + 1)->kind != DC_TOKEN_SLASH ||
        denominator->kind != DC_TOKEN_NUMBER || !denominator->integer ||
        denominator->value > FINEST_FRACTION || numerator->value >= denominator->value)
        return FALSE;
    const guint parts = (guint)denominator->value;
    return (parts & (parts - 1)) == 0;
}

static gboolean is_in_inches(const GArray *tokens, DcLength unit)
{
    for (guint i = 0; i < tokens->len; i++)
        if (token_at(tokens, i)->unit)
            return token_at(tokens, i)->unit == DC_INCH;
    return unit == DC_INCH;
}

static gboolean is_sign(const DcToken *token)
{
    return token->kind == DC_TOKEN_PLUS || token->kind == DC_TOKEN_MINUS;
}

/* Whether the tokens from @index on are a whole tolerance, so that what is before them is no deviation. */
static gboolean tolerance_follows(const GArray *tokens, guint index)
{
    guint n_deviations = 0;
    for (const DcToken *token = token_at(tokens, index); token->kind != DC_TOKEN_END; token++) {
        if (token->kind == DC_TOKEN_PLUS_MINUS || token->kind == DC_TOKEN_WORD ||
            token->kind == DC_TOKEN_RANGE)
            return TRUE;
        n_deviations += is_sign(token) ? 1 : 0;
    }
    return n_deviations >= 2;
}

/* The index of the whole number before the fraction at @index, or @index if there is none. */
static guint whole_part(const GArray *tokens, guint index)
{
    const gboolean hyphen = index >= 2 && token_at(tokens, index - 1)->kind == DC_TOKEN_MINUS &&
                            !token_at(tokens, index - 1)->spaced && !token_at(tokens, index)->spaced;
    const guint before = hyphen ? 2 : 1;
    if (index < before || !is_count(token_at(tokens, index - before)))
        return index;
    const gboolean is_grade = index > before && token_at(tokens, index - before - 1)->kind == DC_TOKEN_WORD;
    return is_grade ? index : index - before;
}

static gboolean join_fractions(GArray *tokens, DcLength unit, GError **error)
{
    for (guint i = 0; i < tokens->len; i++) {
        if (!starts_fraction(tokens, i))
            continue;
        const DcToken numerator = *token_at(tokens, i), denominator = *token_at(tokens, i + 2);
        if (!is_in_inches(tokens, unit) || (guint)numerator.value % 2 == 0)
            return dc_fail(
                error, DC_ERROR_NOTATION,
                _("%s/%s may be a fraction or two limits: write limits with “..”, or a fraction of "
                  "an inch in its lowest terms, as in 1/2\""),
                numerator.text, denominator.text);
        const DcToken *pitch = token_at(tokens, i + 4);
        if (token_at(tokens, i + 3)->kind == DC_TOKEN_MINUS && pitch->kind == DC_TOKEN_NUMBER &&
            pitch->integer && pitch->value >= FEWEST_THREADS && !starts_fraction(tokens, i + 4))
            return dc_fail(error, DC_ERROR_NOTATION, _("this looks like a thread; write limits with “..”"));
        const guint start = whole_part(tokens, i);
        DcToken *number = token_at(tokens, start);
        if (start + 2 == i && denominator.value >= COARSEST_FRACTIONAL_TOLERANCE &&
            !tolerance_follows(tokens, i + 3))
            return dc_fail(error, DC_ERROR_NOTATION,
                           _("this may be a mixed number or a deviation: write “%s %s/%s” or “%s -%s/%s”"),
                           number->text, numerator.text, denominator.text, number->text, numerator.text,
                           denominator.text);
        number->value = (start < i ? number->value : 0) + numerator.value / denominator.value;
        number->integer = FALSE;
        number->unit = denominator.unit;
        g_ascii_formatd(number->text, sizeof number->text, "%.10g", number->value);
        g_array_remove_range(tokens, start + 1, i + 2 - start);
        i = start;
    }
    return TRUE;
}

/* Deviations in brackets start with a sign or with 0, and a class with a letter. */
static gboolean opens_second_unit(const DcToken *token, gboolean after_first)
{
    if (token->kind != DC_TOKEN_OPEN)
        return FALSE;
    const gboolean number = token[1].kind == DC_TOKEN_NUMBER;
    if (after_first)
        return number || is_sign(token + 1) || token[1].kind == DC_TOKEN_PLUS_MINUS;
    return number && token[1].value > 0;
}

/* Moves the numbers of the brackets that repeat the size out of @tokens, and into @second. */
static void take_second_unit(GArray *tokens, GArray *second)
{
    for (guint i = 1; i < tokens->len; i++) {
        if (!opens_second_unit(token_at(tokens, i), second->len > 0))
            continue;
        guint close = i;
        while (token_at(tokens, close)->kind != DC_TOKEN_CLOSE &&
               token_at(tokens, close)->kind != DC_TOKEN_END)
            close++;
        if (token_at(tokens, close)->kind == DC_TOKEN_END)
            return;
        for (guint j = i; j < close; j++)
            if (token_at(tokens, j)->kind == DC_TOKEN_NUMBER)
                g_array_append_vals(second, token_at(tokens, j), 1);
        g_array_remove_range(tokens, i, close + 1 - i);
        i--;
    }
}

static double last_digit(const DcToken *number, DcLength unit)
{
    const char *point = strchr(number->text, '.');
    return (double)unit * pow(10, point ? -(double)strlen(point + 1) : 0);
}

static DcLength first_unit(const GArray *numbers, DcLength fallback)
{
    for (guint i = 0; i < numbers->len; i++)
        if (token_at(numbers, i)->unit)
            return token_at(numbers, i)->unit;
    return fallback;
}

/* The converted numbers may be off by their last digit. @first is in @unit, and @second in the other one. */
static gboolean agree(const GArray *first, const GArray *second, DcLength unit, gboolean pair_off)
{
    const DcLength other = first_unit(second, unit == DC_INCH ? DC_MM : DC_INCH);
    for (guint i = 0; i < (pair_off ? first->len : 1); i++) {
        const DcToken *a = token_at(first, i), *b = token_at(second, i);
        const DcLength unit_a = a->unit ? a->unit : unit, unit_b = b->unit ? b->unit : other;
        const double length = a->value * (double)unit_a;
        const double rounding = fmin(fmax(last_digit(a, unit_a), last_digit(b, unit_b)), length / 2);
        if (fabs(length - b->value * (double)unit_b) > rounding + (pair_off ? 0 : LOOSE_AGREEMENT * length))
            return FALSE;
    }
    return TRUE;
}

/* The size outside the brackets governs, as on a drawing. The other one only checks it. */
static gboolean drop_second_unit(GArray *tokens, DcLength unit, GError **error)
{
    g_autoptr(GArray) second = g_array_new(FALSE, FALSE, sizeof(DcToken));
    take_second_unit(tokens, second);
    if (second->len == 0)
        return TRUE;
    g_autoptr(GArray) first = g_array_new(FALSE, FALSE, sizeof(DcToken));
    gboolean has_class = FALSE;
    for (guint i = 0; i < tokens->len; i++) {
        has_class |= token_at(tokens, i)->kind == DC_TOKEN_WORD;
        if (token_at(tokens, i)->kind == DC_TOKEN_NUMBER)
            g_array_append_vals(first, token_at(tokens, i), 1);
    }
    if (first->len == 1 && second->len > 1)
        return dc_fail(error, DC_ERROR_NOTATION,
                       _("only the size in brackets has a tolerance; write that one"));

    const gboolean pair_off = !has_class && first->len == second->len;
    const DcLength written = first_unit(first, 0);
    if (first->len > 0 && agree(first, second, written ? written : unit, pair_off))
        return TRUE;
    /* "1.000 [25.40]" is an inch size whatever the plan's units are. */
    const DcLength other = unit == DC_INCH ? DC_MM : DC_INCH;
    if (first->len == 0 || written || !agree(first, second, other, pair_off))
        return dc_fail(error, DC_ERROR_NOTATION,
                       _("what is in brackets is not the same size in millimetres or inches; if it is a "
                         "deviation, it needs a sign"));
    for (guint i = 0; i < tokens->len; i++)
        if (token_at(tokens, i)->kind == DC_TOKEN_NUMBER)
            token_at(tokens, i)->unit = other;
    return TRUE;
}

static gboolean has_kind(const GArray *tokens, DcTokenKind kind)
{
    for (guint i = 0; i < tokens->len; i++)
        if (token_at(tokens, i)->kind == kind)
            return TRUE;
    return FALSE;
}

gboolean dc_callout_simplify(GArray *tokens, DcLength unit, DcSizeSpec *spec, GError **error)
{
    if (has_kind(tokens, DC_TOKEN_DEGREES))
        return dc_fail(error, DC_ERROR_NOTATION,
                       _("an angle is not a length; for a chamfer, write its length alone"));
    if (!drop_leading_count(tokens, &spec->count, error))
        return FALSE;
    drop_trailing_count(tokens, &spec->count);
    drop_shape_signs(tokens, &spec->radius);
    return join_fractions(tokens, unit, error) &&
           (!has_kind(tokens, DC_TOKEN_OPEN) || drop_second_unit(tokens, unit, error));
}
