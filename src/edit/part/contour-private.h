#pragma once

#include "edit/part/contour.h"
#include "edit/transaction/transaction.h"

/* Makes the transaction's surfaces match @contours, which are the outer and the inner runs. Returns FALSE if
 * the bore would break through. */
gboolean dc_transaction_follow_contours(DcTransaction *transaction, GArray *const *contours, GError **error);

static inline DcRun *dc_run_at(const GArray *runs, guint index)
{
    return &g_array_index(runs, DcRun, index);
}
