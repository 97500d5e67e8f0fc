/* Turns a tolerance into a class of ISO 286. */
#pragma once

#include "edit/transaction/change.h"

gboolean dc_link_can_snap(const DcSolution *solution, guint link);

/* A size with a given nominal gets the widest class inside its limits; of those, the nearest to their middle.
 * One whose nominal is found gets the widest that lies into the material, and is found again. */
DcChange *dc_edit_snap_to_class(const DcSolution *solution, guint link, GError **error);
