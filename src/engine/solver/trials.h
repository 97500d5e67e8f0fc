/* What an attempt assumes of each link. A class, a tolerance unit and a rounding step all depend on the
 * nominal that is being found, so attempts are repeated until what they find is what they assumed. */
#pragma once

#include "engine/solver/system.h"

/* One for each link, and a spare. A class starts with no width, so that it is met from its narrow side. */
DcTrial *dc_trials_new(const DcGraph *graph);

/* Each returns whether it changed an assumption. */

/* Looks classes and tolerance units up at the nominals found. */
gboolean dc_trials_look_up(const DcGraph *graph, DcTrial *trials);

/* Marks as lost the classes that have no nominal, or that the standard lacks at theirs. */
gboolean dc_trials_lose_unfixed(const DcGraph *graph, DcTrial *trials);
gboolean dc_trials_lose_undefined(const DcGraph *graph, DcTrial *trials);

/* Makes room where a size could not be rounded to the quantum: by narrower open tolerances, and by margins.
 */
gboolean dc_trials_trim(const DcSystem *system);

/* Keeps a class's nominal in the size range of @nominal. Returns FALSE if the class is not defined there. */
gboolean dc_trial_confine(const DcGraph *graph, guint link, DcTrial *trial, DcLength nominal);

/* Keeps a nominal that has no guard yet where it can be written: within 100 m, and where its class is
 * defined. */
void dc_trial_guard(const DcGraph *graph, guint link, DcTrial *trial);

gboolean dc_link_has_open_class(const DcLink *link);
