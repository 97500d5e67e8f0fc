#include "app/shell/settings.h"

#include "base/program-files.h"

static DcSheetOptions sheet_options;

/* As the settings' schema spells them. */
static const char *const paper_names[] = {
    [DC_PAPER_AUTOMATIC] = "auto", [DC_PAPER_A4] = "a4", [DC_PAPER_A3] = "a3", [DC_PAPER_LETTER] = "letter"};

static GSettings *open_settings(void)
{
    g_autofree char *folder = dc_find_beside_program("data", "share/glib-2.0/schemas", "gschemas.compiled");
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchemaSource) own =
        folder ? g_settings_schema_source_new_from_directory(folder, installed, FALSE, NULL) : NULL;
    g_autoptr(GSettingsSchema) schema =
        own || installed ? g_settings_schema_source_lookup(own ? own : installed, DC_APP_ID, TRUE) : NULL;
    return schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
}

GSettings *dc_settings(void)
{
    static GSettings *settings;
    static gboolean opened;
    if (!opened) {
        opened = TRUE;
        settings = open_settings();
        sheet_options = DC_USUAL_SHEETS;
    }
    return settings;
}

DcSheetOptions dc_saved_sheet_options(void)
{
    if (!dc_settings())
        return sheet_options;
    DcSheetOptions options = {.paper = DC_PAPER_AUTOMATIC};
    g_autofree char *paper = g_settings_get_string(dc_settings(), "paper");
    for (DcPaperChoice each = 0; each < G_N_ELEMENTS(paper_names); each++)
        if (g_str_equal(paper, paper_names[each]))
            options.paper = each;
    g_auto(GStrv) omitted = g_settings_get_strv(dc_settings(), "omitted-sheets");
    for (DcContent content = 0; content < DC_N_CONTENTS; content++)
        options.omitted[content] = g_strv_contains((const char *const *)omitted, dc_content_names[content]);
    return options;
}

void dc_save_sheet_options(const DcSheetOptions *options)
{
    GSettings *settings = dc_settings();
    sheet_options = *options;
    const char *omitted[DC_N_CONTENTS + 1] = {NULL};
    for (guint content = 0, count = 0; content < DC_N_CONTENTS; content++)
        if (options->omitted[content])
            omitted[count++] = dc_content_names[content];
    if (settings) {
        g_settings_set_string(settings, "paper", paper_names[options->paper]);
        g_settings_set_strv(settings, "omitted-sheets", omitted);
    }
}
