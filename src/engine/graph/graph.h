/* The graph-tree of a plan, and its chains.
 *
 * The tree is a spanning forest, and the chains are its fundamental cycles. A vertex is a state of a surface,
 * or an axis. Each thing that a step controls is the edge from a new vertex to an earlier one. A closing link
 * is a chord, and its chain is the path through the tree between its ends. An axial vertex's position runs
 * rightward; a diametral one's is a radius. */
#pragma once

#include "plan/plan.h"

typedef enum {
    DC_SCHEME_AXIAL,
    DC_SCHEME_DIAMETRAL,
    DC_SCHEME_FREE,
    DC_N_SCHEMES,
} DcScheme;

typedef enum {
    DC_VERTEX_STATE,  /* a surface as a step leaves it */
    DC_VERTEX_SWELL,  /* a substrate after heat has moved it */
    DC_VERTEX_BOTTOM, /* the bottom of a coat that grows into its substrate */
    DC_VERTEX_AXIS, /* of the blank, of a set-up, or of one state. Axes with no runout between them are one */
} DcVertexKind;

typedef struct {
    DcVertexKind kind;
    DcScheme scheme;
    const DcSurface *surface;     /* NULL for the axis of the blank or a set-up */
    const DcStep *step;           /* NULL for those axes, and for the first datum face */
    const DcOperation *operation; /* NULL for the blank's axis and the first datum face */
    guint parent;                 /* DC_NONE at a root; always an earlier vertex */
    guint link;                   /* on the edge to the parent */
    double coefficient;           /* position = the parent's + coefficient × link */
    guint depth;
    guint root;
    double level; /* ranks a surface's states: greater is further out of the material */
    guint number; /* from 1, left to right in its scheme */
} DcVertex;

typedef enum {
    DC_LINK_LENGTH,
    DC_LINK_DIAMETER,
    DC_LINK_STOCK,
    DC_LINK_THICKNESS,
    DC_LINK_SWELL,
    DC_LINK_FREE,
    DC_LINK_RUNOUT,  /* an eccentricity of 0 ± runout/2 */
    DC_LINK_SETTING, /* the same, of a set-up */
} DcLinkKind;

typedef struct {
    const char *id;
    DcLinkKind kind;
    DcScheme scheme;
    DcControlledSize controlled;
    DcMaterial material;
    const DcStep *step;           /* NULL for a free link and a setting error */
    const DcOperation *operation; /* NULL for a free link */
    guint vertex;              /* whose edge it is; DC_NONE for a free link, or when its datum is missing */
    const char *unread_column; /* of a free link's table, where its tolerance may have been; or NULL */
    DcLimits attainable;       /* the bounds of an open tolerance; a plan itself sets none */
} DcLink;

typedef enum {
    DC_CHAIN_LENGTH,
    DC_CHAIN_DIAMETER,
    DC_CHAIN_RUNOUT,
    DC_CHAIN_LAYER,
    DC_CHAIN_FREE,
    DC_CHAIN_ALLOWANCE,
    DC_CHAIN_DEPOSIT,
} DcChainKind;

typedef struct {
    guint link;
    double coefficient;
} DcTerm;

typedef struct {
    const char *id; /* the closing link's */
    DcChainKind kind;
    DcScheme scheme;
    DcLimits limits;
    const DcSizeSpec *spec;           /* as written, for a requirement or a free chain with a size; or NULL */
    const DcRequirement *requirement; /* or NULL */
    const DcStep *step;               /* an allowance's or a deposit's; else NULL */
    guint from;                       /* the chord's ends; DC_NONE where a surface is never made */
    guint to;
    gboolean closed; /* a path joins its ends */
    DcTerm *terms;   /* the sizes; in a part's chain the increasing ones come first */
    guint n_terms;
    DcTerm *runouts; /* the eccentricities on the path; they follow the terms in one array */
    guint n_runouts;
} DcChain;

/* What a step added to the graph. Each is DC_NONE where it added none. */
typedef struct {
    guint before; /* its surface's state before it */
    guint vertex; /* the state after it; for centres, their axis */
    guint axis;   /* that state's axis */
    guint bottom; /* a coat's */
    guint link;
    guint chain;              /* its allowance or deposit */
    const DcSurface *missing; /* the datum or substrate that did not exist yet, or NULL */
} DcStepNodes;

typedef struct {
    DcPlan *plan;
    DcAllocation allocation;
    GStringChunk *strings;
    DcVertex *vertices;
    guint n_vertices;
    DcLink *links; /* in the order of the process, then the free ones */
    guint n_links;
    DcChain *chains; /* requirements, free chains, then allowances and deposits in the order of the process */
    guint n_chains;
    DcStepNodes *steps;    /* by the plan's step */
    guint *finished;       /* by the plan's surface: its last state, or DC_NONE */
    guint *finished_axis;  /* and that state's axis */
    guint first_free_link; /* the plan's free links are in order from here */
} DcGraph;

/* The graph keeps a reference to @plan. */
DcGraph *dc_graph_new(DcPlan *plan);

/* For a plan from a file: a small one can have chains that are too long to fit in memory. */
DcGraph *dc_graph_new_checked(DcPlan *plan, GError **error);

void dc_graph_free(DcGraph *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcGraph, dc_graph_free)

static inline gboolean dc_link_is_eccentricity(const DcLink *link)
{
    switch (link->kind) {
    case DC_LINK_RUNOUT:
    case DC_LINK_SETTING:
        return TRUE;
    case DC_LINK_LENGTH:
    case DC_LINK_DIAMETER:
    case DC_LINK_STOCK:
    case DC_LINK_THICKNESS:
    case DC_LINK_SWELL:
    case DC_LINK_FREE:
        break;
    }
    return FALSE;
}

/* Whether a step measures it from a datum face or about an axis, as against a layer, a runout or a free link.
 */
static inline gboolean dc_link_is_length_or_diameter(const DcLink *link)
{
    switch (link->kind) {
    case DC_LINK_LENGTH:
    case DC_LINK_DIAMETER:
        return TRUE;
    case DC_LINK_STOCK:
    case DC_LINK_THICKNESS:
    case DC_LINK_SWELL:
    case DC_LINK_FREE:
    case DC_LINK_RUNOUT:
    case DC_LINK_SETTING:
        break;
    }
    return FALSE;
}

/* Whether the designer asks for it, as against an allowance or a deposit, which the process needs. */
static inline gboolean dc_chain_is_design(const DcChain *chain)
{
    switch (chain->kind) {
    case DC_CHAIN_LENGTH:
    case DC_CHAIN_DIAMETER:
    case DC_CHAIN_RUNOUT:
    case DC_CHAIN_LAYER:
    case DC_CHAIN_FREE:
        return TRUE;
    case DC_CHAIN_ALLOWANCE:
    case DC_CHAIN_DEPOSIT:
        break;
    }
    return FALSE;
}

static inline const DcStepNodes *dc_graph_step(const DcGraph *self, const DcStep *step)
{
    return &self->steps[step - self->plan->steps];
}

/* Whether the plan has anything to show in @scheme. */
gboolean dc_graph_has_scheme(const DcGraph *self, DcScheme scheme);

/* The index for an id, or DC_NONE. */
guint dc_graph_find_link(const DcGraph *self, const char *id);
guint dc_graph_find_chain(const DcGraph *self, const char *id);

/* The coefficient of @link in @chain, a size or an eccentricity; 0 if it is not in it. */
double dc_chain_coefficient(const DcChain *chain, guint link);
gboolean dc_chain_has_link(const DcChain *chain, guint link);

/* By link: how many design sizes it is in. Free with g_free(). */
guint *dc_graph_design_uses(const DcGraph *self);

/* The vertices on the path from @from to @to, both included, as an array of guint. They must share a root. */
GArray *dc_graph_path(const DcGraph *self, guint from, guint to);

/* A chain for any chord: @scale × (position of @to − position of @from). Either end may be DC_NONE; the chain
 * is then not closed. Free its terms with g_free(). */
DcChain dc_graph_chord(const DcGraph *self, guint from, guint to, double scale);

/* The chord for the layer of @surface's material between two of its vertices. Free its terms likewise. */
DcChain dc_graph_layer_between(const DcGraph *self, const DcSurface *surface, guint inner, guint outer);

/* The chord for what is left of @coat on the finished part. Free its terms likewise. */
DcChain dc_graph_layer(const DcGraph *self, const DcStep *coat);
