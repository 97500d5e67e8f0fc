/* The kinds of item that a plan has, and a name for each key. key-table.c has the row of each. */
#pragma once

#include "base/base.h"

typedef enum {
    DC_ITEM_PLAN,
    DC_ITEM_SURFACE,
    DC_ITEM_REQUIREMENT,
    DC_ITEM_OPERATION,
    DC_ITEM_STEP,
    DC_ITEM_LINK,
    DC_ITEM_CHAIN,
} DcItemKind;

#define DC_N_ITEM_KINDS (DC_ITEM_CHAIN + 1)

/* The inspector shows the keys of a group in this order. */
typedef enum {
    DC_KEY_FORMAT,
    DC_KEY_VERSION,
    DC_KEY_ID,
    DC_KEY_UNITS,
    DC_KEY_CALCULATION,
    DC_KEY_RISK_FACTOR,
    DC_KEY_RUNOUT_SUM,
    DC_KEY_GENERAL,
    DC_KEY_ALLOCATION,
    DC_KEY_TITLE,
    DC_KEY_MATERIAL,
    DC_KEY_TITLE_BLOCK,
    DC_KEY_SURFACES,
    DC_KEY_REQUIREMENTS,
    DC_KEY_OPERATIONS,
    DC_KEY_LINKS,
    DC_KEY_CHAINS,
    DC_KEY_TABLE_ROWS,

    DC_KEY_KIND,
    DC_KEY_RA,
    DC_KEY_AT,
    DC_KEY_DIAMETER,
    DC_KEY_FROM_FACE,
    DC_KEY_TO_FACE,

    DC_KEY_MAX_RUNOUT,

    DC_KEY_NAME,
    DC_KEY_STEPS,
    DC_KEY_BLANK,
    DC_KEY_DATUM,
    DC_KEY_WORKHOLDING,
    DC_KEY_SETTING_RUNOUT,

    DC_KEY_METHOD,
    DC_KEY_COATING,
    DC_KEY_SIZE,
    DC_KEY_STOCK,
    DC_KEY_THICKNESS,
    DC_KEY_FROM,
    DC_KEY_MIN_STOCK,
    DC_KEY_MAX_STOCK,
    DC_KEY_MIN_THICKNESS,
    DC_KEY_MAX_THICKNESS,
    DC_KEY_GROWTH,
    DC_KEY_SWELL,
    DC_KEY_RUNOUT,
    DC_KEY_REFINEMENT,
    DC_KEY_RZ,
    DC_KEY_DEFECT,
    DC_KEY_ROUND,
    DC_KEY_LAW,
    DC_KEY_COST,
    DC_KEY_SHIFT,
    DC_KEY_CP,
    DC_KEY_COAT_DESIGN,

    DC_KEY_UNREAD_COLUMN,
    DC_KEY_TERMS,
    DC_N_KEYS,
} DcKeyId;
