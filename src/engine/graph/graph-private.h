/* The parts of dc_graph_new(), in order. */
#pragma once

#include "engine/graph/graph.h"

void dc_graph_grow_tree(DcGraph *self);
void dc_graph_number_vertices(DcGraph *self);
/* Stops and returns FALSE once the chains have more than @most_terms links in all. */
gboolean dc_graph_close_chains(DcGraph *self, gsize most_terms);

/* "Z(A1.1)", kept for as long as the graph. */
const char *dc_graph_name(DcGraph *self, const char *function, const char *id);
