/* How much of a solved plan a picture shows, in a lesson or an exercise. Where one may be NULL, that shows
 * all. */
#pragma once

#include "draw/scene/scene.h"

typedef struct {
    double steps;           /* that are done. A fraction is a step under way */
    gboolean shows_drawing; /* the finished part, whatever is done */
    const gboolean *hidden; /* by link: what was found for it stands as the plan has it, with its "?" */
    const gboolean *unsaid; /* by chain: neither its result nor its verdict is given */
} DcReveal;

/* TRUE if @self or @step is NULL. */
static inline gboolean dc_reveal_has_step(const DcReveal *self, const DcPlan *plan, const DcStep *step)
{
    return !self || !step || (double)(step - plan->steps) < self->steps;
}

/* A copy of @scene, with its bounds, that lacks what is not made yet. On a graph-tree a design size waits for
 * its ends too. */
DcScene *dc_reveal_filter(const DcReveal *self, const DcGraph *graph, const DcScene *scene, gboolean tree);
