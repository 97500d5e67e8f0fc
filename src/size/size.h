/* Toleranced sizes: as written in a plan, and as made on a part. */
#pragma once

#include "size/length.h"

typedef struct {
    DcLength nominal;
    DcLength upper;
    DcLength lower;
} DcSize;

/* What is required of a closing link. A missing side is open. */
typedef struct {
    gboolean has_min;
    gboolean has_max;
    DcLength min;
    DcLength max;
} DcLimits;

/* IT01 is -1, so that grades sort by their number. */
typedef int DcGrade;
#define DC_GRADE_01 (-1)
#define DC_GRADE_COARSEST 18

/* An ISO 286 tolerance class. Capital letters mean a hole. */
typedef struct {
    char letters[3];
    DcGrade grade;
} DcIsoClass;

/* How a size's tolerance was written. */
typedef enum {
    DC_ZONE_UNWRITTEN,  /* 20 */
    DC_ZONE_DEVIATIONS, /* 20 +0.1, ? -0.2 */
    DC_ZONE_CLASS,      /* 20h7, ? h12 */
    DC_ZONE_WIDTH,      /* ? T0.2 */
    DC_ZONE_OPEN,       /* ?, 20 T? */
    DC_ZONE_RANGE,      /* 0.8..0.9; the nominal is the least value */
    DC_ZONE_AT_LEAST,   /* >=0.8; the nominal is the limit */
    DC_ZONE_AT_MOST,    /* <=0.9; the nominal is the limit */
} DcZone;

typedef struct {
    gboolean nominal_known;
    DcZone zone;
    DcSize size; /* the parts that are known; a width stands in upper */
    DcIsoClass iso;
    gboolean deviations_written; /* beside a class, as in 90h14 (-0.87) */
    gboolean radius;             /* written after R, and so not to be taken for a diameter */
    guint count;                 /* of equal features, as in "4X"; 0 if none is written */
} DcSizeSpec;

/* The limit at which a size leaves the most material on the part. */
typedef enum {
    DC_MATERIAL_NEITHER,
    DC_MATERIAL_AT_MAX, /* a shaft */
    DC_MATERIAL_AT_MIN, /* a hole */
} DcMaterial;

typedef struct {
    char text[128];
} DcSizeText;

static inline DcLength dc_size_min(DcSize size)
{
    return size.nominal + size.lower;
}

static inline DcLength dc_size_max(DcSize size)
{
    return size.nominal + size.upper;
}

static inline DcLength dc_size_tolerance(DcSize size)
{
    return size.upper - size.lower;
}

static inline gboolean dc_limits_hold(DcLimits limits, DcLength min, DcLength max)
{
    return (!limits.has_min || min >= limits.min) && (!limits.has_max || max <= limits.max);
}

/* A tolerance zone of @width placed into the material, about a nominal of zero. */
DcSize dc_size_into_material(DcLength width, DcMaterial material);

/* The letters of the class that lies so: "h", "H" or "js". */
static inline const char *dc_letters_into(DcMaterial material)
{
    switch (material) {
    case DC_MATERIAL_AT_MAX:
        return "h";
    case DC_MATERIAL_AT_MIN:
        return "H";
    case DC_MATERIAL_NEITHER:
        break;
    }
    return "js";
}

/* With "?" for its nominal. */
DcSizeSpec dc_size_spec_released(DcSizeSpec spec);

/* Whether the size leaves nothing to be found. */
gboolean dc_size_spec_is_complete(const DcSizeSpec *spec);

/* The limits of a complete size. */
DcLimits dc_size_spec_limits(const DcSizeSpec *spec);

/* "h7", "JS01". */
DcNumber dc_iso_class_text(DcIsoClass iso);

/* Whether "nominal-below" is more likely two limits with the greater first, as "50-49.9" is. */
gboolean dc_deviation_looks_like_limit(DcLength nominal, DcLength below);

/* Whether a whole number is so far above the @least limit that it may be only its decimals, as in
 * "1.498..502". */
gboolean dc_limit_looks_like_decimals(double least, double whole);

/* The texts below read back as the same size. */

/* "±0.1", "-0.35", "+1/-0.4". */
DcSizeText dc_deviations_text(DcSize size, DcUnits units);

/* "110 -0.35". */
DcSizeText dc_size_text(DcSize size, DcUnits units);

/* "0.8..0.9", ">=0.8", or nothing when both sides are open. */
DcSizeText dc_limits_text(DcLimits limits, DcUnits units);

DcSizeText dc_size_spec_text(const DcSizeSpec *spec, DcUnits units);
