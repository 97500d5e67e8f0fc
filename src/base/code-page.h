/* Guesses the code page of text that is not Unicode. */
#pragma once

#include "base/base.h"

/* The code pages that are tried, by their iconv names and ended by NULL. */
extern const char *const dc_code_pages[];

typedef struct {
    const char *best;  /* NULL if the bytes are text in none of them */
    const char *rival; /* one that gives other text and is about as likely, or NULL */
} DcCodePageGuess;

DcCodePageGuess dc_code_page_guess(const char *data, gsize size);
