/* Finds the units that a table states in words, as in "All dimensions in inches" or "Допуски в мкм". Private
 * to import/. */
#pragma once

#include "import/links/columns.h"

/* Fills the table's stated units from its titles, comments and lone sentences. */
void dc_find_stated_units(DcLinkTable *table);
