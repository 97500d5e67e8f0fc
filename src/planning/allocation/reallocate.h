/* Shares the room in all chains anew among the tolerances of a plan. */
#pragma once

#include "edit/transaction/change.h"

typedef struct {
    DcAllocation rule;
    DcMethod method;
    gboolean snaps;       /* to ISO 286 grades */
    const gboolean *kept; /* by link */
    gboolean cautious;    /* a link with no method is not tightened past IT6 */
} DcReallocation;

/* By link: the blank's sizes and the pinned ones, unless all the others are pinned too. Free with g_free().
 */
gboolean *dc_links_usually_kept(const DcSolution *solution);

/* The new plan has the same links in the same order. It may not hold, where no tolerances within the methods'
 * reach would. */
DcChange *dc_reallocate(const DcSolution *solution, const DcReallocation *request, GError **error);
