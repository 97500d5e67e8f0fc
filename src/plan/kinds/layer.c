/* What remains of a coat on the finished part, per side. */
#include "plan/read/values.h"

#define KEY "layer"

static void read_layer(DcMembers *members, DcRequirement *requirement)
{
    const char *id = dc_members_text(members, KEY, "");
    requirement->coat = g_hash_table_lookup(members->reader->steps, id);
    if (!requirement->coat)
        dc_members_fail(members, KEY, _("unknown id: there is no step “%s”"), id);
    else if (!dc_step_deposits(requirement->coat))
        dc_members_fail(members, KEY, _("step “%s” lays no coating"), id);
    else
        requirement->surfaces[0] = requirement->coat->surface;
    dc_read_required_size(members, &requirement->spec);
}

const DcRequirementTraits dc_layer_traits = {
    .name = KEY,
    .value_key = DC_KEY_SIZE,
    .label = N_("Layer"),
    .size_label = N_("Layer per side"),
    .name_labels = {N_("Coating step")},
    .read = read_layer,
};
