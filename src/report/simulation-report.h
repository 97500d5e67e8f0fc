/* A finished simulation, to be read or as JSON. @solution is the one that it was made from. */
#pragma once

#include "report/report.h"
#include "simulation/run.h"

/* The yield, @chain in detail unless that is DC_NONE, and a row for each closing link. */
void dc_report_simulation(GArray *report, const DcSimulation *simulation, const DcSolution *solution,
                          guint chain);

/* Its histogram, and the share of each link. */
void dc_report_simulated_chain(GArray *report, const DcSimulation *simulation, const DcSolution *solution,
                               guint index);

char *dc_simulation_json(const DcSimulation *simulation, const DcSolution *solution);
