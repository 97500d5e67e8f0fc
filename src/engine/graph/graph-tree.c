/* Builds the spanning forest of the graph-tree. It takes the process step by step: each new state or axis
 * is a vertex, and the link that locates it is the edge to its parent. */
#include "engine/graph/graph-private.h"
#include "engine/graph/spread.h"

#include <math.h>

/* Of vertices, and of links. */
#define MOST_PER_STEP 3

/* λ² of the normal law, whose tolerance is six deviations wide. */
#define NORMAL_LAMBDA2 (1.0 / 9)

typedef struct {
    DcGraph *graph;
    guint blank_axis; /* made when the first cylinder needs it */
    const DcOperation *operation;
    guint datum_axis; /* the operation's datum as it was at the start; DC_NONE if there is none */
    guint setup_axis; /* made when the operation's first cylinder needs it */
} Builder;

static guint surface_index(const DcGraph *graph, const DcSurface *surface)
{
    return (guint)(surface - graph->plan->surfaces);
}

static DcScheme scheme_of(const DcSurface *surface)
{
    return dc_surface_is_axial(surface) ? DC_SCHEME_AXIAL : DC_SCHEME_DIAMETRAL;
}

static guint add_link(DcGraph *graph, DcLink link)
{
    link.vertex = DC_NONE;
    graph->links[graph->n_links] = link;
    return graph->n_links++;
}

/* With no @parent the vertex starts a tree of its own, and no chain leads from it to the rest. */
static guint add_vertex(DcGraph *graph, DcVertex vertex, guint parent, guint link, double coefficient)
{
    const guint index = graph->n_vertices++;
    vertex.parent = parent;
    vertex.link = parent == DC_NONE ? DC_NONE : link;
    vertex.coefficient = coefficient;
    vertex.depth = parent == DC_NONE ? 0 : graph->vertices[parent].depth + 1;
    vertex.root = parent == DC_NONE ? index : graph->vertices[parent].root;
    graph->vertices[index] = vertex;
    if (vertex.link != DC_NONE)
        graph->links[link].vertex = index;
    return index;
}

static DcVertex vertex_of_step(const DcStep *step, DcVertexKind kind)
{
    return (DcVertex){.kind = kind,
                      .scheme = scheme_of(step->surface),
                      .surface = step->surface,
                      .step = step,
                      .operation = step->operation};
}

static guint add_step_link(DcGraph *graph, const DcStep *step, DcLinkKind kind, DcMaterial material)
{
    return add_link(graph, (DcLink){.id = step->id,
                                    .kind = kind,
                                    .scheme = scheme_of(step->surface),
                                    .controlled = step->controlled,
                                    .material = material,
                                    .step = step,
                                    .operation = step->operation,
                                    .vertex = 0});
}

static DcControlledSize eccentricity(DcLength runout, DcLaw law, double lambda2)
{
    const DcSizeSpec spec = {.nominal_known = TRUE,
                             .zone = DC_ZONE_DEVIATIONS,
                             .size = {.nominal = 0, .upper = (runout + 1) / 2, .lower = -((runout + 1) / 2)}};
    return (DcControlledSize){.spec = spec, .law = law, .lambda2 = lambda2};
}

static guint setup_axis(Builder *builder)
{
    if (builder->setup_axis != DC_NONE)
        return builder->setup_axis;
    DcGraph *graph = builder->graph;
    const DcOperation *operation = builder->operation;
    DcVertex axis = {.kind = DC_VERTEX_AXIS, .scheme = DC_SCHEME_DIAMETRAL};
    if (!operation->datum && builder->blank_axis == DC_NONE)
        builder->blank_axis = add_vertex(graph, axis, DC_NONE, DC_NONE, 0);
    const guint gripped_by = operation->datum ? builder->datum_axis : builder->blank_axis;

    axis.operation = operation;
    if (gripped_by == DC_NONE)
        return builder->setup_axis = add_vertex(graph, axis, DC_NONE, DC_NONE, 0);
    if (operation->setting_runout == 0)
        return builder->setup_axis = gripped_by;
    const guint link = add_link(
        graph, (DcLink){.id = dc_graph_name(graph, "setting", operation->id),
                        .kind = DC_LINK_SETTING,
                        .scheme = DC_SCHEME_DIAMETRAL,
                        .controlled = eccentricity(operation->setting_runout, DC_LAW_NORMAL, NORMAL_LAMBDA2),
                        .operation = operation});
    return builder->setup_axis = add_vertex(graph, axis, gripped_by, link, 1);
}

/* A pass copies a share of the runout that it meets: that of the state before, or of the blank. */
static DcLength copied_runout(const Builder *builder, const DcStep *step, guint before, guint about)
{
    const DcGraph *graph = builder->graph;
    const DcChain met = dc_graph_chord(graph, before == DC_NONE ? builder->blank_axis : before, about, 1);
    double runout = 0;
    for (guint i = 0; i < met.n_runouts; i++) {
        const double width =
            (double)dc_size_tolerance(graph->links[met.runouts[i].link].controlled.spec.size);
        runout = dc_add_runouts(graph->plan, runout, width);
    }
    g_free(met.terms);
    return dc_length_ceil(dc_length_round(step->refinement * runout), dc_units_quantum(graph->plan->units));
}

static guint own_axis(Builder *builder, const DcStep *step, DcStepNodes *nodes)
{
    DcGraph *graph = builder->graph;
    const guint about = setup_axis(builder);
    if (builder->operation->datum && builder->datum_axis == DC_NONE)
        nodes->missing = builder->operation->datum;
    const DcLength runout =
        step->runout + (step->refinement > 0 ? copied_runout(builder, step, nodes->axis, about) : 0);
    if (runout == 0)
        return about;
    const guint link = add_step_link(graph, step, DC_LINK_RUNOUT, DC_MATERIAL_NEITHER);
    graph->links[link].id = dc_graph_name(graph, "runout", step->id);
    graph->links[link].controlled = eccentricity(runout, step->controlled.law, step->controlled.lambda2);
    return add_vertex(graph, vertex_of_step(step, DC_VERTEX_AXIS), about, link, 1);
}

static void control_size(Builder *builder, const DcStep *step, DcStepNodes *nodes)
{
    DcGraph *graph = builder->graph;
    const DcVertex state = vertex_of_step(step, DC_VERTEX_STATE);
    if (dc_surface_is_cylinder(step->surface)) {
        nodes->axis = own_axis(builder, step, nodes);
        nodes->link = add_step_link(graph, step, DC_LINK_DIAMETER, dc_size_material(step->surface, NULL));
        nodes->vertex = add_vertex(graph, state, nodes->axis, nodes->link, 0.5);
        return;
    }
    const int sense = step->surface->at > step->from->at ? 1 : -1;
    const guint datum = graph->finished[surface_index(graph, step->from)];
    if (datum == DC_NONE)
        nodes->missing = step->from;
    nodes->link = add_step_link(graph, step, DC_LINK_LENGTH, dc_size_material(step->surface, step->from));
    nodes->vertex = add_vertex(graph, state, datum, nodes->link, sense);
}

static void control_stock(DcGraph *graph, const DcStep *step, DcStepNodes *nodes)
{
    nodes->link = add_step_link(graph, step, DC_LINK_STOCK, DC_MATERIAL_AT_MIN);
    nodes->vertex = add_vertex(graph, vertex_of_step(step, DC_VERTEX_STATE), nodes->before, nodes->link,
                               -dc_surface_outward(step->surface));
}

/* One link on two edges: its growth goes out of the substrate and the rest goes in. */
static void control_thickness(DcGraph *graph, const DcStep *step, DcStepNodes *nodes)
{
    const guint substrate = nodes->bottom;
    const int outward = dc_surface_outward(step->surface);
    nodes->link = add_step_link(graph, step, DC_LINK_THICKNESS, DC_MATERIAL_AT_MAX);
    if (step->growth < 1 && substrate != DC_NONE)
        nodes->bottom = add_vertex(graph, vertex_of_step(step, DC_VERTEX_BOTTOM), substrate, nodes->link,
                                   -outward * (1 - step->growth));
    nodes->vertex = add_vertex(graph, vertex_of_step(step, DC_VERTEX_STATE), substrate, nodes->link,
                               outward * step->growth);
}

static guint swell(DcGraph *graph, const DcStep *step, guint substrate)
{
    if (!step->swells || substrate == DC_NONE)
        return substrate;
    const guint link = add_step_link(graph, step, DC_LINK_SWELL, DC_MATERIAL_NEITHER);
    graph->links[link].id = dc_graph_name(graph, "swell", step->id);
    graph->links[link].controlled = (DcControlledSize){.spec = step->swell,
                                                       .law = step->controlled.law,
                                                       .lambda2 = step->controlled.lambda2,
                                                       .cost = step->controlled.cost};
    return add_vertex(graph, vertex_of_step(step, DC_VERTEX_SWELL), substrate, link,
                      dc_surface_outward(step->surface));
}

static void add_step(Builder *builder, const DcStep *step)
{
    DcGraph *graph = builder->graph;
    const guint surface = surface_index(graph, step->surface);
    DcStepNodes *nodes = &graph->steps[step - graph->plan->steps];
    *nodes = (DcStepNodes){.before = graph->finished[surface],
                           .vertex = DC_NONE,
                           .axis = graph->finished_axis[surface],
                           .bottom = DC_NONE,
                           .link = DC_NONE,
                           .chain = DC_NONE,
                           .missing = NULL};
    if (nodes->before == DC_NONE &&
        (dc_step_kind(step)->needs_material || step->control == DC_CONTROLS_STOCK))
        nodes->missing = step->surface;
    if (dc_step_deposits(step))
        nodes->bottom = swell(graph, step, nodes->before);

    switch (step->control) {
    case DC_CONTROLS_SIZE:
        control_size(builder, step, nodes);
        break;
    case DC_CONTROLS_STOCK:
        control_stock(graph, step, nodes);
        break;
    case DC_CONTROLS_THICKNESS:
        control_thickness(graph, step, nodes);
        break;
    case DC_CONTROLS_NOTHING:
        nodes->vertex = nodes->axis = own_axis(builder, step, nodes);
        break;
    }
    graph->finished[surface] = nodes->vertex;
    graph->finished_axis[surface] = nodes->axis;
}

static void add_first_datum(DcGraph *graph)
{
    for (guint i = 0; i < graph->plan->n_steps; i++) {
        const DcSurface *face = graph->plan->steps[i].from;
        if (face) {
            const DcVertex state = {.kind = DC_VERTEX_STATE, .scheme = DC_SCHEME_AXIAL, .surface = face};
            graph->finished[surface_index(graph, face)] = add_vertex(graph, state, DC_NONE, DC_NONE, 0);
            return;
        }
    }
}

void dc_graph_grow_tree(DcGraph *self)
{
    const DcPlan *plan = self->plan;
    /* At most, a step adds a swell, an axis or a bottom, and a state; an operation adds its axis. The other
     * two vertices are the first datum face and the axis of the blank. */
    self->vertices = g_new0(DcVertex, MOST_PER_STEP * plan->n_steps + plan->n_operations + 2);
    self->links = g_new0(DcLink, MOST_PER_STEP * plan->n_steps + plan->n_operations + plan->n_links + 1);
    self->steps = g_new0(DcStepNodes, plan->n_steps + 1);
    self->finished = dc_none_array_new(plan->n_surfaces);
    self->finished_axis = dc_none_array_new(plan->n_surfaces);

    add_first_datum(self);
    Builder builder = {.graph = self, .blank_axis = DC_NONE};
    for (guint i = 0; i < plan->n_operations; i++) {
        const DcOperation *operation = builder.operation = &plan->operations[i];
        builder.datum_axis =
            operation->datum ? self->finished_axis[surface_index(self, operation->datum)] : DC_NONE;
        builder.setup_axis = DC_NONE;
        for (guint j = 0; j < operation->n_steps; j++)
            add_step(&builder, &operation->steps[j]);
    }

    self->first_free_link = self->n_links;
    for (guint i = 0; i < plan->n_links; i++)
        add_link(self, (DcLink){.id = plan->links[i].id,
                                .kind = DC_LINK_FREE,
                                .unread_column = plan->links[i].unread_column,
                                .scheme = DC_SCHEME_FREE,
                                .controlled = plan->links[i].controlled});
}
