#include "import/links/cells.h"

#include "import/links/figures.h"
#include "plan/plan.h"
#include "size/notation.h"

#include <string.h>

/* "0.05 inch" has four letters, and a part number has more. */
#define MOST_LETTERS_IN_FIGURE 4

static const char requirement_words[] = "closing required requirement target spec specification schliessmass "
                                        "schlussmass зам замыкающ* исходн* требуем* 封闭环* 闭环 要求";
static const char result_words[] =
    "gap result resultant clearance play endplay spiel ergebnis зазор результат 间隙";
static const char total_words[] = "total totals sum summe gesamt итог* всего сумма 合计 总计";
static const char method_words[] = "worst wc rss";
/* These may stand beside any of the above without making it the name of a part. */
static const char plain_words_of_names[] = "link links dimension dimensions size value nominal end axial "
                                           "case stack the a0 а0 glieder звено звенья размер осевой";

DcWordMatch dc_word_match(const char *word, const char *list)
{
    const gsize length = strlen(word);
    DcWordMatch match = DC_WORD_ABSENT;
    for (const char *entry = list; *entry; entry += strspn(entry, " ")) {
        const gsize size = strcspn(entry, " ");
        if (size == length && memcmp(entry, word, size) == 0)
            return DC_WORD_WHOLE;
        if (entry[size - 1] == '*' && size - 1 <= length && memcmp(entry, word, size - 1) == 0)
            match = DC_WORD_STEM;
        entry += size;
    }
    return match;
}

/* Case-folded, and with spaces for the punctuation about its words. */
static char *plain_words(const char *text)
{
    g_autofree char *composed = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    return g_strstrip(g_strdelimit(g_utf8_casefold(composed ? composed : "", -1), "()[]_.:'", ' '));
}

static gboolean is_among(const char *text, const char *list)
{
    g_autofree char *words = plain_words(text);
    return dc_word_match(words, list) != DC_WORD_ABSENT;
}

static gboolean starts_among(const char *text, const char *list)
{
    g_autofree char *words = plain_words(text);
    words[strcspn(words + (*words != '\0'), " -,/") + (*words != '\0')] = '\0';
    return dc_word_match(words, list) != DC_WORD_ABSENT;
}

gboolean dc_cell_sign(const char *text, DcSign *sign)
{
    *sign = (DcSign){0};
    g_autofree char *number = dc_figure_with_plain_sign(text);
    if (dc_factor_parse(number, &sign->coefficient, NULL))
        return TRUE;
    if (strpbrk(text, "0123456789"))
        return FALSE;
    sign->closing = is_among(text, "= δ ∆ result gap") || starts_among(text, requirement_words);
    if (is_among(text, "+ → -> +ve") ||
        starts_among(text, "increasing increase inc plus positive pos add adds additive opens right positiv "
                           "vergrössernd* увелич* ув плюс 增环 增 正 正向"))
        sign->coefficient = 1;
    else if (is_among(text, "- − – — ← <- -ve") ||
             starts_among(text,
                          "decreasing decrease dec minus negative neg sub subtract* closes left negativ "
                          "verkleinernd* уменьш* ум минус 减环 减 负 负向 反向"))
        sign->coefficient = -1;
    else
        return sign->closing;
    return TRUE;
}

gboolean dc_cell_unit(const char *text, DcLength *unit)
{
    static const struct {
        const char *words;
        DcLength length;
    } units[] = {
        {.words = "mm мм millimet* 毫米", .length = DC_MM},
        {.words = "μm um мкм micron* micromet* mikromet* 微米", .length = DC_MICRON},
        {.words = "in inch inches \" zoll дюйм* 英寸", .length = DC_INCH},
        {.words = "thou mil mils", .length = DC_INCH / 1000},
        {.words = "cm m см м ft deg degrees ° град % 度", .length = 0},
    };
    g_autofree char *word = plain_words(text);
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        if (dc_word_match(word, units[i].words) != DC_WORD_ABSENT) {
            *unit = units[i].length;
            return TRUE;
        }
    }
    return FALSE;
}

const char *dc_cell_law(const char *text)
{
    static const char *const words[] = {
        [DC_LAW_NORMAL] = "n norm normal* gauss* nv норм* гаус* 正态* 高斯*",
        [DC_LAW_TRIANGULAR] = "tri triang* simpson* dreieck* треуг* симпсон* 三角*",
        [DC_LAW_UNIFORM] = "u uni unif* rect* flat gleich* rechteck* равн* 均匀* 矩形*",
        [DC_LAW_RAYLEIGH] = "rayleigh* рэле* реле* 瑞利*",
    };
    for (gsize law = 0; law < G_N_ELEMENTS(words); law++)
        if (starts_among(text, words[law]))
            return dc_law_names[law];
    return text;
}

gboolean dc_cell_is_blank(const char *text)
{
    return !*text ||
           (!strpbrk(text, "0123456789") && is_among(text, "- − – — -- / n/a na nan none null нет 无"));
}

gboolean dc_cell_is_size(const char *text)
{
    if (!strpbrk(text, "0123456789?"))
        return FALSE;
    g_autofree char *plain = dc_figure_plain(text, &(DcNumberStyle){0}, NULL);
    DcSizeSpec spec;
    g_autoptr(GError) error = NULL;
    /* In inches, since fractions are sizes only there. "R1" is more often a name than a radius. */
    if (dc_size_parse(plain ? plain : text, DC_UNITS_INCH, &spec, &error))
        return !spec.radius;
    return g_error_matches(error, DC_ERROR, DC_ERROR_AMBIGUOUS) ||
           dc_size_parse(plain ? plain : text, DC_UNITS_MM, &spec, NULL);
}

gboolean dc_cell_is_figure(const char *text)
{
    guint n_letters = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        n_letters += g_unichar_isalpha(g_utf8_get_char(at)) ? 1 : 0;
    return n_letters <= MOST_LETTERS_IN_FIGURE && strpbrk(text, "0123456789");
}

DcRowName dc_cell_row_name(const char *text)
{
    g_autofree char *plain = plain_words(text);
    g_auto(GStrv) words = g_strsplit_set(plain, " -,", -1);
    gboolean requirement = FALSE, result = FALSE, total = FALSE, other = FALSE;
    for (char **word = words; *word; word++) {
        /* The closing link's symbol, in either alphabet. */
        const gboolean is_delta = dc_word_match(*word, "δ ∆ aδ аδ a∆ а∆ aσ аσ") != DC_WORD_ABSENT;
        if (is_delta || dc_word_match(*word, requirement_words))
            requirement = TRUE;
        else if (dc_word_match(*word, result_words))
            result = TRUE;
        else if (dc_word_match(*word, total_words) || dc_word_match(*word, method_words))
            total = TRUE;
        else
            other |= **word && !dc_word_match(*word, plain_words_of_names);
    }
    if (total)
        return other && !starts_among(text, method_words) ? DC_NAME_OF_TOTAL_OR_PART : DC_NAME_OF_TOTAL;
    if (other)
        return DC_NAME_OF_PART;
    if (requirement)
        return DC_NAME_OF_REQUIREMENT;
    return result ? DC_NAME_OF_RESULT : DC_NAME_OF_PART;
}

gboolean dc_cell_section(const char *text, DcSign *sign)
{
    const gboolean of_links =
        starts_among(text, "increasing decreasing vergrössernd* verkleinernd* увелич* уменьш* 增环 减环");
    return (of_links || dc_cell_row_name(text) == DC_NAME_OF_REQUIREMENT) && dc_cell_sign(text, sign);
}

gboolean dc_cell_has_count(const char *text)
{
    return strpbrk(text, "23456789") &&
           g_regex_match_simple(
               "^[2-9] ?[x×] |\\(([2-9] ?([x×]|pcs|шт\\.?)|[x×] ?[2-9])\\)| ([2-9][x×]|[x×][2-9])$", text,
               G_REGEX_CASELESS, 0);
}
