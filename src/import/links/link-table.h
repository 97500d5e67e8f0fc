/* Free chains from a spreadsheet's rows. docs/link-tables.md says how they are read. */
#pragma once

#include "import/links/header.h"
#include "plan/plan.h"

/* Sizes with no unit of their own, of their row or of their column are in @units. Errors name the line and
 * the column. Whatever was left out or assumed is among the plan's remarks. */
DcPlan *dc_link_table_plan(const DcLinkTable *table, DcUnits units, GError **error);
