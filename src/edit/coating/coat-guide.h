/* The guided set-up of a coating: questions, and the ordinary steps that their answers make. */
#pragma once

#include "edit/properties/properties.h"

typedef struct DcCoatGuide DcCoatGuide;

/* It starts on the surface that @selected is about, if that can be coated. Takes a reference to @plan. */
DcCoatGuide *dc_coat_guide_new(DcPlan *plan, const DcItem *selected);
void dc_coat_guide_free(DcCoatGuide *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcCoatGuide, dc_coat_guide_free)

/* The questions that apply now, as an array of DcProperty. One with no answer shows the usual value. */
GArray *dc_coat_guide_questions(const DcCoatGuide *self);

void dc_coat_guide_answer(DcCoatGuide *self, const char *key, const char *text);

/* The plan with the new steps; its subject is the coat. On failure @key is the question at fault, or NULL. */
DcChange *dc_coat_guide_finish(const DcCoatGuide *self, const char **key, GError **error);
