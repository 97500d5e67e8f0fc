/* Keeps a simulation of the solution that is on show, run off the main thread.
 *
 * Signals: "progress" while it runs, and "settled" when it has finished or stopped. */
#pragma once

#include "simulation/run.h"

#include <gio/gio.h>

#define DC_TYPE_SIMULATOR (dc_simulator_get_type())
G_DECLARE_FINAL_TYPE(DcSimulator, dc_simulator, DC, SIMULATOR, GObject)

/* Starts a run, unless the last one was of this plan and as many parts. */
void dc_simulator_want(DcSimulator *self, const DcSolution *solution, guint64 n_parts);
void dc_simulator_stop(DcSimulator *self);

/* So that the next wish starts a run whatever the last was. */
void dc_simulator_forget(DcSimulator *self);

gboolean dc_simulator_is_running(DcSimulator *self);
double dc_simulator_progress(DcSimulator *self);

/* NULL while it runs or after a stop; or else with the reason in @refusal. */
const DcSimulation *dc_simulator_result(DcSimulator *self, const char **refusal);
