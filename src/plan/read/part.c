/* Reads what the designer gives: surfaces and requirements. */
#include "plan/read/items.h"

#include "plan/read/values.h"

static void read_surface(DcMembers *members, DcSurface *surface)
{
    surface->id = dc_read_id(members, members->reader->surfaces, NULL, surface, TRUE);
    const char *names[DC_N_SURFACE_KINDS + 1] = {NULL};
    for (DcSurfaceKind kind = 0; kind < DC_N_SURFACE_KINDS; kind++)
        names[kind] = dc_surface_traits(kind)->name;
    dc_members_require(members, dc_key(DC_KEY_KIND));
    surface->kind = dc_members_choice(members, dc_key(DC_KEY_KIND), names, DC_SURFACE_CENTRES);
    dc_read_plain_keys(members, NULL);
}

void dc_read_surfaces(DcMembers *top)
{
    DcPlan *plan = top->reader->plan;
    JsonArray *list = dc_members_list(top, dc_key(DC_KEY_SURFACES), &plan->n_surfaces);
    plan->surfaces = g_new0(DcSurface, plan->n_surfaces + 1);
    g_autofree DcMembers *members = g_new(DcMembers, plan->n_surfaces);
    for (guint i = 0; i < plan->n_surfaces; i++) {
        members[i] = dc_members_of_item(top->reader, dc_key_owner(plan, DC_ITEM_SURFACE, i), list, i);
        read_surface(&members[i], &plan->surfaces[i]);
    }
    /* A cylinder may be listed before its faces. */
    for (guint i = 0; i < plan->n_surfaces && !top->reader->error; i++) {
        if (dc_surface_is_cylinder(&plan->surfaces[i])) {
            plan->surfaces[i].from = dc_read_face(&members[i], dc_key(DC_KEY_FROM_FACE));
            plan->surfaces[i].to = dc_read_face(&members[i], dc_key(DC_KEY_TO_FACE));
        }
        dc_members_finish(&members[i]);
    }
}

static void read_requirement(DcMembers *members, DcRequirement *requirement)
{
    const char *names[DC_N_REQUIREMENT_KINDS + 1] = {NULL};
    for (DcRequirementKind kind = 0; kind < DC_N_REQUIREMENT_KINDS; kind++)
        names[kind] = dc_requirement_traits(kind)->name;
    requirement->kind = dc_members_one_of(members, names);
    if (members->reader->error)
        return;
    dc_requirement_traits(requirement->kind)->read(members, requirement);
    if (dc_size_max(requirement->spec.size) < 0)
        dc_members_fail(members, dc_key(DC_KEY_SIZE), _("it cannot be negative"));
    dc_members_finish(members);
}

void dc_read_requirements(DcMembers *top)
{
    DcReader *reader = top->reader;
    DcPlan *plan = reader->plan;
    JsonArray *list = dc_members_list(top, dc_key(DC_KEY_REQUIREMENTS), &plan->n_requirements);
    plan->requirements = g_new0(DcRequirement, plan->n_requirements + 1);
    for (guint i = 0; i < plan->n_requirements && !reader->error; i++) {
        DcMembers members = dc_members_of_item(reader, dc_key_owner(plan, DC_ITEM_REQUIREMENT, i), list, i);
        plan->requirements[i].id = dc_read_id(&members, reader->closing, NULL, &plan->requirements[i], TRUE);
        read_requirement(&members, &plan->requirements[i]);
    }
}
