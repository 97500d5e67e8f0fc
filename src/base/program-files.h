/* Finds the files that are installed with the program. */
#pragma once

#include "base/base.h"

/* The folder that has @marker in it, of two beside the program's own: @built in a build tree, or @installed
 * under its prefix, wherever that has been moved. NULL if neither has; the caller frees it. */
char *dc_find_beside_program(const char *built, const char *installed, const char *marker);
