/* The readers of a plan's lists, in the order in which they run: each names items of those before it. Private
 * to plan/. */
#pragma once

#include "plan/read/members.h"

void dc_read_surfaces(DcMembers *top);
void dc_read_operations(DcMembers *top);
void dc_read_requirements(DcMembers *top);
void dc_read_free_chains(DcMembers *top);
