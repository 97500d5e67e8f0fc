/* The part that each thing plays in the selected chain. */
#pragma once

#include "draw/scene/scene.h"

typedef enum {
    DC_ROLE_NONE,
    DC_ROLE_CLOSING,
    DC_ROLE_INCREASING,
    DC_ROLE_DECREASING,
    DC_ROLE_ECCENTRIC, /* symmetric, so neither */
    DC_ROLE_ON_PATH,   /* a vertex */
    DC_ROLE_SELECTED,  /* and in no chain */
} DcRole;

typedef struct {
    DcRef selected;
    guint chain;   /* or DC_NONE */
    DcRole *links; /* by link */
    DcRole *vertices;
} DcHighlight;

/* @chain may be DC_NONE. It keeps nothing of @solution. */
DcHighlight *dc_highlight_new(const DcSolution *solution, DcRef selected, guint chain);
void dc_highlight_free(DcHighlight *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcHighlight, dc_highlight_free)

/* @self may be NULL. */
DcRole dc_highlight_role(const DcHighlight *self, DcRef ref);

DcInk dc_role_ink(DcRole role);
