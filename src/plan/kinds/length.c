/* The distance between two faces. */
#include "plan/read/values.h"

#define KEY "length"

static void read_length(DcMembers *members, DcRequirement *requirement)
{
    const DcSurface **pair = requirement->surfaces;
    if (!dc_read_surface_pair(members, KEY, pair))
        return;
    for (guint i = 0; i < 2; i++)
        if (!dc_surface_is_axial(pair[i]))
            dc_members_fail(members, KEY, _("“%s” is not a face or a plane"), pair[i]->id);
    if (pair[0]->at == pair[1]->at)
        dc_members_fail(members, KEY, _("“%s” and “%s” have the same “at”, so the size has no direction"),
                        pair[0]->id, pair[1]->id);
    if (pair[0]->at > pair[1]->at) {
        const DcSurface *left = pair[1];
        pair[1] = pair[0];
        pair[0] = left;
    }
    dc_read_required_size(members, &requirement->spec);
}

const DcRequirementTraits dc_length_traits = {
    .name = KEY,
    .n_surfaces = 2,
    .shapes = DC_SHAPE_FACE,
    .value_key = DC_KEY_SIZE,
    .label = N_("Length"),
    .name_labels = {N_("From face"), N_("To face")},
    .read = read_length,
};
