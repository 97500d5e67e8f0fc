/* The unknowns of the fixed-point iteration: what is assumed of each link, and how an attempt corrects it. */
#include "engine/solver/trials.h"

#include "reference/iso286.h"

#include <math.h>

/* A size that has changed its range this often is swinging across a boundary. */
#define MOST_LOOKUPS 4

/* The first size range starts at nothing, which is no size to make. */
#define LEAST_GUARDED_CLASS (DC_MM / 10)

gboolean dc_link_has_open_class(const DcLink *link)
{
    return link->controlled.spec.zone == DC_ZONE_CLASS && !link->controlled.spec.nominal_known;
}

static DcLength usual_step(const DcGraph *graph, const DcLink *link, const DcTrial *trial)
{
    const DcUnits units = graph->plan->units;
    if (trial->open_tolerance)
        return dc_units_quantum(units);
    if (link->controlled.round > 0)
        return link->controlled.round;
    const DcLength coarsest = units == DC_UNITS_INCH ? DC_INCH / 100 : DC_MM;
    return dc_power_of_ten_within(MIN(dc_size_tolerance(trial->size), coarsest), units);
}

static gboolean weighs_by_size(const DcGraph *graph, const DcTrial *trial)
{
    return trial->open_tolerance && graph->allocation == DC_ALLOCATION_EQUAL_GRADE;
}

DcTrial *dc_trials_new(const DcGraph *graph)
{
    DcTrial *trials = g_new0(DcTrial, graph->n_links + 1);
    for (guint i = 0; i < graph->n_links; i++) {
        const DcLink *link = &graph->links[i];
        const DcSizeSpec *spec = &link->controlled.spec;
        DcTrial *trial = &trials[i];
        trial->status = dc_size_spec_is_complete(spec) ? DC_SIZE_GIVEN : DC_SIZE_FOUND;
        trial->open_nominal = !spec->nominal_known;
        trial->open_tolerance = spec->zone == DC_ZONE_OPEN;
        trial->size = spec->zone == DC_ZONE_WIDTH ? dc_size_into_material(spec->size.upper, link->material)
                                                  : spec->size;
        trial->size.nominal = spec->size.nominal;
        trial->calculated = (double)spec->size.nominal;
        trial->usual_step = usual_step(graph, link, trial);
        trial->weight = weighs_by_size(graph, trial) ? dc_iso286_tolerance_unit(spec->size.nominal) : 1;
    }
    return trials;
}

static void assume_class(const DcGraph *graph, guint link, DcTrial *trial, DcSize size)
{
    trial->class_at = size.nominal;
    trial->size.upper = size.upper;
    trial->size.lower = size.lower;
    trial->usual_step = usual_step(graph, &graph->links[link], trial);
}

gboolean dc_trial_confine(const DcGraph *graph, guint link, DcTrial *trial, DcLength nominal)
{
    const DcIsoClass iso = graph->links[link].controlled.spec.iso;
    DcSize size;
    if (!dc_iso286_size(iso, nominal, &size, NULL))
        return FALSE;
    assume_class(graph, link, trial, size);
    trial->guard = dc_iso286_same_deviations(iso, nominal);
    trial->confined = TRUE;
    return TRUE;
}

void dc_trial_guard(const DcGraph *graph, guint link, DcTrial *trial)
{
    if (trial->guard.has_min)
        return;
    trial->guard = (DcLimits){.has_min = TRUE, .has_max = TRUE, .min = -DC_MAX_LENGTH, .max = DC_MAX_LENGTH};
    if (!dc_link_has_open_class(&graph->links[link]))
        return;
    const DcIsoClass iso = graph->links[link].controlled.spec.iso;
    const DcLimits lowest =
        dc_iso286_same_deviations(iso, dc_iso286_nearest_defined(iso, LEAST_GUARDED_CLASS));
    trial->guard.min = MAX(lowest.min, LEAST_GUARDED_CLASS);
    trial->guard.max = dc_iso286_nearest_defined(iso, DC_MAX_LENGTH);
}

static gboolean look_up_class(const DcGraph *graph, guint link, DcTrial *trial)
{
    const DcIsoClass iso = graph->links[link].controlled.spec.iso;
    DcSize size = {0};
    dc_iso286_size(iso, dc_iso286_nearest_defined(iso, trial->size.nominal), &size, NULL);
    if (trial->confined || (size.upper == trial->size.upper && size.lower == trial->size.lower))
        return FALSE;
    if (++trial->n_lookups > MOST_LOOKUPS)
        return dc_trial_confine(graph, link, trial, MIN(size.nominal, trial->class_at));
    assume_class(graph, link, trial, size);
    return TRUE;
}

static gboolean look_up_weight(const DcLink *link, DcTrial *trial)
{
    /* The size range is that of the nominal as it will be printed. */
    const DcLength tolerance = trial->open_nominal ? dc_size_tolerance(trial->size) : 0;
    const DcLength shift = link->material == DC_MATERIAL_AT_MAX   ? tolerance
                           : link->material == DC_MATERIAL_AT_MIN ? 0
                                                                  : tolerance / 2;
    const double weight = dc_iso286_tolerance_unit(trial->size.nominal + shift);
    /* Past the standard the unit follows the size itself, and need not be chased to the last digit. */
    if (fabs(weight - trial->weight) < 1e-4 * weight || ++trial->n_lookups > MOST_LOOKUPS)
        return FALSE;
    trial->weight = weight;
    return TRUE;
}

gboolean dc_trials_look_up(const DcGraph *graph, DcTrial *trials)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < graph->n_links; i++) {
        if (trials[i].status != DC_SIZE_FOUND)
            continue;
        if (dc_link_has_open_class(&graph->links[i]))
            changed |= look_up_class(graph, i, &trials[i]);
        else if (weighs_by_size(graph, &trials[i]))
            changed |= look_up_weight(&graph->links[i], &trials[i]);
    }
    return changed;
}

gboolean dc_trials_lose_unfixed(const DcGraph *graph, DcTrial *trials)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < graph->n_links; i++)
        if (trials[i].status == DC_SIZE_UNFIXED && !trials[i].lost &&
            dc_link_has_open_class(&graph->links[i]))
            changed = trials[i].lost = TRUE;
    return changed;
}

gboolean dc_trials_lose_undefined(const DcGraph *graph, DcTrial *trials)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < graph->n_links; i++) {
        DcSize size;
        if (trials[i].status == DC_SIZE_FOUND && dc_link_has_open_class(&graph->links[i]) &&
            !dc_iso286_size(graph->links[i].controlled.spec.iso, trials[i].size.nominal, &size, NULL)) {
            trials[i].status = DC_SIZE_NO_CLASS;
            changed = trials[i].lost = TRUE;
        }
    }
    return changed;
}

gboolean dc_trials_trim(const DcSystem *system)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < system->graph->n_links; i++) {
        DcTrial *trial = &system->trials[i];
        const DcLength step = dc_system_tolerance_step(system, i);
        if (trial->crowding) {
            trial->margin += dc_units_quantum(system->graph->plan->units);
            changed = TRUE;
        }
        if (trial->cramped && dc_size_tolerance(trial->size) > step) {
            trial->trim += step;
            changed = TRUE;
        }
    }
    return changed;
}
