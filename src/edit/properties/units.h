/* Converts a plan between millimetres and inches. */
#pragma once

#include "edit/transaction/change.h"

/* Each figure becomes the shortest decimal within 0.000005 in of it, so that a plan converts back to the
 * figures that it had. If that would change any chain's verdict, every figure is converted exactly instead.
 */
DcChange *dc_edit_convert_units(DcPlan *plan, DcUnits units, GError **error);
