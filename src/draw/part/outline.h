/* The outline of a part's half-section, from its cylinders where the plan has them and from its faces where
 * not. */
#pragma once

#include "plan/plan.h"

/* The material between one face and the next. Radii are shares of the greatest. */
typedef struct {
    double outer;
    double inner;
    const DcSurface *outer_cylinder; /* NULL where the radius is made up */
    const DcSurface *inner_cylinder;
} DcSlice;

/* @faces are DcSurface from left to right, with no planes. Returns one DcSlice fewer. */
GArray *dc_outline(const DcPlan *plan, const GPtrArray *faces);

/* The same after the first @n_steps steps, when some of its steps and holes are still solid. */
GArray *dc_outline_after(const DcPlan *plan, const GPtrArray *faces, guint n_steps);
