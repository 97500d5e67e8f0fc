/* Cairo's SVG turns text into outlines. This keeps it text. */
#include "draw/render/palette.h"
#include "draw/render/plot.h"
#include "draw/scene/printable.h"
#include "export/formats/poster.h"

typedef struct {
    DcPlotter plotter;
    GString *text;
} Svg;

/* To a hundredth of a unit, with a point in every locale. */
static DcNumber number(double value)
{
    DcNumber text;
    g_ascii_formatd(text.text, sizeof text.text, "%.9g", round(value * 100) / 100 + 0.0);
    return text;
}

static void append_text(GString *out, const char *text)
{
    g_autofree char *line = dc_printable(text);
    g_autofree char *escaped = g_markup_escape_text(line, -1);
    g_string_append(out, escaped);
}

static const char *font_attribute(DcFont font)
{
    switch (font) {
    case DC_FONT_DRAWING:
        return " font-family=\"osifont, sans-serif\"";
    case DC_FONT_BOLD:
        return " font-weight=\"bold\"";
    case DC_FONT_BODY:
    case DC_N_FONTS:
        break;
    }
    return "";
}

static const char *dash_attribute(DcLineStyle style)
{
    switch (style) {
    case DC_LINE_DASHED:
        return " stroke-dasharray=\"9 5\"";
    case DC_LINE_AXIS:
        return " stroke-dasharray=\"18 4 2 4\"";
    case DC_LINE_SOLID:
    case DC_LINE_WAVY:
        break;
    }
    return "";
}

static void add_figure(DcPlotter *plotter, const DcFigure *figure)
{
    GString *out = ((Svg *)plotter)->text;
    const guint32 colour = dc_ink_colour(figure->pen.ink, DC_THEME_LIGHT);
    if (figure->kind == DC_FIGURE_TEXT) {
        /* The length is given, since a reader may lack the font. */
        g_string_append_printf(out,
                               "<text x=\"%s\" y=\"%s\" font-size=\"%s\" fill=\"#%06x\" textLength=\"%s\" "
                               "lengthAdjust=\"spacingAndGlyphs\"%s>",
                               number(figure->points->x).text, number(figure->points->y).text,
                               number(figure->size).text, colour,
                               number(dc_text_width(figure->font, figure->size, figure->text)).text,
                               font_attribute(figure->font));
        append_text(out, figure->text);
        g_string_append(out, "</text>\n");
        return;
    }
    if (figure->kind == DC_FIGURE_CIRCLE || figure->kind == DC_FIGURE_DISC) {
        g_string_append_printf(out, "<circle cx=\"%s\" cy=\"%s\" r=\"%s\"", number(figure->points->x).text,
                               number(figure->points->y).text, number(figure->size).text);
    } else {
        g_string_append(out,
                        figure->kind == DC_FIGURE_POLYGON ? "<polygon points=\"" : "<polyline points=\"");
        for (guint i = 0; i < figure->n_points; i++)
            g_string_append_printf(out, i ? " %s,%s" : "%s,%s", number(figure->points[i].x).text,
                                   number(figure->points[i].y).text);
        g_string_append_c(out, '"');
    }
    if (figure->kind == DC_FIGURE_POLYGON || figure->kind == DC_FIGURE_DISC)
        g_string_append_printf(out, " fill=\"#%06x\"/>\n", colour);
    else
        g_string_append_printf(out, " stroke=\"#%06x\" stroke-width=\"%s\"%s/>\n", colour,
                               number(figure->pen.width).text, dash_attribute(figure->pen.style));
}

GBytes *dc_poster_svg(const DcPoster *self)
{
    const DcBox box = self->scene->bounds;
    Svg svg = {.plotter = {.add = add_figure},
               .text = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")};
    g_string_append_printf(
        svg.text,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%smm\" height=\"%smm\" viewBox=\"%s %s %s %s\" "
        "fill=\"none\" font-family=\"DejaVu Sans, sans-serif\" xml:space=\"preserve\">\n<title>",
        number(dc_box_width(box) * DC_POSTER_MM).text, number(dc_box_height(box) * DC_POSTER_MM).text,
        number(box.left).text, number(box.top).text, number(dc_box_width(box)).text,
        number(dc_box_height(box)).text);
    append_text(svg.text, self->title);
    g_string_append(svg.text, "</title>\n");
    const DcPoint corners[] = {
        {box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}};
    add_figure(&svg.plotter, &(DcFigure){.kind = DC_FIGURE_POLYGON,
                                         .pen = {.ink = DC_INK_PAPER},
                                         .points = corners,
                                         .n_points = G_N_ELEMENTS(corners)});
    dc_plot(self->scene, &svg.plotter);
    return g_string_free_to_bytes(g_string_append(svg.text, "</svg>\n"));
}
