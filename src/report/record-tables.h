/* The shop's rows as tables to be read. */
#pragma once

#include "plan/plan.h"
#include "report/table.h"

/* One whole table. An estimate has a "~" before it, and a figure of the shop's own a "*" after it. */
DcTable *dc_records_table(DcRecordKind kind);

/* Each figure that @plan takes from a table, once, with its source and the steps that use it. */
DcTable *dc_borrowed_table(const DcPlan *plan);

/* Whether any of those is an estimate. */
gboolean dc_plan_has_estimates(const DcPlan *plan);
