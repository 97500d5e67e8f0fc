/* Apart from report.c, so that a program that prints only text need not link Pango and Cairo. */
#include "report/report.h"

void dc_report_add_picture(GArray *report, DcScene *scene, const char *description)
{
    if (dc_box_is_empty(scene->bounds)) {
        dc_scene_unref(scene);
        return;
    }
    const DcBlock block = {.kind = DC_BLOCK_PICTURE,
                           .text = g_strdup(description),
                           .scene = scene,
                           .release_scene = dc_scene_unref};
    g_array_append_val(report, block);
}
