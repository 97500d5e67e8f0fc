/* The iterate of the fixed-point iteration: what an iteration assumes of each link. A class, a tolerance
 * unit and a rounding step all depend on the nominal that is being found, so iterations are repeated until
 * they find what they assumed. */
#pragma once

#include "engine/solver/system.h"

/* The starting point: one for each link, and a spare. A class starts with no width, so that the iteration
 * approaches it from the feasible side. */
DcIterate *dc_iterates_new(const DcGraph *graph);

/* Each of the next four returns whether it changed an assumption. */

/* Looks classes and tolerance units up at the nominals found. */
gboolean dc_iterates_look_up(const DcGraph *graph, DcIterate *iterates);

/* Excludes the classes that have no nominal, or that the standard lacks at theirs. */
gboolean dc_iterates_exclude_unfixed(const DcGraph *graph, DcIterate *iterates);
gboolean dc_iterates_exclude_undefined(const DcGraph *graph, DcIterate *iterates);

/* Makes room where a size could not be rounded to the quantum: by narrower open tolerances, and by margins.
 */
gboolean dc_iterates_trim(const DcSystem *system);

/* Keeps a class's nominal in the size range of @nominal. Returns FALSE if the class is not defined there. */
gboolean dc_iterate_confine(const DcGraph *graph, guint link, DcIterate *iterate, DcLength nominal);

/* Keeps a nominal that has no box constraint yet where it can be written: within 100 m, and where its class
 * is defined. */
void dc_iterate_add_box(const DcGraph *graph, guint link, DcIterate *iterate);

/* As in "? h12": its deviations depend on a nominal that is yet to be found. */
gboolean dc_link_has_open_class(const DcLink *link);
