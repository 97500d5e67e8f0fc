#include "engine/verdict/datum-test.h"

#include "reference/iso286.h"

DcDatumTest dc_datum_test(const DcSolution *solution, guint chain_index)
{
    const DcChain *chain = &solution->graph->chains[chain_index];
    DcDatumTest test = {.verdict = DC_DATUM_UNTESTED};
    if (chain->kind != DC_CHAIN_LENGTH || chain->n_terms < 2 || !chain->limits.has_min ||
        !chain->limits.has_max || !solution->chains[chain_index].computed)
        return test;

    test.mean_tolerance = (chain->limits.max - chain->limits.min) / chain->n_terms;
    for (guint i = 0; i < chain->n_terms; i++)
        test.largest = MAX(test.largest, solution->links[chain->terms[i].link].size.nominal);
    if (dc_iso286_grade_within(test.mean_tolerance, test.largest, &test.grade))
        test.verdict = test.grade >= 11   ? DC_DATUM_SOLVABLE
                       : test.grade == 10 ? DC_DATUM_MARGINAL
                                          : DC_DATUM_CHANGE;
    return test;
}

char *dc_datum_test_text(const DcSolution *solution, guint chain_index)
{
    const DcDatumTest test = dc_datum_test(solution, chain_index);
    if (test.verdict == DC_DATUM_UNTESTED)
        return NULL;
    const DcChain *chain = &solution->graph->chains[chain_index];
    const DcUnits units = solution->plan->units;
    const DcLength shown = dc_length_floor(test.mean_tolerance, dc_units_quantum(units));
    return g_strdup_printf(_("Datum test: %s / %u %s %s a link, IT%s at %s: %s."),
                           dc_length_text(chain->limits.max - chain->limits.min, units).text, chain->n_terms,
                           shown * chain->n_terms == chain->limits.max - chain->limits.min ? "=" : "≈",
                           dc_length_text(shown, units).text,
                           dc_iso_class_text((DcIsoClass){.letters = "", .grade = test.grade}).text,
                           dc_length_text(test.largest, units).text,
                           test.verdict == DC_DATUM_SOLVABLE   ? _("solvable")
                           : test.verdict == DC_DATUM_MARGINAL ? _("marginal")
                                                               : _("change the datum"));
}
