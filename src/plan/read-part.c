/* Reads what the designer gives: surfaces and requirements. */
#include "plan/read-items.h"

static void read_surface(DcFields *fields, DcSurface *surface)
{
    surface->id = dc_read_id(fields, fields->reader->surfaces, NULL, surface, TRUE);
    dc_fields_require(fields, "kind");
    surface->kind = dc_fields_choice(fields, "kind", dc_surface_kind_names, DC_SURFACE_CENTRES);
    if (dc_surface_is_axial(surface) && dc_fields_require(fields, "at"))
        surface->at = dc_fields_position(fields, "at");
    if (dc_surface_is_cylinder(surface))
        surface->diameter = dc_fields_length(fields, "diameter");
    surface->ra = dc_fields_length(fields, "ra");
}

void dc_read_surfaces(DcFields *top)
{
    DcPlan *plan = top->reader->plan;
    JsonArray *list = dc_fields_list(top, "surfaces", &plan->n_surfaces);
    plan->surfaces = g_new0(DcSurface, plan->n_surfaces + 1);
    g_autofree DcFields *fields = g_new(DcFields, plan->n_surfaces);
    for (guint i = 0; i < plan->n_surfaces; i++) {
        fields[i] = dc_fields_of_item(top->reader, DC_ITEM_SURFACE, list, i);
        read_surface(&fields[i], &plan->surfaces[i]);
    }
    /* A cylinder may be listed before its faces. */
    for (guint i = 0; i < plan->n_surfaces && !top->reader->error; i++) {
        if (dc_surface_is_cylinder(&plan->surfaces[i])) {
            plan->surfaces[i].from = dc_read_face(&fields[i], "from");
            plan->surfaces[i].to = dc_read_face(&fields[i], "to");
        }
        dc_fields_finish(&fields[i]);
    }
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
    if (!read_pair(fields, "length", pair))
        return;
    for (guint i = 0; i < 2; i++)
        if (!dc_surface_is_axial(pair[i]))
            dc_fields_fail(fields, "length", _("“%s” is not a face or a plane"), pair[i]->id);
    if (pair[0]->at == pair[1]->at)
        dc_fields_fail(fields, "length", _("“%s” and “%s” have the same “at”, so the size has no direction"),
                       pair[0]->id, pair[1]->id);
    if (pair[0]->at > pair[1]->at) {
        const DcSurface *left = pair[1];
        pair[1] = pair[0];
        pair[0] = left;
    }
}

static void read_diameter(DcFields *fields, DcRequirement *requirement)
{
    const DcSurface *surface = dc_read_surface_id(fields, "diameter", dc_fields_node(fields, "diameter"));
    if (surface && !dc_surface_is_cylinder(surface))
        dc_fields_fail(fields, "diameter", _("“%s” is not a cylinder"), surface->id);
    requirement->surfaces[0] = surface;
}

static void read_runout(DcFields *fields, DcRequirement *requirement)
{
    if (!read_pair(fields, "runout", requirement->surfaces))
        return;
    for (guint i = 0; i < 2; i++)
        if (dc_surface_is_axial(requirement->surfaces[i]))
            dc_fields_fail(fields, "runout", _("“%s” is not a cylinder or centres"),
                           requirement->surfaces[i]->id);
    dc_fields_require(fields, "max");
    requirement->spec = (DcSizeSpec){
        .nominal_known = TRUE, .field = DC_FIELD_AT_MOST, .size.nominal = dc_fields_length(fields, "max")};
}

static void read_layer(DcFields *fields, DcRequirement *requirement)
{
    const char *id = dc_fields_text(fields, "layer", "");
    requirement->coat = g_hash_table_lookup(fields->reader->steps, id);
    if (!requirement->coat)
        dc_fields_fail(fields, "layer", _("unknown id: there is no step “%s”"), id);
    else if (requirement->coat->action != DC_ACTION_COAT)
        dc_fields_fail(fields, "layer", _("step “%s” lays no coating"), id);
    else
        requirement->surfaces[0] = requirement->coat->surface;
}

static void read_requirement(DcFields *fields, DcRequirement *requirement)
{
    static void (*const readers[])(DcFields *, DcRequirement *) = {
        [DC_REQUIREMENT_LENGTH] = read_length,
        [DC_REQUIREMENT_DIAMETER] = read_diameter,
        [DC_REQUIREMENT_RUNOUT] = read_runout,
        [DC_REQUIREMENT_LAYER] = read_layer,
    };
    requirement->kind = dc_fields_one_of(fields, dc_requirement_kind_names);
    if (fields->reader->error)
        return;
    readers[requirement->kind](fields, requirement);
    if (requirement->kind != DC_REQUIREMENT_RUNOUT)
        dc_read_required_size(fields, &requirement->spec);
    if (requirement->kind == DC_REQUIREMENT_DIAMETER)
        dc_refuse_radius(fields, &requirement->spec);
    if (dc_size_max(requirement->spec.size) < 0)
        dc_fields_fail(fields, "size", _("it cannot be negative"));
    dc_fields_finish(fields);
}

void dc_read_requirements(DcFields *top)
{
    DcReader *reader = top->reader;
    DcPlan *plan = reader->plan;
    JsonArray *list = dc_fields_list(top, "requirements", &plan->n_requirements);
    plan->requirements = g_new0(DcRequirement, plan->n_requirements + 1);
    for (guint i = 0; i < plan->n_requirements && !reader->error; i++) {
        DcFields fields = dc_fields_of_item(reader, DC_ITEM_REQUIREMENT, list, i);
        plan->requirements[i].id = dc_read_id(&fields, reader->closing, NULL, &plan->requirements[i], TRUE);
        read_requirement(&fields, &plan->requirements[i]);
    }
}
