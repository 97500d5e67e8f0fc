#include "draw/scene/reveal.h"

static gboolean has_operation(const DcReveal *self, const DcPlan *plan, const DcOperation *operation)
{
    return self->steps >= plan->n_steps ||
           (operation ? dc_reveal_has_step(self, plan, operation->steps) : self->steps > 0);
}

static gboolean has_vertex(const DcReveal *self, const DcGraph *graph, guint index)
{
    const DcVertex *vertex = index == DC_NONE ? NULL : &graph->vertices[index];
    return !vertex        ? self->steps >= graph->plan->n_steps
           : vertex->step ? dc_reveal_has_step(self, graph->plan, vertex->step)
                          : has_operation(self, graph->plan, vertex->operation);
}

static gboolean is_made(const DcReveal *self, const DcGraph *graph, DcRef ref, gboolean tree)
{
    const DcLink *link = ref.kind == DC_REF_LINK ? &graph->links[ref.index] : NULL;
    const DcChain *chain = ref.kind == DC_REF_CHAIN ? &graph->chains[ref.index] : NULL;
    if (link && link->operation)
        return link->step ? dc_reveal_has_step(self, graph->plan, link->step)
                          : has_operation(self, graph->plan, link->operation);
    if (chain && tree && chain->requirement)
        return has_vertex(self, graph, chain->from) && has_vertex(self, graph, chain->to);
    return chain                       ? dc_reveal_has_step(self, graph->plan, chain->step)
           : ref.kind == DC_REF_VERTEX ? has_vertex(self, graph, ref.index)
           : ref.kind == DC_REF_OPERATION
               ? has_operation(self, graph->plan, &graph->plan->operations[ref.index])
               : TRUE;
}

DcScene *dc_reveal_filter(const DcReveal *self, const DcGraph *graph, const DcScene *scene, gboolean tree)
{
    DcScene *copy = dc_scene_new();
    for (guint i = 0; i < scene->shapes->len; i++)
        if (is_made(self, graph, dc_scene_shape(scene, i)->pen.ref, tree))
            dc_scene_copy_shape(copy, scene, i, (DcPoint){0, 0}, 1);
    copy->bounds = scene->bounds;
    return copy;
}
