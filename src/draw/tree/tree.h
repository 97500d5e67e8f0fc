/* The graph-tree: numbered states joined by straight sizes, curved design sizes and wavy allowances. */
#pragma once

#include "draw/scene/reveal.h"

/* @scheme is axial or diametral. @reveal may be NULL. */
DcScene *dc_draw_tree(const DcSolution *solution, DcScheme scheme, const DcReveal *reveal);
