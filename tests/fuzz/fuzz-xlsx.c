/* The reader of workbooks. An input is the XML of its parts with form feeds between, and is packed here,
 * since hardly any change to a packed file would get past its checksums. */
#include "fuzz.h"

#include "import/open.h"

#include <string.h>
#include <zip.h>

static const char *const parts[] = {"xl/worksheets/sheet1.xml", "xl/sharedStrings.xml",       "xl/styles.xml",
                                    "xl/workbook.xml",          "xl/_rels/workbook.xml.rels", "_rels/.rels"};

static GBytes *packed(const uint8_t *data, size_t size)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    zip_source_keep(memory);
    for (gsize i = 0, start = 0; i < G_N_ELEMENTS(parts) && start <= size; i++) {
        const uint8_t *end = start < size ? memchr(data + start, '\f', size - start) : NULL;
        const gsize length = end ? (gsize)(end - data) - start : size - start;
        const zip_int64_t index =
            zip_file_add(zip, parts[i], zip_source_buffer(zip, data + start, length, 0), 0);
        zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        start += length + 1;
    }
    zip_stat_t status;
    const gboolean made =
        zip_close(zip) == 0 && zip_source_stat(memory, &status) == 0 && zip_source_open(memory) == 0;
    g_assert(made);
    void *bytes = g_malloc(status.size);
    zip_source_read(memory, bytes, status.size);
    zip_source_close(memory);
    zip_source_free(memory);
    return g_bytes_new_take(bytes, status.size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = packed(data, size);
    GError *error = NULL;
    g_autoptr(DcPlan) plan = dc_plan_from_bytes(bytes, "stack.xlsx", NULL, &error);
    if (check_outcome(plan != NULL, &error))
        check_plan(plan);
    return 0;
}
