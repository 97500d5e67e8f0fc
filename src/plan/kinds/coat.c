/* A coat: plated, sprayed, welded on, or grown out of the metal as anodising is. */
#include "plan/read/coat-design.h"
#include "plan/read/values.h"

static void check_limits(DcMembers *members, const DcStep *step)
{
    if (!step->layer.has_max || step->layer.max >= step->layer.min)
        return;
    if (dc_members_has(members, dc_key(DC_KEY_MAX_THICKNESS)))
        dc_members_fail(members, dc_key(DC_KEY_MAX_THICKNESS), _("it is below “%s”"),
                        dc_key(DC_KEY_MIN_THICKNESS));
    else
        dc_members_fail(members, dc_key(DC_KEY_MIN_THICKNESS),
                        _("it is above the coating's greatest deposit"));
}

/* A coat that grows into its substrate moves its own bottom, which a size over the coat cannot locate. */
static void read_growth(DcMembers *members, DcStep *step)
{
    const gboolean by_thickness = step->control == DC_CONTROLS_THICKNESS;
    step->growth = dc_read_number(members, &dc_keys[DC_KEY_GROWTH], by_thickness ? step->row : NULL);
    if (!by_thickness && dc_record_number(step->row, DC_CELL_GROWTH, 1) < 1)
        dc_members_fail(members, dc_key(DC_KEY_COATING),
                        _("%s grows into its substrate, so the step must control its thickness"),
                        dc_record_name(step->row));
    if (!by_thickness && step->growth < 1)
        dc_members_fail(members, dc_key(DC_KEY_GROWTH), _("it goes with “thickness” only"));
}

static void read_coat(DcMembers *members, DcStep *step)
{
    check_limits(members, step);
    read_growth(members, step);
    dc_read_coat_design(members, step);
}

const DcStepKind dc_coat_kind = {
    .name = "coat",
    .effect = DC_EFFECT_DEPOSITS,
    .needs_material = TRUE,
    .row_key = DC_KEY_COATING,
    .label = N_("Coat"),
    .role = N_("coat %s"),
    .role_from = N_("coat %s from %s"),
    .read = read_coat,
};
