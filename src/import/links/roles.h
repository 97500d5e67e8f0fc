/* Settles from a column's cells what its heading leaves open. Private to import/. */
#pragma once

#include "import/links/columns.h"

/* Afterwards each role has one column at most, but for notes, chains' signs and unused columns. */
void dc_roles_settle(DcLinkTable *table);

/* Whether @column has only plus, minus and closing in it, as words, signs or ±1, and some of them no number.
 */
gboolean dc_roles_are_unit_signs(const DcLinkTable *table, guint column);

/* Whether @column has tolerances, and cannot be taken for signs: all are under 1, or one has ± or is a class.
 */
gboolean dc_roles_look_like_tolerances(const DcLinkTable *table, guint column);
