/* The commands that draw are in a module, since loading Pango and Cairo takes longer than solving most plans.
 */
#pragma once

#include "cli/command.h"

/* Loads the module, and runs its dc_command_NAME(). It has its own copy of the core, and shares no state with
 * the program but the locale. */
DcExit dc_command_in_module(const DcCommand *self, GStrv words);
