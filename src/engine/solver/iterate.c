/* The update step of the fixed-point iteration: corrects what is assumed of each link by what an iteration
 * found. */
#include "engine/solver/iterate.h"

#include "reference/iso286.h"

#include <math.h>

/* A size that has changed its range this often is oscillating across a boundary. */
#define MOST_LOOKUPS 4

/* The first size range starts at nothing, which is no size to make. */
#define LEAST_CLASS_NOMINAL (DC_MM / 10)

/* Past the standard the tolerance unit follows the size itself, so it has converged at this relative change.
 */
#define WEIGHT_PRECISION 1e-4

gboolean dc_link_has_open_class(const DcLink *link)
{
    return link->controlled.spec.zone == DC_ZONE_CLASS && !link->controlled.spec.nominal_known;
}

static DcLength usual_step(const DcGraph *graph, const DcLink *link, const DcIterate *iterate)
{
    const DcUnits units = graph->plan->units;
    if (iterate->open_tolerance)
        return dc_units_quantum(units);
    if (link->controlled.round > 0)
        return link->controlled.round;
    const DcLength coarsest = units == DC_UNITS_INCH ? DC_INCH / 100 : DC_MM;
    return dc_power_of_ten_within(MIN(dc_size_tolerance(iterate->size), coarsest), units);
}

static gboolean weighs_by_size(const DcGraph *graph, const DcIterate *iterate)
{
    return iterate->open_tolerance && graph->allocation == DC_ALLOCATION_EQUAL_GRADE;
}

DcIterate *dc_iterates_new(const DcGraph *graph)
{
    DcIterate *iterates = g_new0(DcIterate, graph->n_links + 1);
    for (guint i = 0; i < graph->n_links; i++) {
        const DcLink *link = &graph->links[i];
        const DcSizeSpec *spec = &link->controlled.spec;
        DcIterate *iterate = &iterates[i];
        iterate->status = dc_size_spec_is_complete(spec) ? DC_SIZE_GIVEN : DC_SIZE_FOUND;
        iterate->open_nominal = !spec->nominal_known;
        iterate->open_tolerance = spec->zone == DC_ZONE_OPEN;
        iterate->size = spec->zone == DC_ZONE_WIDTH ? dc_size_into_material(spec->size.upper, link->material)
                                                    : spec->size;
        iterate->size.nominal = spec->size.nominal;
        iterate->calculated = (double)spec->size.nominal;
        iterate->usual_step = usual_step(graph, link, iterate);
        iterate->weight = weighs_by_size(graph, iterate) ? dc_iso286_tolerance_unit(spec->size.nominal) : 1;
    }
    return iterates;
}

static void assume_class(const DcGraph *graph, guint link, DcIterate *iterate, DcSize size)
{
    iterate->class_at = size.nominal;
    iterate->size.upper = size.upper;
    iterate->size.lower = size.lower;
    iterate->usual_step = usual_step(graph, &graph->links[link], iterate);
}

gboolean dc_iterate_confine(const DcGraph *graph, guint link, DcIterate *iterate, DcLength nominal)
{
    const DcIsoClass iso = graph->links[link].controlled.spec.iso;
    DcSize size;
    if (!dc_iso286_size(iso, nominal, &size, NULL))
        return FALSE;
    assume_class(graph, link, iterate, size);
    iterate->box = dc_iso286_same_deviations(iso, nominal);
    iterate->confined = TRUE;
    return TRUE;
}

void dc_iterate_add_box(const DcGraph *graph, guint link, DcIterate *iterate)
{
    if (iterate->box.has_min)
        return;
    iterate->box = (DcLimits){.has_min = TRUE, .has_max = TRUE, .min = -DC_MAX_LENGTH, .max = DC_MAX_LENGTH};
    if (!dc_link_has_open_class(&graph->links[link]))
        return;
    const DcIsoClass iso = graph->links[link].controlled.spec.iso;
    const DcLimits lowest =
        dc_iso286_same_deviations(iso, dc_iso286_nearest_defined(iso, LEAST_CLASS_NOMINAL));
    iterate->box.min = MAX(lowest.min, LEAST_CLASS_NOMINAL);
    iterate->box.max = dc_iso286_nearest_defined(iso, DC_MAX_LENGTH);
}

static gboolean look_up_class(const DcGraph *graph, guint link, DcIterate *iterate)
{
    const DcIsoClass iso = graph->links[link].controlled.spec.iso;
    DcSize size = {0};
    dc_iso286_size(iso, dc_iso286_nearest_defined(iso, iterate->size.nominal), &size, NULL);
    if (iterate->confined || (size.upper == iterate->size.upper && size.lower == iterate->size.lower))
        return FALSE;
    if (++iterate->n_lookups > MOST_LOOKUPS)
        return dc_iterate_confine(graph, link, iterate, MIN(size.nominal, iterate->class_at));
    assume_class(graph, link, iterate, size);
    return TRUE;
}

/* How far the printed nominal lies above the least size. */
static DcLength nominal_above_least(DcMaterial material, DcLength tolerance)
{
    switch (material) {
    case DC_MATERIAL_AT_MAX:
        return tolerance;
    case DC_MATERIAL_AT_MIN:
        return 0;
    case DC_MATERIAL_NEITHER:
        break;
    }
    return tolerance / 2;
}

static gboolean look_up_weight(const DcLink *link, DcIterate *iterate)
{
    /* The size range is that of the nominal as it will be printed. */
    const DcLength tolerance = iterate->open_nominal ? dc_size_tolerance(iterate->size) : 0;
    const DcLength shift = nominal_above_least(link->material, tolerance);
    const double weight = dc_iso286_tolerance_unit(iterate->size.nominal + shift);
    if (fabs(weight - iterate->weight) < WEIGHT_PRECISION * weight || ++iterate->n_lookups > MOST_LOOKUPS)
        return FALSE;
    iterate->weight = weight;
    return TRUE;
}

gboolean dc_iterates_look_up(const DcGraph *graph, DcIterate *iterates)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < graph->n_links; i++) {
        if (iterates[i].status != DC_SIZE_FOUND)
            continue;
        if (dc_link_has_open_class(&graph->links[i]))
            changed |= look_up_class(graph, i, &iterates[i]);
        else if (weighs_by_size(graph, &iterates[i]))
            changed |= look_up_weight(&graph->links[i], &iterates[i]);
    }
    return changed;
}

gboolean dc_iterates_exclude_unfixed(const DcGraph *graph, DcIterate *iterates)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < graph->n_links; i++)
        if (iterates[i].status == DC_SIZE_UNFIXED && !iterates[i].excluded &&
            dc_link_has_open_class(&graph->links[i]))
            changed = iterates[i].excluded = TRUE;
    return changed;
}

gboolean dc_iterates_exclude_undefined(const DcGraph *graph, DcIterate *iterates)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < graph->n_links; i++) {
        DcSize size;
        if (iterates[i].status == DC_SIZE_FOUND && dc_link_has_open_class(&graph->links[i]) &&
            !dc_iso286_size(graph->links[i].controlled.spec.iso, iterates[i].size.nominal, &size, NULL)) {
            iterates[i].status = DC_SIZE_NO_CLASS;
            changed = iterates[i].excluded = TRUE;
        }
    }
    return changed;
}

gboolean dc_iterates_trim(const DcSystem *system)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < system->graph->n_links; i++) {
        DcIterate *iterate = &system->iterates[i];
        const DcLength step = dc_system_tolerance_step(system, i);
        if (iterate->needs_margin) {
            iterate->margin += dc_units_quantum(system->graph->plan->units);
            changed = TRUE;
        }
        if (iterate->needs_trim && dc_size_tolerance(iterate->size) > step) {
            iterate->trim += step;
            changed = TRUE;
        }
    }
    return changed;
}
