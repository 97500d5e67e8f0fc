/* Sequential rounding on a lattice, for a block whose chains are paths in one tree (parallel-linked
 * chains).
 *
 * The values that a row can take with every nominal on its step are a residue class, which lattice.h
 * finds. Each row in turn takes the one nearest to its target. Rows with fine steps go first: a row is
 * then never rounded by more than the coarsest step of its own links. If no value is in range, the links
 * of a minimum cut get a finer step. */
#include "engine/solver/rounding/lattice.h"
#include "engine/solver/rounding/rounding.h"

#include <math.h>

/* Positions are in half nanometres, which makes a radius whole. */
#define TICKS 2.0

/* The noise of a double: in a number of ticks, and in a sum of two factors that should cancel. */
#define TICK_NOISE 1e-6
#define FACTOR_NOISE 1e-9

/* A row's form is factor × (position of @to − position of @from). The origin is the last vertex. */
typedef struct {
    DcBlockRow *row;
    guint from;
    guint to;
    double factor;
    double width; /* of the row's interval; infinite if it has only one bound */
} Chord;

static gboolean is_whole(double value)
{
    return fabs(value - round(value)) < TICK_NOISE;
}

static gboolean find_chord(const DcRounding *self, DcBlockRow *row, Chord *chord)
{
    const DcFormTerm *terms = row->form.terms;
    const gboolean pair = row->form.n_terms == 2 && fabs(terms[0].factor + terms[1].factor) < FACTOR_NOISE;
    if (!pair && row->form.n_terms != 1)
        return FALSE;
    const DcRow *source = &self->system->rows[row->row];
    const DcRange interval = dc_row_interval(source);
    *chord = (Chord){.row = row,
                     .from = pair ? terms[1].variable : self->size,
                     .to = terms[0].variable,
                     .factor = terms[0].factor,
                     .width = interval.high - interval.low};
    return TRUE;
}

/* Among equal steps the narrowest interval goes first, while it has the most choice. */
static int compare_chords(gconstpointer first, gconstpointer second)
{
    const Chord *a = first, *b = second;
    const int by_step = DC_COMPARE(a->row->coarsest / fabs(a->factor), b->row->coarsest / fabs(b->factor));
    const int by_width = DC_COMPARE(a->width, b->width);
    if (by_step)
        return by_step;
    return by_width ? by_width : DC_COMPARE(a->row, b->row);
}

/* 0 if the step is no whole number of ticks, as may be with a coat's growth. */
static gint64 modulus_at(const DcRounding *self, guint variable, DcLength step)
{
    const double modulus = fabs(self->coordinates->edges[variable].scale) * TICKS * (double)step;
    return is_whole(modulus) ? llround(modulus) : 0;
}

static gint64 modulus_of(const DcRounding *self, guint variable)
{
    return modulus_at(self, variable, self->system->iterates[self->coordinates->edges[variable].link].step);
}

/* Every step down to the quantum is a multiple of their greatest common divisor. */
static DcLength finest_step(const DcRounding *self, guint variable)
{
    const DcLength step = self->system->iterates[self->coordinates->edges[variable].link].step;
    return modulus_at(self, variable, 1)
               ? 1
               : dc_length_gcd(step, dc_units_quantum(self->system->graph->plan->units));
}

/* Returns FALSE when the links between the chord's ends are as fine as they can be. */
static gboolean refine_cut(DcRounding *self, DcLattice *lattice, DcLatticeEdge *edges, const Chord *chord)
{
    gint64 bottleneck = 0;
    g_autoptr(GArray) cut = dc_lattice_cut(lattice, chord->from, chord->to, &bottleneck);
    gboolean refined = FALSE;
    for (guint i = 0; i < cut->len; i++) {
        const guint variable = dc_index(cut, i), link = self->coordinates->edges[variable].link;
        while (edges[variable].modulus >= bottleneck &&
               self->system->iterates[link].step > finest_step(self, variable)) {
            dc_rounding_refine(self, chord->row, link);
            edges[variable].modulus = modulus_of(self, variable);
            refined = TRUE;
        }
    }
    dc_lattice_reload(lattice);
    return refined;
}

static double round_chord(DcRounding *self, DcLattice *lattice, DcLatticeEdge *edges, const Chord *chord)
{
    const DcRange range = dc_rounding_aim(self, chord->row);
    const double tick = chord->factor / TICKS;
    double value = 0;
    DcCongruence distances;
    do
        distances = dc_lattice_distances(lattice, chord->from, chord->to);
    while (!dc_rounding_pick(self, chord->row, range, tick * (double)distances.residue,
                             fabs(tick) * (double)distances.modulus, &value) &&
           refine_cut(self, lattice, edges, chord));
    dc_lattice_tie(lattice, chord->from, chord->to, dc_length_round(value / tick));
    dc_programme_fix(self->programme, chord->row->row, value + chord->row->earlier);
    return value;
}

gboolean dc_round_on_lattice(DcRounding *self)
{
    g_autofree DcLatticeEdge *edges = g_new0(DcLatticeEdge, self->size + 1);
    g_autoptr(GArray) chords = g_array_sized_new(FALSE, FALSE, sizeof(Chord), self->size);
    for (guint i = 0; i < self->size; i++) {
        const DcTreeEdge *edge = &self->coordinates->edges[i];
        Chord chord;
        if (modulus_at(self, i, finest_step(self, i)) == 0 || !find_chord(self, &self->rows[i], &chord))
            return FALSE;
        g_array_append_val(chords, chord);
        edges[i] = (DcLatticeEdge){.from = edge->parent == DC_NONE ? self->size : edge->parent,
                                   .to = i,
                                   .modulus = modulus_of(self, i)};
    }
    g_autoptr(DcLattice) lattice = dc_lattice_new(edges, self->size);
    if (!lattice)
        return FALSE;

    g_array_sort(chords, compare_chords);
    g_autofree double *values = g_new0(double, self->size + 1);
    for (guint i = 0; i < self->size; i++) {
        const Chord *chord = &g_array_index(chords, Chord, i);
        values[chord->row - self->rows] = round_chord(self, lattice, edges, chord);
    }
    g_autofree double *nominals = dc_rounding_solve(self, values);
    for (guint i = 0; i < self->size; i++)
        self->system->iterates[self->coordinates->edges[i].link].size.nominal = dc_length_round(nominals[i]);
    return TRUE;
}
