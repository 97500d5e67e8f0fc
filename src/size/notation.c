#include "size/notation.h"

#include "size/notation-ambiguity.h"
#include "size/notation-callout.h"

#include <string.h>

typedef struct {
    double value;
    DcLength unit; /* as written, or 0 */
} Quantity;

typedef struct {
    const DcToken *at;
    DcLength plan_unit;
    DcSizeSpec *spec;
    Quantity nominal;
    GError **error;
} Parser;

static gboolean refuse(const Parser *parser, const char *cause)
{
    return dc_fail(parser->error, DC_ERROR_NOTATION, "%s", cause);
}

static gboolean take(Parser *parser, DcTokenKind kind)
{
    if (parser->at->kind != kind)
        return FALSE;
    parser->at++;
    return TRUE;
}

static gboolean take_number(Parser *parser, Quantity *number)
{
    *number = (Quantity){.value = parser->at->value, .unit = parser->at->unit};
    return take(parser, DC_TOKEN_NUMBER);
}

static gboolean take_signed(Parser *parser, Quantity *number)
{
    const gboolean negative = take(parser, DC_TOKEN_MINUS);
    if (!negative)
        take(parser, DC_TOKEN_PLUS);
    if (!take_number(parser, number))
        return FALSE;
    number->value = negative ? -number->value : number->value;
    return TRUE;
}

static gboolean expect_end(const Parser *parser)
{
    return parser->at->kind == DC_TOKEN_END ||
           dc_fail(parser->error, DC_ERROR_NOTATION, _("“%s” is not expected here"), parser->at->text);
}

/* A number with no unit takes that of its @partner, else the plan's. */
static DcLength length_of(const Parser *parser, Quantity number, DcLength partner)
{
    const DcLength implied = partner ? partner : parser->plan_unit;
    const DcLength unit = number.unit ? number.unit : implied;
    return dc_length_round(number.value * (double)unit);
}

static gboolean set_range(Parser *parser, Quantity first, Quantity second, gboolean either_order)
{
    const DcLength a = length_of(parser, first, second.unit);
    const DcLength b = length_of(parser, second, first.unit);
    if (a > b && !either_order)
        return refuse(parser, _("the least value is above the greatest"));
    if (a > 2 * b && either_order)
        return refuse(parser, _("these are too far apart for two limits; a deviation needs a sign, and a "
                                "mixed number a space"));
    parser->spec->zone = DC_ZONE_RANGE;
    parser->spec->size = (DcSize){.nominal = MIN(a, b), .upper = ABS(b - a)};
    return expect_end(parser);
}

static gboolean set_one_limit(Parser *parser, DcTokenKind side)
{
    parser->spec->zone = side == DC_TOKEN_AT_LEAST ? DC_ZONE_AT_LEAST : DC_ZONE_AT_MOST;
    parser->spec->size.nominal = length_of(parser, parser->nominal, 0);
    return expect_end(parser);
}

/* The unit written after the tolerance is the whole size's, except that micrometres may not be. */
static gboolean set_nominal(Parser *parser, DcLength tolerance_unit)
{
    if (parser->spec->nominal_known && !parser->nominal.unit && tolerance_unit && tolerance_unit < DC_MM)
        return refuse(parser, _("the unit may be the deviation's alone: give the nominal its own unit, "
                                "as in “30 mm ±2 µm”"));
    parser->spec->size.nominal = length_of(parser, parser->nominal, tolerance_unit);
    return TRUE;
}

static gboolean take_deviation(Parser *parser, Quantity *deviation)
{
    const DcToken *first = parser->at;
    if (!take_signed(parser, deviation))
        return first == parser->at && first->kind != DC_TOKEN_END
                   ? expect_end(parser)
                   : refuse(parser, _("the deviation is missing"));
    if (first->kind == DC_TOKEN_NUMBER && first->value > 0)
        return dc_fail(parser->error, DC_ERROR_NOTATION, _("the deviation %s needs a sign: +, - or ±"),
                       first->text);
    return TRUE;
}

static gboolean read_deviations(Parser *parser, DcLength *written_unit)
{
    Quantity first = {0}, second = {0};
    const gboolean bracketed = take(parser, DC_TOKEN_OPEN);
    if (take(parser, DC_TOKEN_PLUS_MINUS)) {
        if (!take_number(parser, &first))
            return refuse(parser, _("the deviation is missing"));
        second.value = -first.value;
    } else {
        if (!take_deviation(parser, &first))
            return FALSE;
        const gboolean more = take(parser, DC_TOKEN_SLASH) ||
                              (parser->at->kind != DC_TOKEN_END && parser->at->kind != DC_TOKEN_CLOSE);
        if (more && !take_deviation(parser, &second))
            return FALSE;
    }
    if (bracketed && !take(parser, DC_TOKEN_CLOSE))
        return parser->at->kind == DC_TOKEN_END ? refuse(parser, _("the bracket is not closed"))
                                                : expect_end(parser);

    *written_unit = second.unit ? second.unit : first.unit;
    const DcLength unit = *written_unit ? *written_unit : parser->nominal.unit;
    const DcLength a = length_of(parser, first, unit), b = length_of(parser, second, unit);
    parser->spec->size.upper = MAX(a, b);
    parser->spec->size.lower = MIN(a, b);
    return expect_end(parser);
}

static gboolean read_class(Parser *parser, gboolean bracketed)
{
    const DcToken *word = parser->at++;
    const DcToken *grade = parser->at;
    if (!take(parser, DC_TOKEN_NUMBER) || !grade->integer || strlen(word->text) > 2)
        return dc_fail(parser->error, DC_ERROR_NOTATION,
                       _("“%s” is neither a unit nor the start of a class such as h7"), word->text);
    if (g_str_equal(word->text, "IT"))
        return dc_fail(parser->error, DC_ERROR_NOTATION,
                       _("a grade needs a position: write h%s, H%s or js%s"), grade->text, grade->text,
                       grade->text);
    if (grade->value > DC_GRADE_COARSEST)
        return dc_fail(parser->error, DC_ERROR_NOTATION, _("ISO 286 has no grade %s; the coarsest is 18"),
                       grade->text);
    if (parser->at->kind == DC_TOKEN_SLASH && parser->at[1].kind == DC_TOKEN_WORD)
        return refuse(parser,
                      _("this is a fit of two parts, not one size: keep the hole's class or the shaft's"));
    if (bracketed && !take(parser, DC_TOKEN_CLOSE))
        return refuse(parser, _("the bracket is not closed"));

    DcSizeSpec *spec = parser->spec;
    spec->zone = DC_ZONE_CLASS;
    g_strlcpy(spec->iso.letters, word->text, sizeof spec->iso.letters);
    if (g_str_equal(word->text, "Js")) /* GOST's spelling */
        spec->iso.letters[1] = 'S';
    spec->iso.grade = g_str_equal(grade->text, "01") ? DC_GRADE_01 : (DcGrade)grade->value;
    spec->deviations_written = parser->at->kind != DC_TOKEN_END;

    DcLength unit = grade->unit;
    if (spec->deviations_written && !spec->nominal_known)
        return refuse(parser, _("a class follows the nominal that is found, so it takes no deviations"));
    if (spec->deviations_written && !read_deviations(parser, &unit))
        return FALSE;
    /* The class checks the deviations, so micrometres here can only be theirs. */
    return set_nominal(parser, unit == DC_MICRON ? 0 : unit);
}

/* T is both "tolerance" and a hole's letter. */
static gboolean read_after_t(Parser *parser)
{
    const DcToken *next = parser->at + 1;
    if (next->kind == DC_TOKEN_QUERY) {
        parser->at += 2;
        parser->spec->zone = DC_ZONE_OPEN;
        return set_nominal(parser, 0) && expect_end(parser);
    }
    if (next->kind != DC_TOKEN_NUMBER)
        return refuse(parser, _("the width is missing after T"));
    const gboolean like_grade = next->integer && !next->unit;
    if (like_grade && parser->spec->nominal_known)
        return read_class(parser, FALSE);
    if (like_grade && next->value >= 5 && next->value <= 10)
        return dc_fail(parser->error, DC_ERROR_NOTATION,
                       _("T%s may be a width or a hole's class: write “? T%s.0” or “? (T%s)”"), next->text,
                       next->text, next->text);
    parser->at += 2;
    parser->spec->zone = DC_ZONE_WIDTH;
    parser->spec->size.upper =
        length_of(parser, (Quantity){.value = next->value, .unit = next->unit}, parser->nominal.unit);
    return set_nominal(parser, next->unit) && expect_end(parser);
}

static gboolean read_tolerance(Parser *parser)
{
    if (parser->at->kind == DC_TOKEN_END) {
        parser->spec->zone = parser->spec->nominal_known ? DC_ZONE_UNWRITTEN : DC_ZONE_OPEN;
        return set_nominal(parser, 0);
    }
    if (parser->at->kind == DC_TOKEN_WORD)
        return g_str_equal(parser->at->text, "T") ? read_after_t(parser) : read_class(parser, FALSE);
    if (parser->at->kind == DC_TOKEN_OPEN && parser->at[1].kind == DC_TOKEN_WORD) {
        parser->at++;
        return read_class(parser, TRUE);
    }
    DcLength unit = 0;
    parser->spec->zone = DC_ZONE_DEVIATIONS;
    return read_deviations(parser, &unit) && set_nominal(parser, unit);
}

static gboolean read_after_nominal(Parser *parser)
{
    const DcToken *mark = parser->at;
    Quantity second = {0};
    if (take(parser, DC_TOKEN_RANGE))
        return take_signed(parser, &second) ? set_range(parser, parser->nominal, second, FALSE)
                                            : refuse(parser, _("the greatest value is missing"));
    if (take(parser, DC_TOKEN_AT_LEAST) || take(parser, DC_TOKEN_AT_MOST))
        return g_ascii_isalpha(mark->text[0])
                   ? set_one_limit(parser, mark->kind)
                   : refuse(parser, _("the sign of a limit goes before its number"));

    const gboolean pair = (mark->kind == DC_TOKEN_SLASH || mark->kind == DC_TOKEN_MINUS) &&
                          mark[1].kind == DC_TOKEN_NUMBER && mark[2].kind == DC_TOKEN_END;
    if (!pair)
        return read_tolerance(parser);
    second = (Quantity){.value = mark[1].value, .unit = mark[1].unit};

    /* "a-b" is a range when b > a; but zero and negative nominals take deviations of any size. */
    const gboolean rises = parser->nominal.value > 0 && length_of(parser, second, parser->nominal.unit) >
                                                            length_of(parser, parser->nominal, second.unit);
    const DcLength nominal = length_of(parser, parser->nominal, second.unit);
    if (mark->kind == DC_TOKEN_MINUS &&
        dc_deviation_looks_like_limit(nominal, length_of(parser, second, parser->nominal.unit)))
        return dc_fail(
            parser->error, DC_ERROR_NOTATION,
            _("this may be a deviation or two limits: write limits with the least first, as in %s..%s"),
            mark[1].text, mark[-1].text);
    if (mark->kind == DC_TOKEN_MINUS && !rises)
        return read_tolerance(parser);
    parser->at += 2;
    return set_range(parser, parser->nominal, second, TRUE);
}

static gboolean read_size(Parser *parser)
{
    const DcTokenKind first = parser->at->kind;
    if (first == DC_TOKEN_END)
        return refuse(parser, _("the size is empty"));
    if (take(parser, DC_TOKEN_QUERY))
        return read_tolerance(parser);

    parser->spec->nominal_known = TRUE;
    if (first == DC_TOKEN_PLUS_MINUS)
        return refuse(parser, _("the nominal is missing: write a number, or “?” to have it found"));
    const gboolean one_limit = take(parser, DC_TOKEN_AT_LEAST) || take(parser, DC_TOKEN_AT_MOST);
    if (!take_signed(parser, &parser->nominal))
        return refuse(parser,
                      one_limit ? _("the limit is missing") : _("a size starts with a number or “?”"));
    return one_limit ? set_one_limit(parser, first) : read_after_nominal(parser);
}

static gboolean check_magnitude(const Parser *parser)
{
    const DcSize size = parser->spec->size;
    return MAX(ABS(size.nominal), MAX(ABS(size.upper), ABS(size.lower))) <= DC_MAX_LENGTH ||
           refuse(parser, _("a length cannot be more than 100 m"));
}

gboolean dc_size_parse_in(const char *text, DcLength unit, DcSizeSpec *spec, GError **error)
{
    *spec = (DcSizeSpec){0};
    g_autoptr(GArray) tokens = dc_size_tokenize(text, error);
    if (!tokens || !dc_callout_simplify(tokens, unit, spec, error))
        return FALSE;
    const DcToken *first = &g_array_index(tokens, DcToken, 0);
    g_autofree char *ambiguity = dc_size_ambiguity(first);
    Parser parser = {.at = first, .plan_unit = unit, .spec = spec, .error = ambiguity ? NULL : error};
    const gboolean read = read_size(&parser) && check_magnitude(&parser);
    if (ambiguity)
        return dc_fail(error, read ? DC_ERROR_AMBIGUOUS : DC_ERROR_NOTATION, "%s", ambiguity);
    return read;
}

gboolean dc_size_parse(const char *text, DcUnits units, DcSizeSpec *spec, GError **error)
{
    return dc_size_parse_in(text, dc_units_length(units), spec, error);
}

gboolean dc_length_parse(const char *text, DcUnits units, DcLength *length, GError **error)
{
    DcSizeSpec spec;
    if (!dc_size_parse(text, units, &spec, error))
        return FALSE;
    if (spec.zone != DC_ZONE_UNWRITTEN)
        return dc_fail(error, DC_ERROR_NOTATION, _("one number is needed, with no tolerance"));
    if (spec.radius)
        return dc_fail(error, DC_ERROR_NOTATION, _("one number is needed, with no R before it"));
    *length = spec.size.nominal;
    return TRUE;
}

gboolean dc_factor_parse(const char *text, double *factor, GError **error)
{
    g_autoptr(GArray) tokens = dc_size_tokenize(text, error);
    if (!tokens)
        return FALSE;
    Parser parser = {.at = &g_array_index(tokens, DcToken, 0), .error = error};
    take(&parser, DC_TOKEN_DIAMETER);
    Quantity number = {0};
    if (!take_signed(&parser, &number) || number.unit || parser.at->kind != DC_TOKEN_END)
        return refuse(&parser, _("one number is needed, with no unit"));
    *factor = number.value;
    return TRUE;
}
