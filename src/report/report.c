#include "report/report.h"

static void clear_block(gpointer data)
{
    DcBlock *block = data;
    g_free(block->text);
    g_clear_pointer(&block->table, dc_table_free);
    if (block->scene)
        block->release_scene(block->scene);
}

GArray *dc_report_new(void)
{
    GArray *report = g_array_new(FALSE, FALSE, sizeof(DcBlock));
    g_array_set_clear_func(report, clear_block);
    return report;
}

void dc_report_say(GArray *report, DcBlockKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const DcBlock block = {.kind = kind, .text = g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(report, block);
}

DcTable *dc_report_take_table(GArray *report, DcTable *table)
{
    g_array_append_vals(report, &(DcBlock){.kind = DC_BLOCK_TABLE, .table = table}, 1);
    return table;
}

DcTable *dc_report_add_table(GArray *report, const DcColumn *columns, guint n_columns)
{
    return dc_report_take_table(report, dc_table_new("", columns, n_columns));
}

static const char *line_start(const DcBlock *block, gboolean first)
{
    if (dc_block_is_heading(block))
        return first ? "" : "\n";
    return block->kind == DC_BLOCK_FAILING ? "!  " : "   ";
}

char *dc_report_text(const GArray *report)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < report->len; i++) {
        const DcBlock *block = &g_array_index(report, DcBlock, i);
        if (block->table)
            dc_table_append_text(block->table, text);
        if (block->table || block->scene)
            continue;
        g_string_append(text, line_start(block, i == 0));
        dc_append_printable(text, block->text);
        g_string_append(text, block->kind == DC_BLOCK_TITLE ? "\n========\n" : "\n");
    }
    return g_string_free(text, FALSE);
}
