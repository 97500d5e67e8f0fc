/* Puts a link's size together from the cells of its row. Private to import/. */
#pragma once

#include "import/links/columns.h"
#include "import/links/figures.h"
#include "size/size.h"

/* How the cells of a lower deviation that have no sign are read. */
typedef enum {
    DC_UNSIGNED_ABOVE,   /* as any number is */
    DC_UNSIGNED_BELOW,   /* as the distance below the nominal */
    DC_UNSIGNED_UNCLEAR, /* either may be meant */
} DcUnsignedLower;

/* Reads a table's rows one by one, and notes what it assumed. */
typedef struct {
    const DcLinkTable *table;
    DcUnits units; /* of the plan */
    guint column[DC_N_COLUMN_ROLES];
    DcNumberStyle style;
    DcUnsignedLower unsigned_lower;
    const DcCsvRow *row;
    gboolean *used;             /* by column: whether any of its cells was read */
    gboolean assumed_symmetric; /* an unsigned tolerance was read as ± */
    gboolean assumed_below;     /* an unsigned lower deviation was read as negative */
} DcRowReader;

DcRowReader dc_row_reader_init(const DcLinkTable *table, DcUnits units);
void dc_row_reader_clear(DcRowReader *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcRowReader, dc_row_reader_clear)

/* The present row's cell in the column of @role; "" if there is none. */
const char *dc_row_cell(const DcRowReader *self, DcColumnRole role);

/* Sets @error to name the row and @column before @cause, and returns FALSE. */
gboolean dc_row_refuse(const DcRowReader *self, guint column, const char *cause, GError **error);

typedef struct {
    DcSizeText text; /* as the plan will have it; "" if the row has no size */
    DcSizeSpec spec;
    guint column; /* of its nominal, or where that should have been */
} DcRowSize;

/* A @closing row may have one limit only. */
gboolean dc_row_read_size(DcRowReader *self, gboolean closing, DcRowSize *size, GError **error);
