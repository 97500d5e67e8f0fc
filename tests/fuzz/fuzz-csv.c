/* All three readers of CSV: links, worn parts, and the shop's rows. */
#include "fuzz.h"

#include "base/text-file.h"
#include "import/links/link-table.h"
#include "import/record-csv.h"
#include "import/worn-list.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    GError *error = NULL;
    g_autofree char *text = dc_text_decode(bytes, NULL, NULL, &error);
    if (!check_outcome(text != NULL, &error))
        return 0;

    const DcUnits units = size % 4 ? DC_UNITS_MM : DC_UNITS_INCH;
    g_autoptr(DcLinkTable) table = dc_link_table_new(text, NULL, &error);
    g_autoptr(DcPlan) plan = table ? dc_link_table_plan(table, units, &error) : NULL;
    if (check_outcome(plan != NULL, &error))
        check_plan(plan);
    g_autoptr(GArray) parts =
        dc_worn_list_parse(text, &(DcWornSurface){units, 50 * dc_units_length(units), size % 2}, &error);
    check_outcome(parts != NULL, &error);
    for (DcRecordKind kind = 0; kind < DC_N_RECORD_KINDS; kind++) {
        g_autoptr(GPtrArray) rows = dc_records_from_csv(kind, text, &error);
        check_outcome(rows != NULL, &error);
    }
    return 0;
}
