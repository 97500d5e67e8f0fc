/* The places of graph-tree vertices that the user has dragged. Each is kept under "tree" in the step,
 * operation or plan that makes the vertex, so it follows that item when it is renamed or moved. */
#pragma once

#include "edit/transaction/change.h"

#define DC_TREE_KEY "tree"

/* FALSE if it has not been dragged. */
gboolean dc_vertex_place(const DcGraph *graph, guint vertex, double *x, double *y);

DcChange *dc_edit_place_vertex(const DcSolution *solution, guint vertex, double x, double y, GError **error);

/* Hands every vertex back to the automatic layout. */
DcChange *dc_edit_tidy_tree(const DcPlan *plan, GError **error);
gboolean dc_plan_has_vertex_places(const DcPlan *plan);
