/* Shows a workbook's numbers as far as their formats change what they mean. Private to import/. */
#pragma once

#include "size/length.h"

typedef enum {
    DC_NUMBER_PLAIN,
    DC_NUMBER_DATE, /* a spreadsheet turns "10.5" or "1-2" into one unasked */
    DC_NUMBER_PERCENT,
    DC_NUMBER_PLUS, /* these three put their sign before a positive number */
    DC_NUMBER_MINUS,
    DC_NUMBER_PLUS_MINUS,
} DcNumberKind;

typedef struct {
    DcNumberKind kind;
    DcLength unit; /* that it shows after the number, or 0 */
} DcNumberFormat;

/* By its @code, such as "±0.00"; or by its @id among the built-in formats if @code is NULL. */
DcNumberFormat dc_number_format_of(guint id, const char *code);

/* The text of a cell that holds @stored, in full precision. The caller frees it. */
char *dc_number_format_apply(DcNumberFormat format, const char *stored);
