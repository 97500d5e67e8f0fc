/* Fundamental cycles: finds each closing link's chain as the path through the tree between its ends, by
 * way of their lowest common ancestor. The direction in which the path takes an edge gives that link its
 * sign. */
#include "engine/graph/graph-private.h"
#include "plan/table-rows.h"

#include <math.h>

/* Coefficients keep twelve decimals, so that a growth of 0.3 and its remainder add up to exactly 1. */
#define COEFFICIENT_SCALE 1e12

GArray *dc_graph_path(const DcGraph *self, guint from, guint to)
{
    const DcVertex *vertices = self->vertices;
    guint a = from, b = to;
    while (a != b) {
        if (vertices[a].depth >= vertices[b].depth)
            a = vertices[a].parent;
        else
            b = vertices[b].parent;
    }
    const guint up = vertices[from].depth - vertices[a].depth, down = vertices[to].depth - vertices[a].depth;
    GArray *path = g_array_sized_new(FALSE, FALSE, sizeof(guint), up + down + 1);
    g_array_set_size(path, up + down + 1);
    for (guint i = 0; i <= up; i++, from = vertices[from].parent)
        g_array_index(path, guint, i) = from;
    for (guint i = 0; i < down; i++, to = vertices[to].parent)
        g_array_index(path, guint, up + down - i) = to;
    return path;
}

/* A thickness lies on two edges, which are neighbours on any path that takes both. */
static void add_term(DcTerm *terms, guint *count, DcTerm term)
{
    if (*count > 0 && terms[*count - 1].link == term.link)
        term.coefficient += terms[--*count].coefficient;
    term.coefficient = round(term.coefficient * COEFFICIENT_SCALE) / COEFFICIENT_SCALE;
    if (fabs(term.coefficient) > 0)
        terms[(*count)++] = term;
}

/* The path's sizes or its eccentricities, walked from its last vertex to its first. */
static guint collect_terms(const DcGraph *graph, const GArray *path, double scale, gboolean eccentricities,
                           DcTerm *terms)
{
    guint count = 0;
    for (guint i = path->len - 1; i > 0; i--) {
        const guint before = g_array_index(path, guint, i - 1), after = g_array_index(path, guint, i);
        const gboolean descends = graph->vertices[after].parent == before;
        const DcVertex *child = &graph->vertices[descends ? after : before];
        if (dc_link_is_eccentricity(&graph->links[child->link]) == eccentricities)
            add_term(terms, &count,
                     (DcTerm){.link = child->link,
                              .coefficient = (descends ? scale : -scale) * child->coefficient});
    }
    return count;
}

/* Increasing links first, as an equation is written. */
static void sort_by_sign(DcTerm *terms, guint n_terms)
{
    g_autofree DcTerm *decreasing = g_new(DcTerm, n_terms + 1);
    guint n_increasing = 0, n_decreasing = 0;
    for (guint i = 0; i < n_terms; i++) {
        if (terms[i].coefficient < 0)
            decreasing[n_decreasing++] = terms[i];
        else
            terms[n_increasing++] = terms[i];
    }
    for (guint i = 0; i < n_decreasing; i++)
        terms[n_increasing + i] = decreasing[i];
}

DcChain dc_graph_chord(const DcGraph *self, guint from, guint to, double scale)
{
    DcChain chain = {.from = from, .to = to};
    chain.closed = from != DC_NONE && to != DC_NONE && self->vertices[from].root == self->vertices[to].root;
    if (!chain.closed) {
        /* Loops add to these, which a null pointer would not allow. */
        chain.runouts = chain.terms = g_new(DcTerm, 1);
        return chain;
    }
    g_autoptr(GArray) path = dc_graph_path(self, from, to);
    chain.terms = g_new(DcTerm, path->len);
    chain.n_terms = collect_terms(self, path, scale, FALSE, chain.terms);
    sort_by_sign(chain.terms, chain.n_terms);
    chain.runouts = chain.terms + chain.n_terms;
    chain.n_runouts = collect_terms(self, path, scale, TRUE, chain.runouts);
    return chain;
}

DcChain dc_graph_layer_between(const DcGraph *self, const DcSurface *surface, guint inner, guint outer)
{
    return dc_surface_outward(surface) > 0 ? dc_graph_chord(self, inner, outer, 1)
                                           : dc_graph_chord(self, outer, inner, 1);
}

DcChain dc_graph_layer(const DcGraph *self, const DcStep *coat)
{
    const DcPlan *plan = self->plan;
    guint top = self->finished[coat->surface - plan->surfaces];
    for (const DcStep *step = coat + 1; step < plan->steps + plan->n_steps; step++) {
        if (step->surface == coat->surface && dc_step_deposits(step)) {
            top = dc_graph_step(self, step)->bottom;
            break;
        }
    }
    return dc_graph_layer_between(self, coat->surface, dc_graph_step(self, coat)->bottom, top);
}

static DcChain requirement_chord(const DcGraph *graph, const DcRequirement *requirement, DcChainKind *kind)
{
    const DcSurface *surfaces = graph->plan->surfaces;
    const gssize first = requirement->surfaces[0] - surfaces;
    switch (requirement->kind) {
    case DC_REQUIREMENT_LENGTH:
        *kind = DC_CHAIN_LENGTH;
        return dc_graph_chord(graph, graph->finished[first],
                              graph->finished[requirement->surfaces[1] - surfaces], 1);
    case DC_REQUIREMENT_DIAMETER:
        *kind = DC_CHAIN_DIAMETER;
        return dc_graph_chord(graph, graph->finished_axis[first], graph->finished[first], 2);
    case DC_REQUIREMENT_RUNOUT:
        *kind = DC_CHAIN_RUNOUT;
        return dc_graph_chord(graph, graph->finished_axis[first],
                              graph->finished_axis[requirement->surfaces[1] - surfaces], 1);
    case DC_REQUIREMENT_LAYER:
        break;
    case DC_N_REQUIREMENT_KINDS:
        g_assert_not_reached();
    }
    *kind = DC_CHAIN_LAYER;
    return dc_graph_layer(graph, requirement->coat);
}

static DcChain requirement_chain(const DcGraph *graph, const DcRequirement *requirement)
{
    DcChainKind kind = DC_CHAIN_LENGTH;
    DcChain chain = requirement_chord(graph, requirement, &kind);
    chain.id = requirement->id;
    chain.kind = kind;
    chain.scheme = dc_surface_is_axial(requirement->surfaces[0]) ? DC_SCHEME_AXIAL : DC_SCHEME_DIAMETRAL;
    chain.spec = &requirement->spec;
    chain.limits = dc_size_spec_limits(chain.spec);
    chain.requirement = requirement;
    return chain;
}

static DcChain free_chain(const DcGraph *graph, const DcFreeChain *source)
{
    DcChain chain = {.id = source->id,
                     .kind = DC_CHAIN_FREE,
                     .scheme = DC_SCHEME_FREE,
                     .from = DC_NONE,
                     .to = DC_NONE,
                     .closed = TRUE};
    if (source->required) {
        chain.spec = &source->spec;
        chain.limits = dc_size_spec_limits(chain.spec);
    }
    chain.terms = g_new(DcTerm, source->n_terms + 1);
    for (guint i = 0; i < source->n_terms; i++) {
        const guint link = graph->first_free_link + (guint)(source->terms[i].link - graph->plan->links);
        chain.terms[chain.n_terms++] = (DcTerm){.link = link, .coefficient = source->terms[i].coefficient};
    }
    chain.runouts = chain.terms + chain.n_terms;
    return chain;
}

static DcChain allowance_chain(DcGraph *graph, const DcStep *step, const DcStepNodes *nodes)
{
    DcChain chain = dc_graph_layer_between(graph, step->surface, nodes->vertex, nodes->before);
    chain.id = dc_graph_name(graph, "Z", step->id);
    chain.kind = DC_CHAIN_ALLOWANCE;
    chain.limits = step->layer;
    const DcStep *earlier = graph->vertices[nodes->before].step;
    /* The first datum face has no step, but it is the blank's all the same. */
    const DcRecord *blank = graph->plan->operations[0].blank;
    if (!chain.limits.has_min)
        chain.limits.min = earlier ? earlier->rz + earlier->defect
                                   : dc_borrowed_length(graph->plan, blank, DC_CELL_RZ) +
                                         dc_borrowed_length(graph->plan, blank, DC_CELL_DEFECT);
    return chain;
}

static DcChain deposit_chain(DcGraph *graph, const DcStep *step, const DcStepNodes *nodes)
{
    DcChain chain = dc_graph_layer_between(graph, step->surface, nodes->bottom, nodes->vertex);
    chain.id = dc_graph_name(graph, "P", step->id);
    chain.kind = DC_CHAIN_DEPOSIT;
    chain.limits = step->layer;
    return chain;
}

/* Whether the step has a layer to account for; if so, @chain is set to that layer's. */
static gboolean find_step_chain(DcGraph *graph, const DcStep *step, const DcStepNodes *nodes, DcChain *chain)
{
    if (nodes->before == DC_NONE || dc_surface_outward(step->surface) == 0)
        return FALSE;
    switch (dc_step_kind(step)->effect) {
    case DC_EFFECT_SHAPES:
        return FALSE;
    case DC_EFFECT_REMOVES:
        *chain = allowance_chain(graph, step, nodes);
        break;
    case DC_EFFECT_DEPOSITS:
        *chain = deposit_chain(graph, step, nodes);
        break;
    }
    chain->scheme = graph->vertices[nodes->vertex].scheme;
    chain->step = step;
    chain->limits.has_min = TRUE;
    return TRUE;
}

/* Returns its number of links. */
static guint add_chain(DcGraph *self, DcChain chain)
{
    self->chains[self->n_chains++] = chain;
    return chain.n_terms + chain.n_runouts;
}

gboolean dc_graph_close_chains(DcGraph *self, gsize most_terms)
{
    const DcPlan *plan = self->plan;
    gsize n_terms = 0;
    self->chains = g_new0(DcChain, plan->n_requirements + plan->n_chains + plan->n_steps + 1);
    for (guint i = 0; i < plan->n_requirements && n_terms <= most_terms; i++)
        n_terms += add_chain(self, requirement_chain(self, &plan->requirements[i]));
    for (guint i = 0; i < plan->n_chains; i++)
        n_terms += add_chain(self, free_chain(self, &plan->chains[i]));
    for (guint i = 0; i < plan->n_steps && n_terms <= most_terms; i++) {
        const DcStep *step = &plan->steps[i];
        DcStepNodes *nodes = &self->steps[i];
        DcChain chain = {0};
        if (!find_step_chain(self, step, nodes, &chain))
            continue;
        nodes->chain = self->n_chains;
        n_terms += add_chain(self, chain);
    }
    return n_terms <= most_terms;
}
