/* Reads sizes as people type them. docs/format.md lists the notation. */
#pragma once

#include "size/size.h"

/* Numbers with no unit are in @units. A class is read but not looked up: see dc_size_read(). After
 * DC_ERROR_AMBIGUOUS, @spec holds the reading that format version 1 gives the text. */
gboolean dc_size_parse(const char *text, DcUnits units, DcSizeSpec *spec, GError **error);

/* The same, where numbers with no unit are multiples of @unit, such as DC_MICRON. */
gboolean dc_size_parse_in(const char *text, DcLength unit, DcSizeSpec *spec, GError **error);

/* One number with no tolerance, such as "0,5" or "40 µm". */
gboolean dc_length_parse(const char *text, DcUnits units, DcLength *length, GError **error);

/* One number with no unit, with a decimal point or comma. */
gboolean dc_factor_parse(const char *text, double *factor, GError **error);
