#include "draw/part/outline.h"

#include <math.h>

/* Where no diameter is given, a wall is this many times thicker past a shoulder: enough to be seen. */
#define INVENTED_STEP 1.35
/* Of the outside, so that some wall is always drawn. */
#define WIDEST_BORE 0.97

static DcSlice *slice_at(const GArray *slices, guint index)
{
    return &g_array_index(slices, DcSlice, index);
}

/* How many of @faces lie left of @end, which is a face or a plane. */
static guint place_of(const GPtrArray *faces, const DcSurface *end)
{
    guint low = 0, high = faces->len;
    while (low < high) {
        const guint middle = (low + high) / 2;
        if (dc_surface_compare(g_ptr_array_index(faces, middle), end) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void lay_cylinders(const DcPlan *plan, const GPtrArray *faces, GArray *slices)
{
    for (const DcSurface *cylinder = plan->surfaces; cylinder < plan->surfaces + plan->n_surfaces;
         cylinder++) {
        if (!cylinder->from || !cylinder->to || cylinder->diameter == 0)
            continue;
        const guint a = place_of(faces, cylinder->from), b = place_of(faces, cylinder->to);
        for (guint i = MIN(a, b); i < MIN(MAX(a, b), slices->len); i++) {
            DcSlice *slice = slice_at(slices, i);
            /* Where two overlap, as a groove and its journal do, the one that removes more wins. */
            if (dc_surface_is_shaft(cylinder) &&
                (!slice->outer_cylinder || cylinder->diameter < slice->outer_cylinder->diameter)) {
                slice->outer_cylinder = cylinder;
                slice->outer = (double)cylinder->diameter;
            } else if (dc_surface_is_hole(cylinder) && (double)cylinder->diameter > slice->inner) {
                slice->inner_cylinder = cylinder;
                slice->inner = (double)cylinder->diameter;
            }
        }
    }
}

/* Going right, a left face steps the outline up and a right face steps it down, unless the bore takes the
 * step. */
static int rise_at(const GPtrArray *faces, const GArray *slices, guint face)
{
    const int rise = -dc_surface_outward(g_ptr_array_index(faces, face));
    return (slice_at(slices, face - 1)->inner - slice_at(slices, face)->inner) * rise > 0 ? 0 : rise;
}

static void invent_all(const GPtrArray *faces, GArray *slices)
{
    double level = 0, lowest = 0, highest = 0, bore = 0;
    for (guint i = 0; i < slices->len; i++) {
        level += i > 0 ? rise_at(faces, slices, i) : 0;
        slice_at(slices, i)->outer = level;
        lowest = fmin(lowest, level);
        highest = fmax(highest, level);
        bore = fmax(bore, slice_at(slices, i)->inner);
    }
    for (guint i = 0; i < slices->len; i++) {
        DcSlice *slice = slice_at(slices, i);
        slice->outer = bore + fmax(bore, 1) * (slice->outer - lowest + 1.5) / (highest - lowest + 1.5);
    }
}

static void invent_beside(DcSlice *slice, const DcSlice *known, int rise)
{
    const double wall = fmax(known->outer - slice->inner, known->outer / 8);
    const double factor = rise > 0 ? INVENTED_STEP : 1 / INVENTED_STEP;
    slice->outer = slice->inner + wall * (rise == 0 ? 1 : factor);
}

GArray *dc_outline(const DcPlan *plan, const GPtrArray *faces)
{
    GArray *slices = g_array_new(FALSE, TRUE, sizeof(DcSlice));
    g_array_set_size(slices, MAX(faces->len, 1) - 1);
    lay_cylinders(plan, faces, slices);

    guint known = 0;
    while (known < slices->len && !slice_at(slices, known)->outer_cylinder)
        known++;
    if (known == slices->len)
        invent_all(faces, slices);
    for (guint i = known; known < slices->len && i > 0; i--)
        invent_beside(slice_at(slices, i - 1), slice_at(slices, i), -rise_at(faces, slices, i));
    for (guint i = known + 1; i < slices->len; i++)
        if (!slice_at(slices, i)->outer_cylinder)
            invent_beside(slice_at(slices, i), slice_at(slices, i - 1), rise_at(faces, slices, i));

    double greatest = 0;
    for (guint i = 0; i < slices->len; i++)
        greatest = fmax(greatest, slice_at(slices, i)->outer);
    for (guint i = 0; i < slices->len; i++) {
        DcSlice *slice = slice_at(slices, i);
        slice->inner = fmin(slice->inner, WIDEST_BORE * slice->outer) / greatest;
        slice->outer /= greatest;
    }
    return slices;
}

typedef enum {
    UNPLANNED, /* no step makes it, so it is taken to be there */
    MADE,
    PENDING,
} Progress;

static Progress progress_of(const DcPlan *plan, const Progress *all, const DcSurface *surface)
{
    return surface ? all[surface - plan->surfaces] : UNPLANNED;
}

/* A slice takes its neighbour's radius where the step between them is not made. */
static void fill_from(const DcPlan *plan, const Progress *all, DcSlice *slice, const DcSlice *neighbour,
                      const DcSurface *face)
{
    const gboolean solid = progress_of(plan, all, face) == PENDING;
    const Progress outer = progress_of(plan, all, slice->outer_cylinder),
                   inner = progress_of(plan, all, slice->inner_cylinder);
    if (slice->outer < neighbour->outer && solid && outer != MADE) {
        slice->outer = neighbour->outer;
        slice->outer_cylinder = neighbour->outer_cylinder;
    }
    if (slice->inner > neighbour->inner && (inner == PENDING || (solid && inner != MADE))) {
        slice->inner = neighbour->inner;
        slice->inner_cylinder = neighbour->inner_cylinder;
    }
}

GArray *dc_outline_after(const DcPlan *plan, const GPtrArray *faces, guint n_steps)
{
    GArray *slices = dc_outline(plan, faces);
    g_autofree Progress *all = g_new0(Progress, plan->n_surfaces + 1);
    for (guint i = plan->n_steps; i-- > 0;)
        all[plan->steps[i].surface - plan->surfaces] = i < n_steps ? MADE : PENDING;
    for (guint i = 0; i < n_steps; i++)
        if (plan->steps[i].from)
            all[plan->steps[i].from - plan->surfaces] = MADE;
    for (guint i = 1; i < slices->len; i++)
        fill_from(plan, all, slice_at(slices, i), slice_at(slices, i - 1), g_ptr_array_index(faces, i));
    for (guint i = slices->len; i-- > 1;)
        fill_from(plan, all, slice_at(slices, i - 1), slice_at(slices, i), g_ptr_array_index(faces, i));
    for (guint i = 0; i < slices->len; i++)
        if (progress_of(plan, all, slice_at(slices, i)->inner_cylinder) == PENDING)
            slice_at(slices, i)->inner = 0;
    return slices;
}
