/* Splits a typed size into tokens, whatever keyboard, word processor or drawing it came from. */
#pragma once

#include "size/length.h"

typedef enum {
    DC_TOKEN_END,
    DC_TOKEN_NUMBER,
    DC_TOKEN_WORD,
    DC_TOKEN_PLUS,
    DC_TOKEN_MINUS,
    DC_TOKEN_PLUS_MINUS,
    DC_TOKEN_SLASH,
    DC_TOKEN_RANGE,
    DC_TOKEN_AT_LEAST,
    DC_TOKEN_AT_MOST,
    DC_TOKEN_QUERY,
    DC_TOKEN_OPEN,
    DC_TOKEN_CLOSE,
    DC_TOKEN_DIAMETER,
    DC_TOKEN_TIMES,
    DC_TOKEN_DEGREES,
} DcTokenKind;

typedef struct {
    DcTokenKind kind;
    char text[24];    /* in ASCII */
    double value;     /* a number's, in its unit */
    gboolean integer; /* a number written with no decimal mark */
    gboolean comma;   /* its decimal mark was one, though its text has a point */
    gboolean spaced;  /* a space stands before it */
    DcLength unit;    /* the unit written after a number, or 0 */
} DcToken;

/* The last token is DC_TOKEN_END. Returns an array of DcToken. */
GArray *dc_size_tokenize(const char *text, GError **error);

/* "×", or the letter that stands for it. */
gboolean dc_token_is_times(const DcToken *token);

/* Whether the three tokens from @number on, and no more, may be a nominal with a class such as X7. */
gboolean dc_tokens_may_be_class_x(const DcToken *number);
