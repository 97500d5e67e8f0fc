/* Each code page is tried, and the one whose text has the fewest oddities of spelling wins. Detectors that
 * count letter frequencies, such as uchardet, need whole sentences; a table may have one accented letter. */
#include "base/code-page.h"

#include <string.h>

#define GBK "GBK"
#define SAMPLE_BYTES (256 << 10)

const char *const dc_code_pages[] = {"WINDOWS-1252", "WINDOWS-1251", GBK, "IBM866", "IBM850", NULL};

/* How much an oddity counts against a reading. Readings within SLIGHT of each other are both likely. */
typedef enum {
    ODDITY_NONE = 0,
    ODDITY_SLIGHT = 1,
    ODDITY_CLEAR = 3,
    ODDITY_GRAVE = 6,
} Oddity;

/* A run of letters. */
typedef struct {
    const char *start;
    const char *end;
    guint n_letters;
    guint n_ascii;
    guint n_cyrillic;
} Word;

static gboolean is_among(gunichar character, const char *list)
{
    return g_utf8_strchr(list, -1, character) != NULL;
}

static gboolean is_letter(gunichar character)
{
    return g_unichar_isalpha(character) && !is_among(character, "µªºƒˆ");
}

static Word word_at(const char *start)
{
    Word word = {.start = start, .end = start};
    for (gunichar letter = 0; is_letter(letter = g_utf8_get_char(word.end));
         word.end = g_utf8_next_char(word.end)) {
        word.n_letters++;
        word.n_ascii += letter < 0x80 ? 1 : 0;
        word.n_cyrillic += g_unichar_get_script(letter) == G_UNICODE_SCRIPT_CYRILLIC ? 1 : 0;
    }
    return word;
}

static gboolean has_any(const Word *word, const char *lower_letters)
{
    for (const char *at = word->start; at < word->end; at = g_utf8_next_char(at))
        if (is_among(g_unichar_tolower(g_utf8_get_char(at)), lower_letters))
            return TRUE;
    return FALSE;
}

/* Words are in small letters, in capitals, or start with one capital. */
static guint case_oddities(const Word *word)
{
    guint count = 0, n_capitals = 0;
    gunichar last = 0;
    for (const char *at = word->start; at < word->end; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);
        const gboolean capital = g_unichar_isupper(letter);
        if (last && (last >= 0x80 || letter >= 0x80) && letter != 0xdf && last != 0xdf)
            count += (capital ? n_capitals == 0 : n_capitals > 1) ? ODDITY_CLEAR : ODDITY_NONE;
        n_capitals = capital ? n_capitals + 1 : 0;
        last = letter;
    }
    return count;
}

/* "Ш2" names a link, and "Ø25" or "Ø8 H7" is a diameter. Both start with the same byte. */
static gboolean is_followed_by_index(const Word *word)
{
    const char *after = word->end;
    return g_ascii_isdigit(after[0]) &&
           (strchr(";\t\r\n\"|", after[1]) || (after[1] == ',' && !g_ascii_isdigit(after[2])));
}

static guint western_oddities(const Word *word)
{
    const guint n_accented = word->n_letters - word->n_ascii;
    if (word->n_letters == 1 && has_any(word, "ø"))
        return is_followed_by_index(word) ? ODDITY_SLIGHT : ODDITY_NONE;
    if (word->n_letters == 1)
        return has_any(word, "àéè") && *word->end == ' ' && g_ascii_islower(word->end[1]) ? ODDITY_NONE
                                                                                          : ODDITY_CLEAR;
    const guint rare = has_any(word, "ðþýÿšžìòù") ? ODDITY_SLIGHT : ODDITY_NONE;
    if (word->n_ascii == 0)
        return rare + ODDITY_CLEAR * n_accented;
    return rare + (2 * n_accented > word->n_letters ? ODDITY_GRAVE : ODDITY_NONE);
}

static guint cyrillic_oddities(const Word *word)
{
    const gunichar first = g_unichar_tolower(g_utf8_get_char(word->start));
    guint count = has_any(word, "ђѓљњќћџўјґѕ") ? ODDITY_GRAVE : ODDITY_NONE;
    count += has_any(word, "ієї") ? ODDITY_SLIGHT : ODDITY_NONE;
    count += is_among(first, "ъыь") ? ODDITY_CLEAR : ODDITY_NONE;
    /* A symbol may have a Russian index, as in "Zмин"; a word does not mix the alphabets. */
    if (word->n_ascii > 0)
        count += word->n_ascii == 1 && g_ascii_isalpha(*word->start) ? ODDITY_CLEAR : ODDITY_GRAVE;
    else if (word->n_letters == 1 && is_among(first, "ш"))
        count += is_followed_by_index(word) ? ODDITY_NONE : ODDITY_SLIGHT;
    else if (word->n_letters > 1 && !has_any(word, "аеёиоуыэюяіє") && !is_among(first, "м"))
        count += word->n_letters > 3 ? ODDITY_CLEAR : ODDITY_SLIGHT;
    return count;
}

static guint symbol_oddities(gunichar symbol, gboolean after_letter, gunichar next)
{
    if (symbol < 0x80 || is_among(symbol, "\u00a0–—’…"))
        return ODDITY_NONE;
    if (!is_among(symbol, "±µ°×÷²³½¼¾№§€«»„“”‘•·©®"))
        return ODDITY_GRAVE;
    const gboolean opens_quote = !after_letter && is_among(symbol, "«„“‘");
    const gboolean inside_word = after_letter && is_letter(next) && symbol != 0xb5 /* µ */;
    return inside_word || (next >= 0x80 && is_letter(next) && !opens_quote) ? ODDITY_CLEAR : ODDITY_NONE;
}

static guint alphabet_oddities(const char *text)
{
    guint count = 0;
    gboolean after_letter = FALSE;
    for (const char *at = text; *at;) {
        const Word word = word_at(at);
        if (word.n_letters > word.n_ascii)
            count +=
                case_oddities(&word) + (word.n_cyrillic ? cyrillic_oddities(&word) : western_oddities(&word));
        if (word.n_letters == 0)
            count +=
                symbol_oddities(g_utf8_get_char(at), after_letter, g_utf8_get_char(g_utf8_next_char(at)));
        after_letter = word.n_letters > 0;
        at = after_letter ? word.end : g_utf8_next_char(at);
    }
    return count;
}

/* GBK is in order of use: GB 2312's signs, its common characters, its rarer ones, and then all the rest. */
static guint gbk_oddities(const guchar *data, gsize size)
{
    guint count = 0;
    for (gsize i = 0; i + 1 < size; i++) {
        if (data[i] < 0x80)
            continue;
        const guchar row = data[i], cell = data[i + 1];
        const gboolean in_a_latin_word =
            i > 0 && i + 2 < size && g_ascii_islower(data[i - 1]) && g_ascii_islower(data[i + 2]);
        const gboolean sign = (row >= 0xa1 && row <= 0xa3) || row == 0xa6;
        if (cell < 0xa1 || (row < 0xb0 && !sign) || row > 0xf7)
            count += ODDITY_GRAVE;
        else if (row > 0xd7 || in_a_latin_word)
            count += ODDITY_CLEAR;
        i++;
    }
    return count;
}

/* The pages of MS-DOS are met less often than those of Windows. */
static guint rarity(const char *code_page)
{
    return g_str_has_prefix(code_page, "IBM") ? 2 * ODDITY_SLIGHT : ODDITY_NONE;
}

DcCodePageGuess dc_code_page_guess(const char *data, gsize size)
{
    /* The sample starts at the first byte that tells anything, and ends between characters. */
    gsize start = 0;
    while (start < size && (guchar)data[start] < 0x80)
        start++;
    gsize end = MIN(size, start + SAMPLE_BYTES);
    while (end < size && (guchar)data[end - 1] >= 0x80)
        end++;
    while (start > 0 && g_ascii_isalpha(data[start - 1]))
        start--;

    char *texts[G_N_ELEMENTS(dc_code_pages)] = {NULL};
    guint oddities[G_N_ELEMENTS(dc_code_pages)] = {0};
    guint best = DC_NONE;
    for (guint i = 0; dc_code_pages[i]; i++) {
        texts[i] =
            g_convert(data + start, (gssize)(end - start), "UTF-8", dc_code_pages[i], NULL, NULL, NULL);
        if (!texts[i])
            continue;
        oddities[i] =
            rarity(dc_code_pages[i]) + (g_str_equal(dc_code_pages[i], GBK)
                                            ? gbk_oddities((const guchar *)data + start, end - start)
                                            : alphabet_oddities(texts[i]));
        if (best == DC_NONE || oddities[i] < oddities[best])
            best = i;
    }
    DcCodePageGuess guess = {.best = best == DC_NONE ? NULL : dc_code_pages[best]};
    for (guint i = 0; dc_code_pages[i] && guess.best && !guess.rival; i++)
        if (texts[i] && oddities[i] <= oddities[best] + ODDITY_SLIGHT && !g_str_equal(texts[i], texts[best]))
            guess.rival = dc_code_pages[i];
    for (guint i = 0; dc_code_pages[i]; i++)
        g_free(texts[i]);
    return guess;
}
