/* The readers of a plan's lists, in the order in which they run: each names items of those before it. Private
 * to plan/. */
#pragma once

#include "plan/read/fields.h"

void dc_read_surfaces(DcFields *top);
void dc_read_operations(DcFields *top);
void dc_read_requirements(DcFields *top);
void dc_read_free_chains(DcFields *top);
