/* Sequential rounding: what the ways of rounding one block have in common. */
#pragma once

#include "engine/solver/block-triangular.h"
#include "engine/solver/linear/programme.h"

/* A row as a block sees it: the links of earlier blocks are numbers. */
typedef struct {
    guint row;
    DcForm form;     /* in the block's coordinates */
    double earlier;  /* what earlier blocks add to the form, to make the row's value */
    double coarsest; /* of |coefficient| × step, over the block's links in it */
    double steps;    /* and their sum */
    double target;   /* the form's value before rounding */
} DcBlockRow;

typedef struct {
    DcSystem *system;
    DcProgramme *programme;
    DcCoordinates *coordinates; /* of the block's links */
    DcBlockRow *rows;
    guint size; /* the number of rows, and of links */
} DcRounding;

/* Sets the row's target from what is fixed by now, and returns the values that its form may take. */
DcRange dc_rounding_aim(DcRounding *self, DcBlockRow *row);

/* The value of origin + k × spacing that suits the row's aim and target best. Returns FALSE if none is in
 * @range; @value is then the nearest. */
gboolean dc_rounding_pick(const DcRounding *self, const DcBlockRow *row, DcRange range, double origin,
                          double spacing, double *value);

/* Gives @link the next finer step. Below the quantum it first asks for the open tolerances that fill @row to
 * be trimmed, which makes the finer step needless in the next iteration. */
void dc_rounding_refine(DcRounding *self, const DcBlockRow *row, guint link);

/* The nominals, by variable, that give the forms these @values. Free with g_free(). */
double *dc_rounding_solve(DcRounding *self, const double *values);

/* Each sets every row's target and every link's nominal, and fixes the rows. The first returns FALSE, having
 * done nothing, unless the chains are paths in one tree. */
gboolean dc_round_on_lattice(DcRounding *self);
void dc_round_by_search(DcRounding *self);
