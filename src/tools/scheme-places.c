/* From a point on a scheme to the face or the place in the process that it means. */
#include "tools/tool.h"

const DcSurface *dc_scheme_face_near(const DcBoard *board, double x, guint position,
                                     const DcSurface *apart_from, double *distance)
{
    const DcPlan *plan = board->solution->plan;
    const DcGraph *graph = board->solution->graph;
    g_autofree double *distances = g_new0(double, plan->n_surfaces + 1);
    for (guint i = 0; i < plan->n_surfaces; i++)
        distances[i] = fabs(board->layout->surface_x[i] - x);
    for (guint i = 0; i < graph->n_vertices; i++) {
        double *own = graph->vertices[i].scheme == DC_SCHEME_AXIAL
                          ? &distances[graph->vertices[i].surface - plan->surfaces]
                          : NULL;
        if (own)
            *own = fmin(*own, fabs(board->layout->vertex_x[i] - x));
    }

    const DcSurface *best = NULL;
    *distance = HUGE_VAL;
    for (const DcSurface *face = plan->surfaces; face < plan->surfaces + plan->n_surfaces; face++) {
        if (dc_surface_is_axial(face) && distances[face - plan->surfaces] < *distance &&
            (!apart_from || apart_from->at != face->at) &&
            (position == DC_NONE || dc_face_can_be_datum(plan, face, position))) {
            *distance = distances[face - plan->surfaces];
            best = face;
        }
    }
    return best;
}

double dc_scheme_state_x(const DcBoard *board, const DcSurface *face, guint position)
{
    const DcGraph *graph = board->solution->graph;
    guint state = graph->finished[face - graph->plan->surfaces];
    while (state != DC_NONE && graph->vertices[state].step &&
           graph->vertices[state].step >= graph->plan->steps + position)
        state = dc_graph_step(graph, graph->vertices[state].step)->before;
    return state == DC_NONE ? board->layout->surface_x[face - graph->plan->surfaces]
                            : board->layout->vertex_x[state];
}

DcSlot dc_scheme_slot_at(const DcBoard *board, double y)
{
    const DcPlan *plan = board->solution->plan;
    DcSlot slot = {.operation = DC_NONE};
    for (guint i = 0; i < plan->n_operations; i++) {
        const DcBand band = board->layout->operations[i];
        /* The last band has no floor. */
        if (band.top <= y && y < band.bottom + DC_SCHEME_ROW)
            slot = (DcSlot){.operation = i, .position = 0, .overall = 0, .y = band.top + DC_SCHEME_ROW / 4};
    }
    if (slot.operation == DC_NONE)
        return slot;

    const DcOperation *operation = &plan->operations[slot.operation];
    gboolean last = TRUE;
    for (guint i = 0; i < operation->n_steps; i++) {
        const guint link = dc_graph_step(board->solution->graph, &operation->steps[i])->link;
        const double row = link == DC_NONE ? (double)NAN : board->layout->link_y[link];
        last &= !(row >= y);
        if (row < y) {
            slot.position = i + 1;
            slot.y = row + DC_SCHEME_ROW * 0.4;
        }
    }
    slot.position = last ? operation->n_steps : slot.position;
    slot.overall = (guint)(operation->steps - plan->steps) + slot.position;
    if (operation->n_steps == 0)
        slot.y = board->layout->operations[slot.operation].top + DC_SCHEME_ROW * 0.8;
    return slot;
}

DcSlot dc_scheme_slot_for_new(const DcBoard *board, double y)
{
    const DcSlot slot = dc_scheme_slot_at(board, y);
    return slot.operation == DC_NONE || slot.position > 0
               ? slot
               : dc_scheme_slot_at(board, board->layout->operations[slot.operation].bottom - 1);
}
