/* What to do next, from the state of the plan. Private to tools/. */
#pragma once

#include "tools/tool.h"

const char *dc_board_hint(const DcBoard *board, const DcToolState *state);
