/* Places a scheme's vertices as a tidy tree: each parent over its children, and subtrees as close as they go.
 */
#pragma once

#include "draw/scene/geometry.h"
#include "engine/graph/graph.h"

/* By vertex; those of other schemes are at the origin. Free with g_free(). */
DcPoint *dc_tree_layout(const DcGraph *graph, DcScheme scheme);
