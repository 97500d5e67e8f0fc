#include "edit/process/standard-class.h"

#include "edit/properties/properties.h"
#include "reference/iso286.h"

gboolean dc_link_can_snap(const DcSolution *solution, guint link)
{
    const DcLink *own = &solution->graph->links[link];
    return (own->kind == DC_LINK_LENGTH || own->kind == DC_LINK_DIAMETER || own->kind == DC_LINK_FREE) &&
           own->controlled.spec.zone != DC_ZONE_CLASS && dc_link_result_known(&solution->links[link]);
}

static gboolean find_inside(DcSize size, DcMaterial material, DcGrade grade, DcIsoClass *found)
{
    static const char *const letters[] = {"h",  "js", "a", "b", "c", "cd", "d",  "e", "ef", "f",
                                          "fg", "g",  "j", "k", "m", "n",  "p",  "r", "s",  "t",
                                          "u",  "v",  "x", "y", "z", "za", "zb", "zc"};
    DcLength least = G_MAXINT64;
    for (gsize i = 0; i < G_N_ELEMENTS(letters); i++) {
        DcIsoClass iso = {.letters = {letters[i][0], letters[i][1]}, .grade = grade};
        for (gsize j = 0; material == DC_MATERIAL_AT_MIN && j < 2; j++)
            iso.letters[j] = g_ascii_toupper(iso.letters[j]);
        DcSize tried;
        if (dc_iso286_size(iso, size.nominal, &tried, NULL) && tried.upper <= size.upper &&
            tried.lower >= size.lower && ABS(tried.upper + tried.lower - size.upper - size.lower) < least) {
            least = ABS(tried.upper + tried.lower - size.upper - size.lower);
            *found = iso;
        }
    }
    return least < G_MAXINT64;
}

DcChange *dc_edit_snap_to_class(const DcSolution *solution, guint link, GError **error)
{
    const DcLink *own = &solution->graph->links[link];
    const DcSize size = solution->links[link].size;
    DcSizeSpec spec = {.nominal_known = own->controlled.spec.nominal_known,
                       .zone = DC_ZONE_CLASS,
                       .size = {.nominal = size.nominal}};
    g_strlcpy(spec.iso.letters, dc_letters_into(own->material), sizeof spec.iso.letters);
    for (DcGrade grade = DC_GRADE_COARSEST; grade >= 1; grade--) {
        DcSize tried;
        spec.iso.grade = grade;
        if (spec.nominal_known ? !find_inside(size, own->material, grade, &spec.iso)
                               : !dc_iso286_size(spec.iso, size.nominal, &tried, NULL) ||
                                     dc_size_tolerance(tried) > dc_size_tolerance(size))
            continue;
        const DcItem item = dc_item_of_ref(solution, (DcRef){DC_REF_LINK, link});
        DcChange *change = dc_edit_set(solution->graph->plan, &item, dc_key(DC_KEY_SIZE),
                                       dc_size_spec_text(&spec, solution->plan->units).text, error);
        if (change) {
            g_free(change->name);
            /* Translators: for undo; a link, and the ISO 286 class that it is given. */
            change->name = g_strdup_printf(_("Snap %s to %s"), own->id, dc_iso_class_text(spec.iso).text);
        }
        return change;
    }
    dc_fail(error, DC_ERROR_STANDARD, _("no class of ISO 286 lies within %s"),
            dc_size_text(size, solution->plan->units).text);
    return NULL;
}
