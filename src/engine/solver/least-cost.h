/* Least-cost tolerance allocation, by Lagrange multipliers. */
#pragma once

#include "engine/solver/budget.h"

/* Sets the weight of each link of @budgets, an array of DcBudget, in proportion to the width at which Σ b/T
 * is least. The system's tolerances must be within the budgets. Links flagged in @fixed keep their width. */
void dc_weigh_by_least_cost(DcSystem *system, const GArray *budgets, const gboolean *fixed);
