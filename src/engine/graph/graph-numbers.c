/* Numbers the vertices from left to right, as the scheme draws them. The order comes from the sketch and the
 * steps alone, so that a state keeps its number while sizes are edited. */
#include "engine/graph/graph-private.h"

/* Levels only order a surface's states. A cut goes one level into the material; these fractions of a level
 * put a coat's vertices between those of the cuts. */
#define SWELL_RISE 0.25
#define BOTTOM_DEPTH 0.25
#define COAT_RISE 0.5
#define DIFFUSED_RISE 0.125 /* of a coat that does not grow outward */

/* How far out of the material a step's state is drawn, from the state before it. @cuts follow it. */
static double rise_of(const DcStep *step, guint cuts)
{
    switch (dc_step_kind(step)->effect) {
    case DC_EFFECT_DEPOSITS:
        return step->growth > 0 ? COAT_RISE + cuts : DIFFUSED_RISE;
    case DC_EFFECT_SHAPES:
    case DC_EFFECT_REMOVES:
        break;
    }
    return -1;
}

/* The steps that go a level in, from @step up to the next coat, given the number @after it. */
static guint cuts_from(const DcStep *step, guint after)
{
    switch (dc_step_kind(step)->effect) {
    case DC_EFFECT_DEPOSITS:
        return 0;
    case DC_EFFECT_SHAPES:
    case DC_EFFECT_REMOVES:
        break;
    }
    return after + 1;
}

/* A coat rises far enough that the cuts after it stay above its
 * substrate. */
static void set_levels(DcGraph *graph)
{
    const DcPlan *plan = graph->plan;
    g_autofree guint *cuts_ahead = g_new0(guint, plan->n_surfaces + 1);
    g_autofree guint *cuts_after = g_new0(guint, plan->n_steps + 1);
    for (guint i = plan->n_steps; i-- > 0;) {
        guint *count = &cuts_ahead[plan->steps[i].surface - plan->surfaces];
        cuts_after[i] = *count;
        *count = cuts_from(&plan->steps[i], *count);
    }

    for (guint i = 0; i < graph->n_vertices; i++) {
        DcVertex *vertex = &graph->vertices[i];
        if (!vertex->step || vertex->kind == DC_VERTEX_AXIS)
            continue;
        const guint before = dc_graph_step(graph, vertex->step)->before;
        const double base = before == DC_NONE ? 0 : graph->vertices[before].level;
        const guint cuts = cuts_after[vertex->step - plan->steps];
        if (vertex->kind == DC_VERTEX_SWELL)
            vertex->level = base + SWELL_RISE;
        else if (vertex->kind == DC_VERTEX_BOTTOM)
            vertex->level = base - BOTTOM_DEPTH - (vertex->step->growth > 0 ? 0 : cuts);
        else
            vertex->level = base + rise_of(vertex->step, cuts);
    }
}

static int compare_vertices(gconstpointer first, gconstpointer second)
{
    const DcVertex *a = *(const DcVertex *const *)first, *b = *(const DcVertex *const *)second;
    /* Each scheme is numbered by itself, so any order of the schemes will do. */
    if (a->scheme != b->scheme)
        return DC_COMPARE(a->scheme, b->scheme);
    /* Axes come first, in the order of the process. */
    if (a->kind == DC_VERTEX_AXIS && b->kind == DC_VERTEX_AXIS)
        return DC_COMPARE(a, b);
    if (a->kind == DC_VERTEX_AXIS || b->kind == DC_VERTEX_AXIS)
        return a->kind == DC_VERTEX_AXIS ? -1 : 1;
    if (a->surface != b->surface)
        return dc_surface_compare(a->surface, b->surface);
    const int sense = dc_surface_outward(a->surface) < 0 ? -1 : 1;
    const int order = DC_COMPARE(a->level, b->level);
    return sense * (order ? order : DC_COMPARE(b, a));
}

void dc_graph_number_vertices(DcGraph *self)
{
    set_levels(self);
    g_autoptr(GPtrArray) order = g_ptr_array_sized_new(self->n_vertices);
    for (guint i = 0; i < self->n_vertices; i++)
        g_ptr_array_add(order, &self->vertices[i]);
    g_ptr_array_sort(order, compare_vertices);

    guint counts[DC_N_SCHEMES] = {0};
    for (guint i = 0; i < order->len; i++) {
        DcVertex *vertex = g_ptr_array_index(order, i);
        vertex->number = ++counts[vertex->scheme];
    }
}
