#include "draw/scheme/views.h"

#include "draw/scheme/loops.h"
#include "draw/tree/tree.h"

DcViews dc_draw_views(const DcSolution *solution, DcScheme scheme)
{
    return dc_draw_revealed(solution, scheme, NULL);
}

DcViews dc_draw_revealed(const DcSolution *solution, DcScheme scheme, const DcReveal *reveal)
{
    if (scheme == DC_SCHEME_FREE)
        return (DcViews){.scheme = dc_draw_loops(solution, reveal)};
    DcSchemeDrawing *layout = dc_draw_scheme(solution, scheme, reveal);
    g_autoptr(DcScene) tree = dc_draw_tree(solution, scheme, reveal);
    if (!reveal)
        return (DcViews){
            .scheme = dc_scene_ref(layout->scene), .tree = g_steal_pointer(&tree), .layout = layout};
    return (DcViews){.scheme = dc_reveal_filter(reveal, solution->graph, layout->scene, FALSE),
                     .tree = dc_reveal_filter(reveal, solution->graph, tree, TRUE),
                     .layout = layout};
}

gboolean dc_scheme_is_used(const DcGraph *graph, DcScheme scheme)
{
    gboolean used = scheme != DC_SCHEME_AXIAL || !dc_graph_has_scheme(graph, DC_SCHEME_DIAMETRAL);
    for (guint i = 0; i < graph->n_links; i++)
        used |= graph->links[i].scheme == scheme;
    for (guint i = 0; i < graph->n_chains; i++)
        used |= graph->chains[i].scheme == scheme;
    return used && dc_graph_has_scheme(graph, scheme);
}

const char *dc_view_title(DcScheme scheme, gboolean tree)
{
    static const char *const titles[DC_N_SCHEMES][2] = {
        [DC_SCHEME_AXIAL] = {N_("Axial scheme"), N_("Axial graph-tree")},
        [DC_SCHEME_DIAMETRAL] = {N_("Diametral scheme"), N_("Diametral graph-tree")},
        [DC_SCHEME_FREE] = {N_("Free chains"), N_("Free chains")},
    };
    return _(titles[scheme][tree]);
}

void dc_views_clear(DcViews *self)
{
    g_clear_pointer(&self->scheme, dc_scene_unref);
    g_clear_pointer(&self->tree, dc_scene_unref);
    g_clear_pointer(&self->layout, dc_scheme_drawing_free);
}
