#include "import/cells.h"

#include "import/figures.h"
#include "plan/plan.h"
#include "size/notation.h"

#include <string.h>

/* "0.05 inch" has four letters, and a part number has more. */
#define MOST_LETTERS_IN_FIGURE 4

static const char requirement_words[] = "closing required requirement target spec specification schliessmass "
                                        "schlussmass замыкающ* исходн* требуем* 封闭环 闭环 要求";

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
        starts_among(text, "increasing increase inc plus positive pos add adds additive right positiv "
                           "vergrössernd* увелич* ув плюс 增环 增 正 正向"))
        sign->coefficient = 1;
    else if (is_among(text, "- − – — ← <- -ve") ||
             starts_among(text, "decreasing decrease dec minus negative neg sub subtract* left negativ "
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
        {"mm мм millimet* 毫米", DC_MM},
        {"μm um мкм micron* micromet* mikromet* 微米", DC_MICRON},
        {"in inch inches \" zoll дюйм* 英寸", DC_INCH},
        {"cm m см м mil mils thou ft deg degrees ° град % 度", 0},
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

gboolean dc_cell_names_total(const char *text)
{
    return starts_among(text,
                        "total totals subtotal sum worst wc rss summe gesamt итог* всего сумма 合计 总计");
}

gboolean dc_cell_names_requirement(const char *text)
{
    return starts_among(text, requirement_words);
}
