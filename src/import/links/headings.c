#include "import/links/headings.h"

#include "import/links/cells.h"

#include <string.h>

/* A compound is cut only into words of this many bytes or more; a Chinese character has three. */
#define SHORTEST_PART 3
#define LONGEST_WORD 64

/* What a word says about its column. A heading's words add up. */
typedef enum {
    WORD_FILLER = 1 << 0,
    WORD_NAME = 1 << 1,
    WORD_THING = 1 << 2,
    WORD_LINK = 1 << 3,
    WORD_NOTE = 1 << 4,
    WORD_NUMBER = 1 << 5,
    WORD_SIZE = 1 << 6,
    WORD_DIMENSION = 1 << 7,
    WORD_NOMINAL = 1 << 8,
    WORD_UPPER = 1 << 9,
    WORD_LOWER = 1 << 10,
    WORD_PLUS = 1 << 11,
    WORD_MINUS = 1 << 12,
    WORD_MAX = 1 << 13,
    WORD_MIN = 1 << 14,
    WORD_LIMIT = 1 << 15,
    WORD_SPECIFIED = 1 << 16,
    WORD_TOLERANCE = 1 << 17,
    WORD_DEVIATION = 1 << 18,
    WORD_CLASS = 1 << 19,
    WORD_WITH = 1 << 20,
    WORD_INCREASING = 1 << 21,
    WORD_DECREASING = 1 << 22,
    WORD_SIGN = 1 << 23,
    WORD_COEFFICIENT = 1 << 24,
    WORD_TYPE = 1 << 25,
    WORD_UNIT = 1 << 26,
    WORD_LAW = 1 << 27,
    WORD_CHAIN = 1 << 28,
    WORD_OTHER_FIGURE = 1 << 29, /* it heads numbers that are no sizes, and no chain's coefficients either */
    WORD_MEAN = 1 << 30,
} Meaning;

typedef guint Meanings;

#define ANY_UPPER (WORD_UPPER | WORD_PLUS | WORD_MAX)
#define ANY_LOWER (WORD_LOWER | WORD_MINUS | WORD_MIN)
#define ANY_TOLERANCE (WORD_TOLERANCE | WORD_DEVIATION | WORD_CLASS)
#define ANY_SIZE (WORD_SIZE | WORD_DIMENSION | WORD_NOMINAL)

/* Words are case-folded, so ß is ss. A star stands for any Russian ending. */
static const struct {
    Meanings meanings;
    const char *words;
} vocabulary[] = {
    {.meanings = WORD_FILLER,
     .words = "of the to from on or a i n t ai ni ti mi li der des die das im в на от по п value val wert "
              "drawing составляющ* 的 值 各 координат* поля"},
    {.meanings = WORD_NAME,
     .words = "id name label symbol tag title designation identifier code ref reference kennung kurzzeichen "
              "formelzeichen bezeichner обознач* имя назван* индекс* символ* 名称 名 代号 符号名 标识 名稱"},
    {.meanings = WORD_THING,
     .words =
         "item part component comp feature contributor element parameter param variable characteristic "
         "member teil bauteil merkmal komponente einzelteil детал* элемент* параметр* 零件 部件 项目 特征"},
    {.meanings = WORD_THING | WORD_LINK, .words = "link glied kettenglied звен* 环 组成环"},
    {.meanings = WORD_NOTE,
     .words = "note notes comment comments remark remarks description desc descr source details bemerkung "
              "bemerkungen anmerkung kommentar beschreibung bezeichnung benennung notiz примеч* описан* "
              "наименов* коммент* 备注 说明 描述 注"},
    {.meanings = WORD_NUMBER,
     .words = "no nr num number index idx # position nummer lfd номер* поз 序号 编号"},
    {.meanings = WORD_SIZE,
     .words = "size sizes length distance thickness mass abmessung länge laenge einzelmass размер* длин* "
              "значен* величин* 尺寸 长度 数值"},
    {.meanings = WORD_DIMENSION, .words = "dimension dimensions dim dims"},
    {.meanings = WORD_NOMINAL,
     .words =
         "nominal design 设计 nom nominals basic base nenn soll номин* ном 基本 公称 名义 标称 標稱 公稱"},
    {.meanings = WORD_UPPER,
     .words = "upper up upr ob o high hi over ober obere oberes oberer oben верх* 上"},
    {.meanings = WORD_LOWER,
     .words = "lower down dn lwr unt u low lo under unter untere unteres unterer unten ниж* 下"},
    {.meanings = WORD_PLUS, .words = "+ plus pos positive positiv плюс 正"},
    {.meanings = WORD_MINUS, .words = "- minus neg negative negativ минус 负"},
    {.meanings = WORD_PLUS | WORD_MINUS,
     .words = "± pm sym symmetric symmetrical bilateral symmetrisch symmetrische симметр* 对称"},
    {.meanings = WORD_MAX,
     .words = "max maximum maximal greatest largest höchst hoechst grösst groesst макс* наиб* 最大 go goi"},
    {.meanings = WORD_MIN,
     .words = "min minimum minimal least smallest mindest kleinst мин миним* наим наимень* 最小 gu gui"},
    {.meanings = WORD_LIMIT, .words = "limit limits lim bound grenz grenze предел* пред границ* 极限 限"},
    {.meanings = WORD_LIMIT | WORD_SPECIFIED, .words = "spec specification"},
    {.meanings = WORD_LIMIT | WORD_SPECIFIED | WORD_UPPER, .words = "usl osg"},
    {.meanings = WORD_LIMIT | WORD_SPECIFIED | WORD_LOWER, .words = "lsl usg"},
    {.meanings = WORD_LIMIT | WORD_UPPER, .words = "ul ub ogw"},
    {.meanings = WORD_LIMIT | WORD_LOWER, .words = "ll lb ugw"},
    {.meanings = WORD_TOLERANCE,
     .words = "tolerance tolerances tol tols toleranz toleranzen допуск* доп 公差"},
    {.meanings = WORD_TOLERANCE | WORD_UPPER, .words = "utol otol ut tolu"},
    {.meanings = WORD_TOLERANCE | WORD_LOWER, .words = "ltol lt toll"},
    {.meanings = WORD_TOLERANCE | WORD_PLUS, .words = "tolp ptol"},
    {.meanings = WORD_TOLERANCE | WORD_MINUS, .words = "tolm toln mtol ntol"},
    {.meanings = WORD_DEVIATION,
     .words = "deviation deviations dev abmass abmasse abweichung abweichungen abw откл* 偏差 差"},
    {.meanings = WORD_DEVIATION | WORD_UPPER, .words = "es ao во δв δвi esi aoi"},
    {.meanings = WORD_DEVIATION | WORD_LOWER, .words = "ei au но δн δнi eii aui"},
    {.meanings = WORD_CLASS, .words = "class fit iso klasse passung feld поле посадк* 公差带"},
    {.meanings = WORD_WITH, .words = "with and & mit und с и 及 与"},
    {.meanings = WORD_INCREASING,
     .words = "increasing inc add ув 增 vergrössernd vergrössernde увелич* 增环"},
    {.meanings = WORD_DECREASING,
     .words = "decreasing dec subtract sub ум 减 verkleinernd verkleinernde уменьш* 减环"},
    {.meanings = WORD_SIGN,
     .words = "sign sgn effect wirkung direction dir sense orientation polarity vector vorzeichen vz "
              "richtung richtungs wirk "
              "zähl знак* направл* 方向 符号 增减 增减性"},
    {.meanings = WORD_COEFFICIENT,
     .words = "coefficient coeff coef factor sensitivity sens multiplier ξ koeffizient faktor "
              "linearitäts коэф* передаточ* отношен* 系数 传递 传递比 灵敏度 ξi"},
    {.meanings = WORD_TYPE, .words = "type role kind typ art тип характер вид 类型 性质 类别"},
    {.meanings = WORD_UNIT, .words = "unit units uom einheit ед единиц* изм измерен* 单位"},
    {.meanings = WORD_LAW,
     .words =
         "law distribution dist distr distrib pdf verteilung verteilungs закон* распр* рассе* 分布 规律"},
    {.meanings = WORD_CHAIN, .words = "chain loop stack stackup kette цеп* 链"},
    {.meanings = WORD_OTHER_FIGURE,
     .words = "cp cpk ppk sigma σ std stdev cost contribution contrib percent % квалитет*"},
    {.meanings = WORD_OTHER_FIGURE | WORD_NUMBER,
     .words = "qty quantity count pcs anzahl menge stück кол колич* 数量"},
    {.meanings = WORD_MEAN, .words = "mean target mid middle mitte mitten mittel средн* 平均 中间"},
    {.meanings = WORD_MEAN | WORD_DEVIATION, .words = "ec em середин*"},
};

const char *const dc_column_role_names[] = {
    [DC_COLUMN_UNUSED] = "unused",
    [DC_COLUMN_NAME] = "name",
    [DC_COLUMN_SIZE] = "size",
    [DC_COLUMN_NOMINAL] = "nominal",
    [DC_COLUMN_UPPER] = "upper",
    [DC_COLUMN_LOWER] = "lower",
    [DC_COLUMN_MINUS] = "minus",
    [DC_COLUMN_SYMMETRIC] = "plus-minus",
    [DC_COLUMN_TOLERANCE] = "tolerance",
    [DC_COLUMN_CLASS] = "class",
    [DC_COLUMN_WIDTH] = "width",
    [DC_COLUMN_MIDDLE] = "middle",
    [DC_COLUMN_MIN] = "min",
    [DC_COLUMN_MAX] = "max",
    [DC_COLUMN_INCREASING] = "increasing",
    [DC_COLUMN_DECREASING] = "decreasing",
    [DC_COLUMN_SIGN] = "sign",
    [DC_COLUMN_COEFFICIENT] = "coefficient",
    [DC_COLUMN_KIND] = "kind",
    [DC_COLUMN_UNIT] = "unit",
    [DC_COLUMN_LAW] = "law",
    [DC_COLUMN_CHAIN] = "chain",
    [DC_COLUMN_CHAIN_SIGNS] = "chain-signs",
    [DC_COLUMN_NOTE] = "note",
    [DC_N_COLUMN_ROLES] = NULL,
};

static const struct {
    const char *label;
    gboolean is_length;
    gboolean may_repeat;
} roles[DC_N_COLUMN_ROLES] = {
    [DC_COLUMN_UNUSED] = {.label = NC_("column", "Not used"), .may_repeat = TRUE},
    [DC_COLUMN_NAME] = {.label = NC_("column", "Name")},
    [DC_COLUMN_SIZE] = {.label = NC_("column", "Size"), .is_length = TRUE},
    [DC_COLUMN_NOMINAL] = {.label = NC_("column", "Nominal"), .is_length = TRUE},
    [DC_COLUMN_UPPER] = {.label = NC_("column", "Upper deviation"), .is_length = TRUE},
    [DC_COLUMN_LOWER] = {.label = NC_("column", "Lower deviation"), .is_length = TRUE},
    [DC_COLUMN_MINUS] = {.label = NC_("column", "Minus tolerance"), .is_length = TRUE},
    [DC_COLUMN_SYMMETRIC] = {.label = NC_("column", "± tolerance"), .is_length = TRUE},
    [DC_COLUMN_TOLERANCE] = {.label = NC_("column", "Tolerance"), .is_length = TRUE},
    [DC_COLUMN_CLASS] = {.label = NC_("column", "ISO class"), .is_length = TRUE},
    [DC_COLUMN_WIDTH] = {.label = NC_("column", "Whole tolerance"), .is_length = TRUE},
    [DC_COLUMN_MIDDLE] = {.label = NC_("column", "Middle deviation"), .is_length = TRUE},
    [DC_COLUMN_MIN] = {.label = NC_("column", "Least size"), .is_length = TRUE},
    [DC_COLUMN_MAX] = {.label = NC_("column", "Greatest size"), .is_length = TRUE},
    [DC_COLUMN_INCREASING] = {.label = NC_("column", "Increasing size"), .is_length = TRUE},
    [DC_COLUMN_DECREASING] = {.label = NC_("column", "Decreasing size"), .is_length = TRUE},
    [DC_COLUMN_SIGN] = {.label = NC_("column", "Sign")},
    [DC_COLUMN_COEFFICIENT] = {.label = NC_("column", "Coefficient")},
    [DC_COLUMN_KIND] = {.label = NC_("column", "Closing or not")},
    [DC_COLUMN_UNIT] = {.label = NC_("column", "Unit")},
    [DC_COLUMN_LAW] = {.label = NC_("column", "Distribution law")},
    [DC_COLUMN_CHAIN] = {.label = NC_("column", "Chain’s name")},
    [DC_COLUMN_CHAIN_SIGNS] = {.label = NC_("column", "One chain’s signs"), .may_repeat = TRUE},
    [DC_COLUMN_NOTE] = {.label = NC_("column", "Note"), .may_repeat = TRUE},
};

const char *dc_column_role_label(DcColumnRole role)
{
    return g_dpgettext2(GETTEXT_PACKAGE, "column", roles[role].label);
}

gboolean dc_column_role_is_length(DcColumnRole role)
{
    return roles[role].is_length;
}

gboolean dc_column_role_may_repeat(DcColumnRole role)
{
    return roles[role].may_repeat;
}

/* What a heading's words say together. */
typedef struct {
    Meanings meanings;
    DcLength unit;
    gboolean unknown;
    gboolean unknown_in_brackets;
    gboolean says_value;
} Words;

/* A whole word goes before a stem. */
static Meanings look_up(const char *word)
{
    Meanings by_stem = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(vocabulary); i++) {
        const DcWordMatch match = dc_word_match(word, vocabulary[i].words);
        if (match == DC_WORD_WHOLE)
            return vocabulary[i].meanings;
        by_stem = by_stem || match == DC_WORD_ABSENT ? by_stem : vocabulary[i].meanings;
    }
    return by_stem;
}

/* German and Chinese join their words, as does "plustol". 0 unless known words cover the whole of it. */
static Meanings look_up_compound(const char *word)
{
    const gsize length = strlen(word);
    if (length > LONGEST_WORD)
        return 0;
    Meanings up_to[LONGEST_WORD + 1] = {WORD_FILLER};
    for (gsize end = SHORTEST_PART; end <= length; end++) {
        for (gsize start = 0; start + SHORTEST_PART <= end && !up_to[end]; start++) {
            if (!up_to[start])
                continue;
            g_autofree char *part = g_strndup(word + start, end - start);
            const Meanings meanings = look_up(part);
            up_to[end] = meanings ? up_to[start] | meanings : 0;
        }
    }
    return up_to[length];
}

static void add_word(Words *self, GString *typed, gboolean in_brackets)
{
    if (typed->len == 0)
        return;
    g_autofree char *word = g_utf8_casefold(typed->str, -1);
    g_string_truncate(typed, 0);
    DcLength unit = 0;
    if (dc_cell_unit(word, &unit) && unit) {
        /* In "size in mm" the last one counts. */
        self->unit = unit;
        return;
    }
    Meanings meanings = look_up(word);
    meanings = meanings ? meanings : look_up_compound(word);
    self->meanings |= meanings;
    self->says_value |= dc_word_match(word, "value val wert 值") == DC_WORD_WHOLE;
    self->unknown |= !meanings && !in_brackets;
    self->unknown_in_brackets |= !meanings && in_brackets;
}

static char *plain_spelling(const char *text)
{
    static const char *const spellings[][2] = {{"−", "-"},    {"–", "-"},    {"—", "-"},
                                               {"【", "("},   {"】", ")"},   {"В.О", "ВО"},
                                               {"Н.О", "НО"}, {"в.о", "во"}, {"н.о", "но"}};
    GString *plain = g_string_new(NULL);
    /* The 2 of "Tolerance²" stays a word of its own, and so keeps that column out. */
    g_autofree char *folded = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    g_string_assign(plain, folded ? folded : "");
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        g_string_replace(plain, spellings[i][0], spellings[i][1], 0);
    return g_string_free(plain, FALSE);
}

/* A hyphen joins words, as in "upper-tol" and "Nenn-Maß"; a minus stands at one end of them. */
static gboolean is_hyphen(const char *text, const char *at)
{
    const char *before = at, *after = at + 1 + strspn(at + 1, " ");
    while (before > text && before[-1] == ' ')
        before--;
    if (before == text || !g_unichar_isalnum(g_utf8_get_char(g_utf8_prev_char(before))) ||
        !g_unichar_isalnum(g_utf8_get_char(after)))
        return FALSE;
    DcLength unit = 0;
    return !dc_cell_unit(after, &unit) || (before == at && after == at + 1);
}

static gboolean starts_word(gunichar last, gunichar letter)
{
    return (g_unichar_islower(last) && g_unichar_isupper(letter)) ||
           g_unichar_iswide(last) != g_unichar_iswide(letter);
}

static Words words_of(const char *heading)
{
    Words self = {0};
    g_autofree char *text = plain_spelling(heading);
    g_autoptr(GString) word = g_string_new(NULL);
    guint depth = 0;
    gunichar last = 0;
    for (const char *at = text; *at; last = g_utf8_get_char(at), at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const gboolean letter = g_unichar_isalnum(character);
        if (!letter || starts_word(last, character))
            add_word(&self, word, depth > 0);
        if (letter) {
            g_string_append_unichar(word, character);
        } else if (g_utf8_strchr("([{", -1, character)) {
            depth++;
        } else if (g_utf8_strchr(")]}", -1, character)) {
            depth -= depth > 0 ? 1 : 0;
        } else if (g_utf8_strchr("+±#%&\"", -1, character) || (character == '-' && !is_hyphen(text, at))) {
            add_word(&self, g_string_append_unichar(word, character), depth > 0);
        }
    }
    add_word(&self, word, depth > 0);
    return self;
}

static DcHeading certain(DcColumnRole role)
{
    return (DcHeading){.role = role, .doubt = DC_HEADING_CERTAIN};
}

/* A heading that speaks of one side of a size. */
static DcHeading one_side(Meanings words)
{
    const gboolean upper = (words & ANY_UPPER) != 0;
    const DcColumnRole limit = upper ? DC_COLUMN_MAX : DC_COLUMN_MIN;
    const DcColumnRole deviation = upper ? DC_COLUMN_UPPER : DC_COLUMN_LOWER;
    if (words & (WORD_PLUS | WORD_MINUS))
        return (DcHeading){.role = upper ? DC_COLUMN_UPPER : DC_COLUMN_MINUS,
                           .doubt =
                               words & ANY_TOLERANCE ? DC_HEADING_CERTAIN : DC_HEADING_DEVIATION_OR_SIZE};
    if (words & WORD_DEVIATION)
        return certain(deviation);
    if (words & WORD_SPECIFIED)
        return certain(limit);
    if ((words & WORD_TOLERANCE) && !(words & WORD_LIMIT))
        return (DcHeading){.role = deviation, .doubt = DC_HEADING_SIGNED_OR_NOT};
    const gboolean like_limit = (words & (WORD_MAX | WORD_MIN | WORD_LIMIT)) != 0;
    return (DcHeading){.role = like_limit ? limit : deviation, .doubt = DC_HEADING_LIMIT_OR_DEVIATION};
}

/* A heading that speaks of sizes or their tolerances; DC_COLUMN_UNUSED if this one does not. */
static DcHeading of_lengths(Meanings words)
{
    if ((words & WORD_MEAN) && (words & ANY_TOLERANCE))
        return certain(words & WORD_DEVIATION ? DC_COLUMN_MIDDLE : DC_COLUMN_UNUSED);
    if (words & WORD_MEAN)
        return (DcHeading){.role = DC_COLUMN_SIZE, .doubt = DC_HEADING_SIZE_OR_STATISTIC};
    if ((words & WORD_PLUS) && (words & WORD_MINUS))
        return certain((words & ANY_SIZE) && (!(words & ANY_TOLERANCE) || (words & WORD_WITH))
                           ? DC_COLUMN_SIZE
                           : DC_COLUMN_SYMMETRIC);
    if ((words & ANY_UPPER) && (words & ANY_LOWER))
        return certain(words & ANY_TOLERANCE ? DC_COLUMN_TOLERANCE : DC_COLUMN_SIZE);
    if (words & (ANY_UPPER | ANY_LOWER))
        return one_side(words);
    if ((words & ANY_TOLERANCE) && (words & ANY_SIZE) && (words & WORD_WITH))
        return certain(DC_COLUMN_SIZE);
    if (words & ANY_TOLERANCE)
        return certain(words & WORD_CLASS ? DC_COLUMN_CLASS : DC_COLUMN_TOLERANCE);
    if (words & (WORD_INCREASING | WORD_DECREASING))
        return certain(words & WORD_INCREASING ? DC_COLUMN_INCREASING : DC_COLUMN_DECREASING);
    if (words & WORD_NOMINAL)
        return certain(DC_COLUMN_NOMINAL);
    if (words & (WORD_SIZE | WORD_DIMENSION))
        return (DcHeading){.role = DC_COLUMN_SIZE,
                           .doubt = words & WORD_SIZE ? DC_HEADING_CERTAIN : DC_HEADING_SIZE_OR_NAME};
    return certain(DC_COLUMN_UNUSED);
}

/* A heading that speaks of anything else; DC_COLUMN_UNUSED if this one does not. */
static DcHeading of_words(Meanings words)
{
    if (words & WORD_LAW)
        return certain(DC_COLUMN_LAW);
    if (words & ANY_TOLERANCE)
        return certain(DC_COLUMN_UNUSED);
    if ((words & WORD_SIGN) || ((words & WORD_INCREASING) && (words & WORD_DECREASING)))
        return certain(DC_COLUMN_SIGN);
    if (words & WORD_COEFFICIENT)
        return certain(DC_COLUMN_COEFFICIENT);
    if (words & WORD_TYPE)
        return (DcHeading){.role = DC_COLUMN_KIND, .doubt = DC_HEADING_SIGN_OR_KIND};
    if ((words & WORD_UNIT) && !(words & (ANY_SIZE | ANY_UPPER | ANY_LOWER)))
        return certain(DC_COLUMN_UNIT);
    if (words & (WORD_NOMINAL | WORD_INCREASING | WORD_DECREASING))
        return certain(DC_COLUMN_UNUSED);
    if ((words & WORD_CHAIN) && !(words & WORD_LINK))
        return certain(DC_COLUMN_CHAIN);
    if (words & WORD_NAME)
        return certain(DC_COLUMN_NAME);
    if (words & (WORD_NOTE | WORD_NUMBER))
        return certain(DC_COLUMN_NOTE);
    return certain((words & WORD_THING) && !(words & (ANY_SIZE | ANY_UPPER | ANY_LOWER)) ? DC_COLUMN_NAME
                                                                                         : DC_COLUMN_UNUSED);
}

DcHeading dc_heading_read(const char *text)
{
    const Words words = words_of(text);
    const DcHeading unknown = {.role = DC_COLUMN_UNUSED, .doubt = DC_HEADING_UNKNOWN, .unit = words.unit};
    if ((words.meanings & WORD_OTHER_FIGURE) && !(words.meanings & WORD_SIGN))
        return (DcHeading){.role = DC_COLUMN_UNUSED,
                           .doubt = words.meanings & WORD_NUMBER ? DC_HEADING_QUANTITY : DC_HEADING_CERTAIN};
    if (words.unknown)
        return unknown;
    DcHeading heading = of_words(words.meanings);
    if (heading.role != DC_COLUMN_UNUSED && !(words.says_value && heading.role == DC_COLUMN_NAME))
        return heading;

    /* A word that is not understood may change what the numbers mean, as in "tolerance (total)". */
    heading = of_lengths(words.meanings);
    if (heading.role == DC_COLUMN_UNUSED && words.says_value)
        heading = certain(DC_COLUMN_SIZE);
    heading.unit = words.unit;
    return words.unknown_in_brackets || heading.role == DC_COLUMN_UNUSED ? unknown : heading;
}
