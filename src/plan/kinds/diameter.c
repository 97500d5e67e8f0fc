/* The diameter of a cylinder. */
#include "plan/read/values.h"

#define KEY "diameter"

static void read_diameter(DcMembers *members, DcRequirement *requirement)
{
    const DcSurface *surface = dc_read_surface_id(members, KEY, dc_members_node(members, KEY));
    if (surface && !dc_surface_is_cylinder(surface))
        dc_members_fail(members, KEY, _("“%s” is not a cylinder"), surface->id);
    requirement->surfaces[0] = surface;
    dc_read_required_size(members, &requirement->spec);
    dc_refuse_radius(members, &requirement->spec);
}

const DcRequirementTraits dc_diameter_traits = {
    .name = KEY,
    .n_surfaces = 1,
    .shapes = DC_SHAPE_CYLINDER,
    .value_key = DC_KEY_SIZE,
    .label = N_("Diameter"),
    .name_labels = {N_("Cylinder")},
    .read = read_diameter,
};
