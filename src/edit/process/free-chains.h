/* Edits of free links and chains. */
#pragma once

#include "edit/transaction/change.h"

/* A new link; in @chain with @coefficient unless that is NULL. */
DcChange *dc_edit_add_link(const DcPlan *plan, const DcFreeChain *chain, double coefficient, GError **error);
DcChange *dc_edit_add_chain(const DcPlan *plan, GError **error);

/* A coefficient of 0 takes the link out of the chain. */
DcChange *dc_edit_set_term(const DcPlan *plan, const DcFreeChain *chain, const DcFreeLink *link,
                           double coefficient, GError **error);

/* What becomes of an imported link or chain whose id the plan has. */
typedef enum {
    DC_CLASH_KEEP_BOTH, /* it is renamed: A1 becomes A1-2 */
    DC_CLASH_REPLACE,
} DcClash;

/* Adds the links and chains of @original, which has the plan's units. */
DcChange *dc_edit_import(const DcPlan *plan, DcPlan *original, DcClash clash, GError **error);
