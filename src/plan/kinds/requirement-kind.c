#include "plan/kinds/requirement-kind.h"

#include "plan/read/values.h"

static const char *own_key(const DcRequirement *requirement)
{
    return dc_requirement_traits(requirement->kind)->name;
}

static gboolean read_pair(DcFields *fields, const char *key, const DcSurface **pair)
{
    JsonNode *node = dc_fields_node(fields, key);
    if (!JSON_NODE_HOLDS_ARRAY(node) || json_array_get_length(json_node_get_array(node)) != 2) {
        dc_fields_fail(fields, key, _("a list of two surfaces is needed"));
        return FALSE;
    }
    for (guint i = 0; i < 2; i++)
        pair[i] = dc_read_surface_id(fields, key, json_array_get_element(json_node_get_array(node), i));
    if (pair[0] && pair[0] == pair[1])
        dc_fields_fail(fields, key, _("it names “%s” twice"), pair[0]->id);
    return pair[0] && pair[1];
}

static void read_length(DcFields *fields, DcRequirement *requirement)
{
    const DcSurface **pair = requirement->surfaces;
    if (!read_pair(fields, own_key(requirement), pair))
        return;
    for (guint i = 0; i < 2; i++)
        if (!dc_surface_is_axial(pair[i]))
            dc_fields_fail(fields, own_key(requirement), _("“%s” is not a face or a plane"), pair[i]->id);
    if (pair[0]->at == pair[1]->at)
        dc_fields_fail(fields, own_key(requirement),
                       _("“%s” and “%s” have the same “at”, so the size has no direction"), pair[0]->id,
                       pair[1]->id);
    if (pair[0]->at > pair[1]->at) {
        const DcSurface *left = pair[1];
        pair[1] = pair[0];
        pair[0] = left;
    }
    dc_read_required_size(fields, &requirement->spec);
}

static void read_diameter(DcFields *fields, DcRequirement *requirement)
{
    const DcSurface *surface =
        dc_read_surface_id(fields, own_key(requirement), dc_fields_node(fields, own_key(requirement)));
    if (surface && !dc_surface_is_cylinder(surface))
        dc_fields_fail(fields, own_key(requirement), _("“%s” is not a cylinder"), surface->id);
    requirement->surfaces[0] = surface;
    dc_read_required_size(fields, &requirement->spec);
    dc_refuse_radius(fields, &requirement->spec);
}

static void read_runout(DcFields *fields, DcRequirement *requirement)
{
    if (!read_pair(fields, own_key(requirement), requirement->surfaces))
        return;
    for (guint i = 0; i < 2; i++)
        if (dc_surface_is_axial(requirement->surfaces[i]))
            dc_fields_fail(fields, own_key(requirement), _("“%s” is not a cylinder or centres"),
                           requirement->surfaces[i]->id);
    dc_fields_require(fields, dc_key(DC_KEY_MAX_RUNOUT));
    requirement->spec = (DcSizeSpec){.nominal_known = TRUE,
                                     .field = DC_FIELD_AT_MOST,
                                     .size.nominal = dc_fields_length(fields, dc_key(DC_KEY_MAX_RUNOUT))};
}

static void read_layer(DcFields *fields, DcRequirement *requirement)
{
    const char *id = dc_fields_text(fields, own_key(requirement), "");
    requirement->coat = g_hash_table_lookup(fields->reader->steps, id);
    if (!requirement->coat)
        dc_fields_fail(fields, own_key(requirement), _("unknown id: there is no step “%s”"), id);
    else if (!dc_step_deposits(requirement->coat))
        dc_fields_fail(fields, own_key(requirement), _("step “%s” lays no coating"), id);
    else
        requirement->surfaces[0] = requirement->coat->surface;
    dc_read_required_size(fields, &requirement->spec);
}

static const DcRequirementTraits length = {
    .name = "length",
    .n_surfaces = 2,
    .shapes = DC_SHAPE_FACE,
    .value_key = DC_KEY_SIZE,
    .label = N_("Length"),
    .name_labels = {N_("From face"), N_("To face")},
    .read = read_length,
};

static const DcRequirementTraits diameter = {
    .name = "diameter",
    .n_surfaces = 1,
    .shapes = DC_SHAPE_CYLINDER,
    .value_key = DC_KEY_SIZE,
    .label = N_("Diameter"),
    .name_labels = {N_("Cylinder")},
    .read = read_diameter,
};

static const DcRequirementTraits runout = {
    .name = "runout",
    .n_surfaces = 2,
    .shapes = DC_SHAPE_CYLINDER | DC_SHAPE_AXIS,
    .value_key = DC_KEY_MAX_RUNOUT,
    .label = N_("Runout"),
    /* Translators: the two surfaces of a runout: “runout of A relative to B”. */
    .name_labels = {N_("Of"), N_("Relative to")},
    .read = read_runout,
};

static const DcRequirementTraits layer = {
    .name = "layer",
    .value_key = DC_KEY_SIZE,
    .label = N_("Layer"),
    .size_label = N_("Layer per side"),
    .name_labels = {N_("Coating step")},
    .read = read_layer,
};

const DcRequirementTraits *dc_requirement_traits(DcRequirementKind kind)
{
    switch (kind) {
    case DC_REQUIREMENT_LENGTH:
        return &length;
    case DC_REQUIREMENT_DIAMETER:
        return &diameter;
    case DC_REQUIREMENT_RUNOUT:
        return &runout;
    case DC_REQUIREMENT_LAYER:
        return &layer;
    case DC_N_REQUIREMENT_KINDS:
        break;
    }
    g_assert_not_reached();
}
