/* A surface as the blank has it: forged, cast, or rolled and sawn. */
#include "plan/kinds/step-kind.h"

const DcStepKind dc_form_kind = {
    .name = "form",
    .effect = DC_EFFECT_SHAPES,
    .row_key = DC_KEY_METHOD,
    .label = N_("Form"),
    .role = N_("form %s"),
    .role_from = N_("form %s from %s"),
};
