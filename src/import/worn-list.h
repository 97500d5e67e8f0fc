/* Reads measurements of worn parts, as they are typed or copied from a spreadsheet. */
#pragma once

#include "plan/coat-design.h"

typedef struct {
    DcUnits units;
    DcLength nominal;    /* of a new part, by which a measurement is told from a part's number */
    gboolean wears_down; /* as a shaft does; of several measurements the most worn one counts */
} DcWornSurface;

/* A row is a part: an optional name, then one or more measurements. A lone row of measurements is a part
 * each. Returns an array of DcWornPart that owns the names. */
GArray *dc_worn_list_parse(const char *text, const DcWornSurface *surface, GError **error);
