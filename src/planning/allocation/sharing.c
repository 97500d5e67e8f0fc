#include "planning/allocation/sharing.h"

static void open_link(const DcSolution *solution, const DcSharing *sharing, guint index, DcLink *link)
{
    DcSizeSpec *spec = &link->controlled.spec;
    const DcSize size = solution->links[index].size;
    const gboolean nominal_known = spec->nominal_known && !sharing->frees_nominals;
    if (sharing->ranges[index].has_min) {
        link->attainable = sharing->ranges[index];
        *spec = (DcSizeSpec){
            .nominal_known = nominal_known,
            .zone = DC_ZONE_OPEN,
            .size = {.nominal = nominal_known ? (dc_size_min(size) + dc_size_max(size)) / 2 : 0}};
    } else if (sharing->frees_nominals && spec->zone == DC_ZONE_OPEN) {
        spec->nominal_known = FALSE;
    } else if (sharing->frees_nominals ||
               (spec->zone == DC_ZONE_OPEN && dc_link_width(solution, index) > 0)) {
        *spec = (DcSizeSpec){.nominal_known = nominal_known, .zone = DC_ZONE_DEVIATIONS, .size = size};
    }
}

DcSolution *dc_share(const DcSolution *solution, const DcSharing *sharing)
{
    DcGraph *graph = dc_graph_new(solution->graph->plan);
    graph->allocation = sharing->rule;
    for (guint i = 0; i < graph->n_links; i++)
        if (dc_link_is_controlled(&graph->links[i]))
            open_link(solution, sharing, i, &graph->links[i]);
    for (guint i = 0; sharing->ignored && i < graph->n_chains; i++)
        if (sharing->ignored[i])
            graph->chains[i].limits.has_max = FALSE;
    return dc_solve_graph(graph);
}

DcLength dc_writable_width(DcLength width, DcLength least, DcUnits units)
{
    const DcLength quantum = dc_units_quantum(units);
    /* Even, so that half of it can be written too. */
    const DcLength step = MAX(dc_power_of_ten_within(width / 100, units), 2 * quantum);
    return MAX(dc_length_floor(width, step), dc_length_ceil(MAX(least, 1), 2 * quantum));
}
