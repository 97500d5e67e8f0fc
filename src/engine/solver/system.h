/* The chains as inequalities in the unknown nominals: what all parts of the solver work on.
 *
 * A row's value is Σ coefficient × nominal over its unknown links. Its window is where that value keeps the
 * whole spread of the closing link within its limits. All lengths are nanometres. */
#pragma once

#include "engine/solution-private.h"
#include "engine/solver/linear/frame.h"

/* Arithmetic noise: too small to move a result that is rounded to the nanometre. */
#define DC_NOISE 0.05

/* What is assumed of a link in one attempt, and what the attempt found. */
typedef struct {
    DcSizeStatus status;
    gboolean open_nominal;
    gboolean open_tolerance;
    gboolean lost; /* its tolerance cannot be had, so no chain through it counts */
    DcSize size;   /* a bare "?" is held as its least value and a plus tolerance */
    DcLength usual_step;
    DcLength step;
    double calculated;
    double weight;      /* its share in allocation */
    DcLength trim;      /* taken off an allocated tolerance, so that its limits can round inward */
    gboolean cramped;   /* it needs more trim */
    DcLength margin;    /* by which its chains keep clear of the limits that other chains set them */
    gboolean crowding;  /* it needs more margin */
    DcLength fine_step; /* 0, or it is rounded from an interior point, at worst to this */
    double clearance;   /* by which it can then move either way, and keep every limit */
    DcLength class_at;  /* the nominal at which its class or tolerance unit was looked up */
    guint n_lookups;
    DcLimits guard;       /* limits that the solver sets on the nominal */
    gboolean confined;    /* they keep it where its class has the assumed deviations */
    guint chain;          /* that gave its nominal */
    guint tolerance_from; /* a finding */
} DcTrial;

typedef enum {
    DC_AIM_NONE, /* a guard, which fixes nothing; the rest are in order of priority */
    DC_AIM_MIDDLE,
    DC_AIM_LEAST,
    DC_AIM_MOST,
} DcAim;

typedef enum {
    DC_SIDE_LOW,
    DC_SIDE_HIGH,
} DcSide;

typedef struct {
    double low; /* either may be infinite */
    double high;
} DcRange;

typedef struct {
    const DcChain *chain; /* NULL for a guard */
    DcTerm guarded;
    const DcTerm *terms;
    guint n_terms;
    DcLimits limits;
    DcAim aim;
    DcForm form;
    gboolean kept[2]; /* by side: it has that limit, and it has not been given up */
    double offset;    /* the middle of the closing link, less the row's value */
    double half_spread;
    double clearance; /* by which its window is narrowed at each end, for the links' clearances */

    GArray *rivals; /* guint: the rows for whose sake a side was given up, or NULL */
    double lack;
    gboolean starved;

    gboolean governs; /* it fixes a nominal; the other rows follow from those that do */
    double settled;   /* its value before any rounding */
    gboolean fixed;
} DcRow;

typedef struct {
    const DcGraph *graph;
    DcTrial *trials;    /* by link; its own copy */
    double *tolerances; /* by link */
    DcFrame *frame;     /* of all unknown nominals */
    DcRow *rows;        /* by priority: guards, requirements, then allowances from the last step back */
    guint n_rows;
    GArray *findings;
} DcSystem;

/* One side of a row, with a weight. */
typedef struct {
    guint row;
    DcSide side;
    double weight;
} DcBound;

DcSystem *dc_system_new(const DcGraph *graph, const DcTrial *trials);
void dc_system_free(DcSystem *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcSystem, dc_system_free)

/* Gives a link whose tolerance is open that width. Call dc_system_measure() afterwards. */
void dc_system_set_tolerance(DcSystem *self, guint link, DcLength width);

/* The step in which an open tolerance is written, which is also the least that counts as one. */
DcLength dc_system_tolerance_step(const DcSystem *self, guint link);

/* The narrowest and the widest that an open tolerance may be. */
DcRange dc_system_tolerance_range(const DcSystem *self, guint link);

/* Brings each row's offset and spread up to date with the trials. */
void dc_system_measure(DcSystem *self);

/* The index of a row's chain in the graph, or DC_NONE for a guard. */
guint dc_system_chain(const DcSystem *self, guint row);

DcRange dc_row_window(const DcRow *self);

/* The value that it would take if no other chain had a say. */
double dc_row_wish(const DcRow *self);

/* Whether a side was given up. */
gboolean dc_row_is_broken(const DcRow *self);
