/* Completes a typed size from the standards: ISO 286 for a class, ISO 2768 for no tolerance at all. */
#pragma once

#include "size/size.h"

typedef enum {
    DC_GENERAL_FINE,
    DC_GENERAL_MEDIUM,
    DC_GENERAL_COARSE,
    DC_GENERAL_VERY_COARSE,
} DcGeneralClass;

/* "f", "m", "c", "v" and NULL. */
extern const char *const dc_general_class_names[];

/* Parses @text, looks its class up where the nominal is known, and checks deviations written beside it. */
gboolean dc_size_read(const char *text, DcUnits units, DcSizeSpec *spec, GError **error);

/* The second half of that, for a size that is parsed already. */
gboolean dc_size_look_up(DcSizeSpec *spec, DcUnits units, GError **error);

/* Gives a size with no written tolerance that of ISO 2768-1. Other sizes are left alone. */
gboolean dc_size_apply_general(DcSizeSpec *spec, DcGeneralClass general, GError **error);
