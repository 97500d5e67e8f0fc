/* Cards and coatings as JSON. docs/command-line.md has the keys. */
#pragma once

#include "engine/solution.h"

char *dc_cards_json(const DcSolution *solution, gboolean kovan);

/* Of the coat @only, or of every coat if that is NULL. */
char *dc_coatings_json(const DcSolution *solution, const DcStep *only);
