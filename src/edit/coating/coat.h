/* Edits that follow from a coat's design. */
#pragma once

#include "edit/transaction/change.h"

/* Makes P_min..P_max the requirement on what is left of @coat. */
DcChange *dc_edit_apply_layer_design(const DcSolution *solution, const DcStep *coat, GError **error);

/* Replaces its list of worn parts by those in @text, or with NULL clears it. */
DcChange *dc_edit_set_worn_parts(const DcSolution *solution, const DcStep *coat, const char *text,
                                 GError **error);

/* The coat that a selection is about: itself, its layer's, the nearest on its surface, or else the first.
 * NULL if the plan has none. */
const DcStep *dc_coat_of_item(const DcPlan *plan, const DcItem *item);

/* The same for a cylinder that some step makes; or NULL. */
const DcSurface *dc_cylinder_of_item(const DcPlan *plan, const DcItem *item);
