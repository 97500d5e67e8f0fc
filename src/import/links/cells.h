/* The words that the cells of a table of links may have in place of figures. */
#pragma once

#include "size/length.h"

typedef enum {
    DC_WORD_ABSENT,
    DC_WORD_STEM, /* it starts with a word of the list that ends in a star */
    DC_WORD_WHOLE,
} DcWordMatch;

/* Looks for the case-folded @word in a @list with spaces between its words. */
DcWordMatch dc_word_match(const char *word, const char *list);

typedef struct {
    gboolean closing; /* the row is the chain's requirement */
    double coefficient;
} DcSign;

/* "+", "-1", "(1)", "decreasing", "←", "closing". */
gboolean dc_cell_sign(const char *text, DcSign *sign);

/* Whether @text names a unit. @unit is then its length, or 0 for one that sizes cannot be in, such as "deg".
 */
gboolean dc_cell_unit(const char *text, DcLength *unit);

/* The plan's word for the distribution law that @text names; otherwise @text. */
const char *dc_cell_law(const char *text);

/* "", "-" or "n/a". */
gboolean dc_cell_is_blank(const char *text);

/* Whether it reads as a size, and may therefore be a link's. */
gboolean dc_cell_is_size(const char *text);

/* Whether it could be a tolerance: it is mostly a number, or is a class such as h7. */
gboolean dc_cell_is_figure(const char *text);

/* What a row's name says of it. */
typedef enum {
    DC_NAME_OF_PART,
    DC_NAME_OF_TOTAL,         /* "Total", "Worst case" */
    DC_NAME_OF_TOTAL_OR_PART, /* "Total length" */
    DC_NAME_OF_REQUIREMENT,   /* "Target gap", "Schließmaß", "AΔ"; but not "Target wheel" */
    DC_NAME_OF_RESULT,        /* "Gap", "Result" */
} DcRowName;

DcRowName dc_cell_row_name(const char *text);

/* Whether it heads a section of links, as "Decreasing links" does; if so, @sign is theirs. */
gboolean dc_cell_section(const char *text, DcSign *sign);

/* Whether a name says how many there are, as "Bush (2x)" and "4x washer" do. */
gboolean dc_cell_has_count(const char *text);
