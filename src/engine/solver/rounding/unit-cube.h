/* The unit cube test: rounds many nominals at once, where sequential rounding has violated a limit. */
#pragma once

#include "engine/solver/system.h"

/* Gives a fine step to each of @iterates that rows connect to a violated row of @system. With @tighten, the
 * next system tightens its bounds so that rounding to that step is safe. */
void dc_ask_for_unit_cube(const DcSystem *system, DcIterate *iterates, DcLength fine_step, gboolean tighten);

/* Rounds the calculated nominals of the links that have a fine step. */
void dc_round_by_unit_cube(DcSystem *system);
