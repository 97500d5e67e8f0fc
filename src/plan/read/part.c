/* Reads what the designer gives: surfaces and requirements. */
#include "plan/read/items.h"

#include "plan/read/values.h"

static void read_surface(DcFields *fields, DcSurface *surface)
{
    surface->id = dc_read_id(fields, fields->reader->surfaces, NULL, surface, TRUE);
    const char *names[DC_N_SURFACE_KINDS + 1] = {NULL};
    for (DcSurfaceKind kind = 0; kind < DC_N_SURFACE_KINDS; kind++)
        names[kind] = dc_surface_traits(kind)->name;
    dc_fields_require(fields, dc_key(DC_KEY_KIND));
    surface->kind = dc_fields_choice(fields, dc_key(DC_KEY_KIND), names, DC_SURFACE_CENTRES);
    dc_read_plain_keys(fields, NULL);
}

void dc_read_surfaces(DcFields *top)
{
    DcPlan *plan = top->reader->plan;
    JsonArray *list = dc_fields_list(top, dc_key(DC_KEY_SURFACES), &plan->n_surfaces);
    plan->surfaces = g_new0(DcSurface, plan->n_surfaces + 1);
    g_autofree DcFields *fields = g_new(DcFields, plan->n_surfaces);
    for (guint i = 0; i < plan->n_surfaces; i++) {
        fields[i] = dc_fields_of_item(top->reader, dc_key_owner(plan, DC_ITEM_SURFACE, i), list, i);
        read_surface(&fields[i], &plan->surfaces[i]);
    }
    /* A cylinder may be listed before its faces. */
    for (guint i = 0; i < plan->n_surfaces && !top->reader->error; i++) {
        if (dc_surface_is_cylinder(&plan->surfaces[i])) {
            plan->surfaces[i].from = dc_read_face(&fields[i], dc_key(DC_KEY_FROM_FACE));
            plan->surfaces[i].to = dc_read_face(&fields[i], dc_key(DC_KEY_TO_FACE));
        }
        dc_fields_finish(&fields[i]);
    }
}

static void read_requirement(DcFields *fields, DcRequirement *requirement)
{
    const char *names[DC_N_REQUIREMENT_KINDS + 1] = {NULL};
    for (DcRequirementKind kind = 0; kind < DC_N_REQUIREMENT_KINDS; kind++)
        names[kind] = dc_requirement_traits(kind)->name;
    requirement->kind = dc_fields_one_of(fields, names);
    if (fields->reader->error)
        return;
    dc_requirement_traits(requirement->kind)->read(fields, requirement);
    if (dc_size_max(requirement->spec.size) < 0)
        dc_fields_fail(fields, dc_key(DC_KEY_SIZE), _("it cannot be negative"));
    dc_fields_finish(fields);
}

void dc_read_requirements(DcFields *top)
{
    DcReader *reader = top->reader;
    DcPlan *plan = reader->plan;
    JsonArray *list = dc_fields_list(top, dc_key(DC_KEY_REQUIREMENTS), &plan->n_requirements);
    plan->requirements = g_new0(DcRequirement, plan->n_requirements + 1);
    for (guint i = 0; i < plan->n_requirements && !reader->error; i++) {
        DcFields fields = dc_fields_of_item(reader, dc_key_owner(plan, DC_ITEM_REQUIREMENT, i), list, i);
        plan->requirements[i].id = dc_read_id(&fields, reader->closing, NULL, &plan->requirements[i], TRUE);
        read_requirement(&fields, &plan->requirements[i]);
    }
}
