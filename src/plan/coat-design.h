/* What a coating step may say beyond its sizes: its service, its material and its heat. No chain depends on
 * these figures; the layer's design and its cost do. */
#pragma once

#include "size/length.h"

#define DC_COAT_DESIGN_KEY "coat_design"
/* The list of worn parts in it, and the keys of each. */
#define DC_WORN_KEY "worn"
#define DC_WORN_PART_KEY "part"
#define DC_WORN_SIZE_KEY "size"

typedef enum {
    DC_COAT_WEAR,
    DC_COAT_WEAR_LIMIT,
    DC_COAT_REPAIRS,
    DC_COAT_REPAIR_STOCK,
    DC_COAT_RESERVE,
    DC_COAT_TRANSITION,
    DC_COAT_LAYER_TOLERANCE,
    DC_COAT_GREATEST_LAYER,
    DC_COAT_WEAR_FACTOR,
    DC_COAT_PRESSURE,
    DC_COAT_PRESSURE_POWER,
    DC_COAT_SPEED,
    DC_COAT_SPEED_POWER,
    DC_COAT_PERIOD,
    DC_COAT_DENSITY,
    DC_COAT_POROSITY,
    DC_COAT_DEPOSITION_EFFICIENCY,
    DC_COAT_GEOMETRY_EFFICIENCY,
    DC_COAT_AREA,
    DC_COAT_PRICE,
    DC_COAT_BATCH,
    DC_COAT_TEMPERATURE,
    DC_COAT_TEMPERATURE_LIMIT,
    DC_N_COAT_FIGURES,
} DcCoatFigure;

typedef enum {
    DC_QUANTITY_LENGTH,
    DC_QUANTITY_WEAR_RATE, /* of the plan's unit an hour */
    DC_QUANTITY_AREA,      /* in the plan's unit squared */
    DC_QUANTITY_POSITIVE,
    DC_QUANTITY_AMOUNT, /* 0 or more */
    DC_QUANTITY_REPAIRS,
    DC_QUANTITY_PARTS,
    DC_QUANTITY_PERCENT, /* below 100 */
    DC_QUANTITY_SHARE,
    DC_QUANTITY_TEMPERATURE,
} DcQuantity;

typedef struct {
    const char *key;
    DcQuantity quantity;
    double fallback;
    /* Marked for translation. The label of a rate or an area has a %s for the plan's unit. */
    const char *group;
    const char *label;
    const char *when_empty; /* NULL: the fallback */
} DcCoatFigureInfo;

extern const DcCoatFigureInfo dc_coat_figures[DC_N_COAT_FIGURES];

typedef struct {
    const char *name;
    DcLength size;
} DcWornPart;

typedef struct {
    gboolean given[DC_N_COAT_FIGURES];
    double values[DC_N_COAT_FIGURES]; /* a length is in nanometres */
    DcWornPart *worn;
    guint n_worn;
} DcCoatDesign;

static inline DcLength dc_coat_length(const DcCoatDesign *design, DcCoatFigure figure)
{
    return dc_length_round(design->values[figure]);
}
