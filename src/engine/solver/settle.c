/* Lexicographic goal programming, for the solution with no rounding: each row in order of priority takes the
 * value nearest to its wish. */
#include "engine/solver/phases.h"

#include <math.h>

static void settle_rows(DcSystem *system, DcProgramme *programme, DcEquations *equations)
{
    for (guint i = 0; i < system->n_rows; i++) {
        DcRow *row = &system->rows[i];
        row->governs = row->aim != DC_AIM_NONE && !dc_equations_value(equations, &row->form, NULL);
        if (!row->governs)
            continue;
        const DcRange range = dc_programme_range(programme, i);
        row->settled = fmax(range.low, fmin(dc_row_wish(row), range.high));
        dc_programme_fix(programme, i, row->settled);
        dc_equations_add(equations, &row->form, row->settled);
    }
}

/* Whether the row's links are rounded from an interior point. Tied links all are, or none is. */
static gboolean needs_interior(const DcSystem *system, const DcRow *row)
{
    for (guint i = 0; i < row->n_terms; i++)
        if (system->trials[row->terms[i].link].fine_step > 0)
            return TRUE;
    return FALSE;
}

/* Gives those links the linear programme's own point, which is within every limit however ill-conditioned the
 * governing rows are. The rows must still be fixed. */
static void take_interior_point(DcSystem *system, DcProgramme *programme)
{
    DcFrame *frame = system->frame;
    g_autoptr(DcEquations) equations = dc_equations_new(frame->n_edges);
    for (guint i = 0; i < dc_programme_n_groups(programme); i++)
        if (needs_interior(system, &system->rows[dc_index(dc_programme_rows(programme, i), 0)]))
            dc_programme_add_point(programme, i, equations);
    for (const DcRow *row = system->rows; row < system->rows + system->n_rows; row++)
        if (row->governs && needs_interior(system, row))
            dc_equations_add(equations, &row->form, row->settled);
    for (guint i = 0; i < frame->n_edges; i++) {
        const guint link = frame->edges[i].link;
        if (system->trials[link].fine_step == 0)
            continue;
        /* This parks at zero a link that nothing has fixed. */
        g_auto(DcForm) form = dc_frame_form(frame, &(DcTerm){.link = link, .coefficient = 1}, 1);
        if (system->trials[link].status == DC_SIZE_UNFIXED)
            dc_equations_add(equations, &form, 0);
        dc_equations_value(equations, &form, &system->trials[link].calculated);
    }
}

GArray *dc_settle_nominals(DcSystem *system, DcProgramme *programme)
{
    DcFrame *frame = system->frame;
    g_autoptr(DcEquations) equations = dc_equations_new(frame->n_edges);
    settle_rows(system, programme, equations);

    for (guint i = 0; i < frame->n_edges; i++) {
        DcTrial *trial = &system->trials[frame->edges[i].link];
        trial->calculated = 0;
        const gboolean fixed = dc_frame_nominal(frame, equations, frame->edges[i].link, &trial->calculated);
        trial->status = fixed ? DC_SIZE_FOUND : DC_SIZE_UNFIXED;
        trial->size.nominal = dc_length_round(trial->calculated);
    }

    take_interior_point(system, programme);
    dc_programme_release_all(programme);

    /* Parking just enough unfixed links at zero leaves as many unknowns as governing rows, and moves no
     * link that is fixed. */
    GArray *unknown = dc_indices_new();
    for (guint i = 0; i < frame->n_edges; i++) {
        const guint link = frame->edges[i].link;
        g_auto(DcForm) form = {0};
        if (system->trials[link].status == DC_SIZE_UNFIXED)
            form = dc_frame_form(frame, &(DcTerm){.link = link, .coefficient = 1}, 1);
        if (form.n_terms == 0 || !dc_equations_add(equations, &form, 0))
            dc_indices_add(unknown, link);
    }
    return unknown;
}
