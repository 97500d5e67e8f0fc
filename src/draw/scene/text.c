#include "draw/scene/text.h"

#include "draw/scene/printable.h"

#include <pango/pangocairo.h>
#include <string.h>

/* Text is laid out once at this size, and scaled. */
#define LAYOUT_SIZE 64.0
#define MOST_CACHED 8192
#define MOST_STAMPS 2048
#define LARGEST_STAMP 28.0

/* Below this, with no kerning, a line is as wide as its characters. */
#define SIMPLE_CHARACTERS 0x250

typedef struct {
    PangoContext *context;
    PangoAttrList *attributes;
    PangoFontDescription *fonts[DC_N_FONTS];
    GHashTable *layouts[DC_N_FONTS];
    GHashTable *stamps;                             /* "font size text" → cairo_surface_t */
    double advances[DC_N_FONTS][SIMPLE_CHARACTERS]; /* 0 until measured */
} Typesetter;

static void typesetter_free(gpointer data)
{
    Typesetter *self = data;
    for (DcFont font = 0; font < DC_N_FONTS; font++) {
        g_hash_table_unref(self->layouts[font]);
        pango_font_description_free(self->fonts[font]);
    }
    g_hash_table_unref(self->stamps);
    pango_attr_list_unref(self->attributes);
    g_object_unref(self->context);
    g_free(self);
}

static Typesetter *typesetter_new(void)
{
    static const char *const families[DC_N_FONTS] = {[DC_FONT_DRAWING] = "osifont,sans-serif",
                                                     [DC_FONT_BODY] = "sans-serif",
                                                     [DC_FONT_BOLD] = "sans-serif Bold"};
    Typesetter *self = g_new0(Typesetter, 1);
    self->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    pango_context_set_round_glyph_positions(self->context, FALSE);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(self->context, options);
    cairo_font_options_destroy(options);

    self->stamps =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)cairo_surface_destroy);
    self->attributes = pango_attr_list_new();
    pango_attr_list_insert(self->attributes, pango_attr_font_features_new("kern=0,liga=0"));
    for (DcFont font = 0; font < DC_N_FONTS; font++) {
        self->fonts[font] = pango_font_description_from_string(families[font]);
        pango_font_description_set_absolute_size(self->fonts[font], LAYOUT_SIZE * PANGO_SCALE);
        self->layouts[font] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    }
    return self;
}

static Typesetter *typesetter(void)
{
    static GPrivate own = G_PRIVATE_INIT(typesetter_free);
    if (!g_private_get(&own))
        g_private_set(&own, typesetter_new());
    return g_private_get(&own);
}

static PangoLayout *layout_of(Typesetter *self, DcFont font, const char *text)
{
    PangoLayout *layout = g_hash_table_lookup(self->layouts[font], text);
    if (layout)
        return layout;
    if (g_hash_table_size(self->layouts[font]) >= MOST_CACHED)
        g_hash_table_remove_all(self->layouts[font]);

    g_autofree char *line = dc_printable(text);
    layout = pango_layout_new(self->context);
    pango_layout_set_font_description(layout, self->fonts[font]);
    pango_layout_set_attributes(layout, self->attributes);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_text(layout, line, -1);
    g_hash_table_insert(self->layouts[font], g_strdup(text), layout);
    return layout;
}

static double layout_width(Typesetter *self, DcFont font, const char *text)
{
    int width = 0;
    pango_layout_get_size(layout_of(self, font, text), &width, NULL);
    return (double)width / PANGO_SCALE;
}

static double advance(Typesetter *self, DcFont font, gunichar character)
{
    if (character < SIMPLE_CHARACTERS && self->advances[font][character] > 0)
        return self->advances[font][character];
    char text[8] = "";
    g_unichar_to_utf8(character, text);
    const double width = layout_width(self, font, text);
    if (character < SIMPLE_CHARACTERS)
        self->advances[font][character] = width;
    return width;
}

/* Latin letters, and the dashes and signs of equations. */
static gboolean stands_alone(gunichar character)
{
    return character < SIMPLE_CHARACTERS || (character >= 0x2010 && character < 0x2320);
}

double dc_text_width(DcFont font, double size, const char *text)
{
    Typesetter *self = typesetter();
    double width = 0;
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        if (!stands_alone(g_utf8_get_char(c)))
            return layout_width(self, font, text) * size / LAYOUT_SIZE;
        width += advance(self, font, g_utf8_get_char(c));
    }
    return width * size / LAYOUT_SIZE;
}

void dc_text_show(cairo_t *cr, DcFont font, double size, const char *text, DcPoint origin)
{
    cairo_save(cr);
    cairo_translate(cr, origin.x, origin.y);
    cairo_scale(cr, size / LAYOUT_SIZE, size / LAYOUT_SIZE);
    cairo_move_to(cr, 0, 0);
    pango_cairo_show_layout_line(cr, pango_layout_get_line_readonly(layout_of(typesetter(), font, text), 0));
    cairo_restore(cr);
    cairo_new_path(cr);
}

/* Cairo puts each glyph on a whole pixel, which at small sizes swallows a decimal point. Outlines fall where
 * they should, and are filled once into a mask. */
static cairo_surface_t *make_stamp(Typesetter *self, DcFont font, double pixels, const char *text)
{
    const int margin = (int)ceil(pixels / 2), ascent = (int)ceil(pixels * 1.2);
    cairo_surface_t *stamp = cairo_image_surface_create(
        CAIRO_FORMAT_A8, (int)dc_text_width(font, pixels, text) + 2 * margin, ascent + margin);
    cairo_surface_set_device_offset(stamp, margin, ascent);
    cairo_t *cr = cairo_create(stamp);
    cairo_save(cr);
    cairo_scale(cr, pixels / LAYOUT_SIZE, pixels / LAYOUT_SIZE);
    cairo_move_to(cr, 0, 0);
    pango_cairo_layout_line_path(cr, pango_layout_get_line_readonly(layout_of(self, font, text), 0));
    cairo_restore(cr);
    cairo_fill(cr);
    cairo_destroy(cr);

    /* Strokes thinner than a pixel come out pale, so partial cover counts for more. */
    cairo_surface_flush(stamp);
    guchar *cover = cairo_image_surface_get_data(stamp);
    const int count = cairo_image_surface_get_stride(stamp) * cairo_image_surface_get_height(stamp);
    for (int i = 0; i < count && font == DC_FONT_DRAWING; i++)
        cover[i] = (guchar)(cover[i] + cover[i] * (255 - cover[i]) / 300);
    cairo_surface_mark_dirty(stamp);
    return stamp;
}

void dc_text_stamp(cairo_t *cr, DcFont font, double size, const char *text, DcPoint origin)
{
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    const double pixels = size * matrix.xx;
    if (pixels > LARGEST_STAMP || cairo_surface_get_type(cairo_get_target(cr)) != CAIRO_SURFACE_TYPE_IMAGE) {
        dc_text_show(cr, font, size, text, origin);
        return;
    }
    Typesetter *self = typesetter();
    g_autofree char *key = g_strdup_printf("%d %ld %s", font, lround(pixels * 16), text);
    cairo_surface_t *stamp = g_hash_table_lookup(self->stamps, key);
    if (!stamp) {
        if (g_hash_table_size(self->stamps) >= MOST_STAMPS)
            g_hash_table_remove_all(self->stamps);
        stamp = make_stamp(self, font, pixels, text);
        g_hash_table_insert(self->stamps, g_steal_pointer(&key), stamp);
    }
    cairo_user_to_device(cr, &origin.x, &origin.y);
    cairo_identity_matrix(cr);
    cairo_mask_surface(cr, stamp, round(origin.x), round(origin.y));
    cairo_set_matrix(cr, &matrix);
}

/* The end of the longest start of @text within @width; at least one character. */
static const char *fitting_end(DcFont font, double size, const char *text, double width)
{
    Typesetter *self = typesetter();
    const char *end = text;
    for (double used = 0; *end; end = g_utf8_next_char(end)) {
        used += advance(self, font, g_utf8_get_char(end)) * size / LAYOUT_SIZE;
        if (used > width + 1e-6 && end > text)
            break;
    }
    return end;
}

char *dc_text_fit(DcFont font, double size, const char *text, double width)
{
    if (!*fitting_end(font, size, text, width))
        return g_strdup(text);
    const char *end = fitting_end(font, size, text, width - dc_text_width(font, size, "…"));
    return g_strdup_printf("%.*s…", (int)(end - text), text);
}

/* Before a space, or after the sign between two figures. */
static gboolean may_break(const char *text, const char *at)
{
    return *at == ' ' || (at - text > 2 && ((at[-1] == '.' && at[-2] == '.') ||
                                            (at[-1] == '/' && (*at == '+' || *at == '-'))));
}

double dc_text_least_width(DcFont font, double size, const char *text)
{
    double widest = 0, used = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        used = may_break(text, at) ? 0 : used;
        used += *at == ' ' ? 0 : advance(typesetter(), font, g_utf8_get_char(at)) * size / LAYOUT_SIZE;
        widest = MAX(widest, used);
    }
    return widest;
}

GPtrArray *dc_text_wrap(DcFont font, double size, const char *text, double width)
{
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    do {
        const char *end = fitting_end(font, size, text, width), *gap = end;
        while (*end && gap > text && !may_break(text, gap))
            gap--;
        end = gap > text ? gap : end;
        g_ptr_array_add(lines, g_strndup(text, (gsize)(end - text)));
        text = end + strspn(end, " ");
    } while (*text);
    return lines;
}
