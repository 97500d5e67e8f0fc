#include "fuzz.h"

#include "import/open.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    GError *error = NULL;
    g_autoptr(DcPlan) plan = dc_plan_from_bytes(bytes, "plan.dimchain", NULL, &error);
    if (check_outcome(plan != NULL, &error))
        check_plan(plan);
    return 0;
}
