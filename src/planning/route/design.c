#include "planning/route/design.h"

#include "edit/part/part.h"
#include "reference/iso286.h"

/* The face that the others are measured from has no size of its own, but must be fit to be a datum. */
#define DATUM_GRADE 11

DcGrade dc_design_grade(const DcRequirement *requirement)
{
    if (!requirement)
        return DATUM_GRADE;
    const DcSizeSpec *spec = &requirement->spec;
    DcGrade grade = DC_GRADE_COARSEST;
    if (!dc_spec_has_one_limit(spec))
        dc_iso286_grade_within(dc_size_tolerance(spec->size),
                               CLAMP(spec->size.nominal, DC_MM, DC_ISO286_LARGEST), &grade);
    return grade;
}

DcSizeSpec dc_design_zone(const DcSizeSpec *design)
{
    if (dc_spec_has_one_limit(design) || dc_size_tolerance(design->size) == 0)
        return (DcSizeSpec){.zone = DC_ZONE_OPEN};
    return (DcSizeSpec){.nominal_known = FALSE,
                        .zone = design->zone == DC_ZONE_CLASS ? DC_ZONE_CLASS : DC_ZONE_DEVIATIONS,
                        .size = {.nominal = 0, .upper = design->size.upper, .lower = design->size.lower},
                        .iso = design->iso};
}

GArray *dc_design_tree(const DcPlan *plan)
{
    GArray *faces = g_array_new(FALSE, FALSE, sizeof(DcDesignFace));
    g_autofree gboolean *listed = g_new0(gboolean, plan->n_surfaces + 1);
    for (guint next = 0;; next++) {
        const DcSurface *root = NULL;
        for (const DcRequirement *each = plan->requirements;
             next == faces->len && each < plan->requirements + plan->n_requirements; each++)
            if (dc_requirement_joins_faces(each) && !listed[each->surfaces[0] - plan->surfaces] &&
                (!root || each->surfaces[0]->at < root->at))
                root = each->surfaces[0];
        if (root)
            g_array_append_vals(faces,
                                &(DcDesignFace){.surface = (guint)(root - plan->surfaces),
                                                .datum = DC_NONE,
                                                .requirement = DC_NONE},
                                1);
        if (next == faces->len)
            return faces;
        const guint datum = g_array_index(faces, DcDesignFace, next).surface;
        listed[datum] = TRUE;
        for (guint i = 0; i < plan->n_requirements; i++) {
            const DcSurface *const *ends = plan->requirements[i].surfaces;
            for (guint end = 0; dc_requirement_joins_faces(&plan->requirements[i]) && end < 2; end++) {
                const guint other = (guint)(ends[1 - end] - plan->surfaces);
                if (ends[end] == &plan->surfaces[datum] && !listed[other]) {
                    listed[other] = TRUE;
                    g_array_append_vals(
                        faces, &(DcDesignFace){.surface = other, .datum = datum, .requirement = i}, 1);
                }
            }
        }
    }
}
