#include "draw/plots/zones.h"

#define HEIGHT 200.0
#define PITCH 130.0
#define WIDTH 56.0
#define LEFT 100.0
#define TEXT 13.0

static void write_text(DcScene *scene, DcInk ink, DcFont font, const char *text, DcPoint place)
{
    dc_scene_label(scene, (DcPen){.ink = ink},
                   &(DcLabel){.text = text, .font = font, .size = TEXT, .clears = TRUE}, place);
}

DcScene *dc_draw_zones(const DcClassZone *zones, guint count)
{
    DcScene *scene = dc_scene_new();
    DcLength top = 1, bottom = -1;
    for (guint i = 0; i < count; i++) {
        top = MAX(top, zones[i].size.upper);
        bottom = MIN(bottom, zones[i].size.lower);
    }
    const double scale = HEIGHT / (double)(top - bottom);
    for (guint i = 0; i < count; i++) {
        const DcSize size = zones[i].size;
        const DcInk ink = g_ascii_isupper(zones[i].iso.letters[0]) ? DC_INK_INCREASING : DC_INK_DECREASING;
        DcBox box = {.left = LEFT + PITCH * i,
                     .top = round(-scale * (double)size.upper),
                     .right = LEFT + PITCH * i + WIDTH,
                     .bottom = round(-scale * (double)size.lower)};
        box.bottom = fmax(box.bottom, box.top + 2);
        dc_scene_rectangle(scene, DC_SHAPE_HATCH, (DcPen){.ink = ink, .width = 1}, box);
        dc_scene_rectangle(scene, DC_SHAPE_LINE, (DcPen){.ink = ink, .width = 1.5}, box);
        write_text(scene, ink, DC_FONT_BOLD, dc_iso_class_text(zones[i].iso).text,
                   (DcPoint){box.left, -scale * (double)top - 40});
        /* A thousand times a length in millimetres is that length in micrometres. */
        write_text(scene, ink, DC_FONT_BODY, dc_deviation_text(size.upper * 1000, DC_UNITS_MM).text,
                   (DcPoint){box.right + 5, box.top - TEXT - 4});
        write_text(scene, ink, DC_FONT_BODY, dc_deviation_text(size.lower * 1000, DC_UNITS_MM).text,
                   (DcPoint){box.right + 5, box.bottom + 2});
    }
    if (count == 0)
        return scene;
    g_autofree char *nominal =
        g_strdup_printf(_("%s mm"), dc_length_text(zones->size.nominal, DC_UNITS_MM).text);
    dc_scene_line(scene, (DcPen){.ink = DC_INK_LINE, .width = 1.2}, (DcPoint){0, 0},
                  (DcPoint){LEFT + PITCH * count, 0});
    write_text(scene, DC_INK_LINE, DC_FONT_BODY, nominal, (DcPoint){0, -TEXT - 6});
    write_text(scene, DC_INK_MUTED, DC_FONT_BODY, _("µm"), (DcPoint){0, -scale * (double)top - 40});
    return scene;
}
