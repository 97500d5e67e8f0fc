/* Reads the object in which a coat keeps its wear, its material and its heat. Private to plan/. */
#pragma once

#include "plan/read/members.h"

/* Gives @step its design, which has the defaults if the object is absent. */
void dc_read_coat_design(DcMembers *step_members, DcStep *step);
