/* Tells what a column of a table of links holds from the words of its heading, in English, Russian, German
 * and Chinese. Their order, case and separators do not matter. */
#pragma once

#include "size/length.h"

typedef enum {
    DC_COLUMN_UNUSED,
    DC_COLUMN_NAME,
    DC_COLUMN_SIZE, /* a nominal, with or without its tolerance */
    DC_COLUMN_NOMINAL,
    DC_COLUMN_UPPER,
    DC_COLUMN_LOWER,
    DC_COLUMN_MINUS,     /* a lower deviation that is written with no sign */
    DC_COLUMN_SYMMETRIC, /* ± */
    DC_COLUMN_TOLERANCE, /* as it is written after a nominal */
    DC_COLUMN_CLASS,
    DC_COLUMN_WIDTH,  /* the whole tolerance */
    DC_COLUMN_MIDDLE, /* the deviation of the tolerance's middle */
    DC_COLUMN_MIN,
    DC_COLUMN_MAX,
    DC_COLUMN_INCREASING, /* the sizes of increasing links, with those of decreasing ones in the next */
    DC_COLUMN_DECREASING,
    DC_COLUMN_SIGN,
    DC_COLUMN_COEFFICIENT,
    DC_COLUMN_KIND, /* it marks the closing link, and says nothing of the others */
    DC_COLUMN_UNIT,
    DC_COLUMN_LAW,
    DC_COLUMN_CHAIN,       /* the name of the row's chain */
    DC_COLUMN_CHAIN_SIGNS, /* the signs in the chain that the heading names */
    DC_COLUMN_NOTE,
    DC_N_COLUMN_ROLES,
} DcColumnRole;

/* The command line's word for each role, in its order and ended by NULL. */
extern const char *const dc_column_role_names[];

/* For a menu, translated. */
const char *dc_column_role_label(DcColumnRole role);

/* Whether its cells are lengths. */
gboolean dc_column_role_is_length(DcColumnRole role);

/* Whether a table may have several columns of it. */
gboolean dc_column_role_may_repeat(DcColumnRole role);

/* What a heading leaves for the column's cells to settle. */
typedef enum {
    DC_HEADING_CERTAIN,
    DC_HEADING_LIMIT_OR_DEVIATION, /* "max", "upper" */
    DC_HEADING_DEVIATION_OR_SIZE,  /* "+", which may head the increasing links */
    DC_HEADING_SIGNED_OR_NOT,      /* "lower tolerance" */
    DC_HEADING_SIZE_OR_NAME,       /* "dimension" */
    DC_HEADING_SIZE_OR_STATISTIC,  /* "mean" */
    DC_HEADING_QUANTITY,     /* how many of the part there are, which may or may not all be in the chain */
    DC_HEADING_SIGN_OR_KIND, /* "type" */
    DC_HEADING_UNKNOWN,      /* it may be the name of a chain */
} DcHeadingDoubt;

typedef struct {
    DcColumnRole role;
    DcHeadingDoubt doubt;
    DcLength unit; /* 0 if it names none */
} DcHeading;

DcHeading dc_heading_read(const char *text);
