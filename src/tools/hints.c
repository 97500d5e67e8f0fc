#include "tools/hints.h"

#include "edit/process/process.h"

static const char *sketch_hint(const DcToolState *state, const DcPlan *plan)
{
    switch (state->pen) {
    case DC_PEN_OUTLINE:
    case DC_PEN_BORE:
        if (state->drawing)
            return _(
                "Click the far corner of each step, or type its diameter × length. Enter ends the contour.");
        return state->pen == DC_PEN_BORE
                   ? _("Click where the bore starts, or type its steps as diameter × length.")
                   : _("Click where the outline starts, or type its steps as diameter × length, such as "
                       "70x22 120x28.");
    case DC_PEN_GROOVE:
        return _("Drag from the contour to the far corner of a groove, or of a collar.");
    case DC_PEN_LEFT_FACE:
    case DC_PEN_RIGHT_FACE:
    case DC_PEN_PLANE:
        return _("Click to place it. This is for parts that are not turned; Esc ends.");
    case DC_PEN_SELECT:
    case DC_N_PENS:
        break;
    }
    return plan->n_surfaces == 0
               ? _("Choose Outline to draw the part, or just type its steps, such as 70x22 120x28.")
               : _("Drag a face or a cylinder, or double-click to type it. This is only the sketch: the "
                   "sizes that count are given in Axial.");
}

static const char *axial_hint(const DcSolution *solution)
{
    const DcPlan *plan = solution->plan;
    if (!dc_graph_has_scheme(solution->graph, DC_SCHEME_AXIAL))
        return _("There is no part yet. Draw it in the Part view.");
    if (plan->n_requirements == 0)
        return _("On the part, drag from face to face to give a design size, or click a cylinder for its "
                 "diameter.");
    if (plan->n_operations == 0)
        return _("Drag from face to face for more design sizes. Then choose a Blank.");
    if (plan->n_operations == 1 && dc_operation_is_blank(plan, 0))
        return _("Add an operation and draw its steps, or have Draft Process write them from the tables.");
    return _("In an operation's band, drag from a datum to the face that is cut. Drag a dot to change a "
             "datum; double-click to type.");
}

const char *dc_board_hint(const DcBoard *board, const DcToolState *state)
{
    const DcPlan *plan = board->solution->plan;
    if (board->kind == DC_BOARD_SKETCH)
        return sketch_hint(state, plan);
    if (board->scheme == DC_SCHEME_AXIAL)
        return axial_hint(board->solution);
    if (board->scheme == DC_SCHEME_DIAMETRAL)
        return plan->n_operations == 0
                   ? _("Choose a Blank, or add an operation.")
                   : _("In an operation's band, click a ring to cut or a square to coat. Drag a triangle to "
                       "change the datum, or from wall to wall for a runout.");
    return plan->n_chains == 0 ? _("Add a chain, or paste rows from a spreadsheet.")
                               : _("Click + to add a link to that side, or paste rows from a spreadsheet. "
                                   "Drag a link across to reverse it.");
}
