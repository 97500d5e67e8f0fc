/* DXF of release 12, which every CAD program reads. It is in millimetres, with y upward. */
#include "draw/render/hidden-lines.h"
#include "export/formats/dxf-text.h"
#include "export/formats/poster.h"

/* The height of a capital, which is what a TEXT gives, in sizes of the type. */
#define CAPITAL 0.7
/* CAD fonts are wider than the drawing font, by which labels were given their room. Text is made
 * smaller rather than narrower, since LibreCAD bends the arcs of narrowed letters. */
#define DRAWING_FONT_SCALE 0.9
/* A stroke font leaves no room after its last figure. In sizes of the type. */
#define GAP_BEFORE_DEVIATIONS 0.1
#define DOT_SIDES 12
#define THOUSAND 1000
#define LINE_END "\r\n"

/* The values of group 72. Fitting text between two points would keep its width in any font, but LibreCAD
 * then scales the ink of a lone figure to the whole width. */
typedef enum {
    ALIGN_LEFT = 0,
    ALIGN_CENTRE = 1,
    ALIGN_RIGHT = 2,
} Alignment;

typedef enum {
    LAYER_PART,
    LAYER_HATCH,
    LAYER_AXES,
    LAYER_GUIDES,
    LAYER_STATES,
    LAYER_DESIGN_SIZES,
    LAYER_SIZES,
    LAYER_ALLOWANCES,
    LAYER_COATS,
    LAYER_TREE,
    LAYER_TEXT,
    N_LAYERS,
} Layer;

static const struct {
    const char *name;
    int colour; /* AutoCAD's index */
} layers[N_LAYERS] = {[LAYER_PART] = {.name = "PART", .colour = 7},
                      [LAYER_HATCH] = {.name = "HATCH", .colour = 8},
                      [LAYER_AXES] = {.name = "AXES", .colour = 8},
                      [LAYER_GUIDES] = {.name = "GUIDES", .colour = 9},
                      [LAYER_STATES] = {.name = "STATES", .colour = 7},
                      [LAYER_DESIGN_SIZES] = {.name = "DESIGN-SIZES", .colour = 6},
                      [LAYER_SIZES] = {.name = "OPERATIONAL-SIZES", .colour = 5},
                      [LAYER_ALLOWANCES] = {.name = "ALLOWANCES", .colour = 40},
                      [LAYER_COATS] = {.name = "COATS", .colour = 4},
                      [LAYER_TREE] = {.name = "GRAPH-TREE", .colour = 7},
                      [LAYER_TEXT] = {.name = "TEXT", .colour = 7}};

typedef struct {
    DcPlotter plotter;
    const DcPoster *poster;
    GString *text;
    const char *code_page; /* for iconv */
} Dxf;

/* Not by printf, which took half the time of a large drawing. */
static void append_digits(GString *text, guint64 number)
{
    char digits[sizeof "18446744073709551615"];
    char *const end = digits + sizeof digits, *start = end;
    do {
        *--start = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    g_string_append_len(text, start, end - start);
}

/* Codes have up to two figures, and stand at the right of three columns. */
static void begin_group(Dxf *self, guint code)
{
    g_string_append(self->text, code < 10 ? "  " : " ");
    append_digits(self->text, code);
    g_string_append(self->text, LINE_END);
}

static void put(Dxf *self, guint code, const char *value)
{
    begin_group(self, code);
    g_string_append(g_string_append(self->text, value), LINE_END);
}

/* To a thousandth, with no trailing zeros. */
static void put_number(Dxf *self, guint code, double value)
{
    const guint64 thousandths = (guint64)llround(fabs(value) * THOUSAND);
    begin_group(self, code);
    if (value < 0 && thousandths > 0)
        g_string_append_c(self->text, '-');
    append_digits(self->text, thousandths / THOUSAND);
    if (thousandths % THOUSAND > 0)
        g_string_append_c(self->text, '.');
    for (guint64 rest = thousandths % THOUSAND; rest > 0; rest = rest * 10 % THOUSAND)
        append_digits(self->text, rest * 10 / THOUSAND);
    g_string_append(self->text, LINE_END);
}

static void put_point(Dxf *self, guint index, DcPoint point)
{
    const DcBox bounds = self->poster->scene->bounds;
    put_number(self, 10 + index, (point.x - bounds.left) * DC_POSTER_MM);
    put_number(self, 20 + index, (bounds.bottom - point.y) * DC_POSTER_MM);
    put_number(self, 30 + index, 0);
}

static Layer layer_of(const Dxf *self, const DcShape *shape)
{
    const DcPen pen = shape->pen;
    for (guint i = 0; i < self->poster->trees->len; i++)
        if (dc_box_meets(g_array_index(self->poster->trees, DcBox, i), shape->box))
            return LAYER_TREE;
    if (shape->kind == DC_SHAPE_HATCH)
        return LAYER_HATCH;
    if (pen.style == DC_LINE_AXIS)
        return LAYER_AXES;
    if (pen.ink == DC_INK_FAINT)
        return LAYER_GUIDES;
    if (pen.ink == DC_INK_STOCK || pen.ink == DC_INK_ALLOWANCE)
        return LAYER_ALLOWANCES;
    if (pen.ink == DC_INK_COAT || pen.ink == DC_INK_DEPOSIT)
        return LAYER_COATS;
    switch (pen.ref.kind) {
    case DC_REF_CHAIN:
        return LAYER_DESIGN_SIZES;
    case DC_REF_LINK:
        return LAYER_SIZES;
    case DC_REF_VERTEX:
        return LAYER_STATES;
    case DC_REF_STEP:
    case DC_REF_OPERATION:
    case DC_REF_SURFACE:
    case DC_REF_NONE:
        break;
    }
    return shape->kind == DC_SHAPE_LABEL ? LAYER_TEXT : LAYER_PART;
}

static void begin_entity(Dxf *self, const char *type, const DcFigure *figure)
{
    put(self, 0, type);
    put(self, 8, layers[layer_of(self, figure->shape)].name);
    if (figure->pen.style == DC_LINE_DASHED || figure->pen.style == DC_LINE_AXIS)
        put(self, 6, figure->pen.style == DC_LINE_AXIS ? "CENTER" : "DASHED");
    if (figure->pen.ink == DC_INK_BAD)
        put_number(self, 62, 1);
}

static void add_polyline(Dxf *self, const DcFigure *figure)
{
    begin_entity(self, figure->n_points == 2 ? "LINE" : "POLYLINE", figure);
    if (figure->n_points == 2) {
        put_point(self, 0, figure->points[0]);
        put_point(self, 1, figure->points[1]);
        return;
    }
    put_number(self, 66, 1);
    for (guint code = 10; code <= 30; code += 10)
        put_number(self, code, 0);
    for (guint i = 0; i < figure->n_points; i++) {
        begin_entity(self, "VERTEX", figure);
        put_point(self, 0, figure->points[i]);
    }
    begin_entity(self, "SEQEND", figure);
}

/* A convex polygon as strips. A SOLID takes its corners in the order of a Z, and a triangle's last twice. */
static void add_solids(Dxf *self, const DcFigure *figure, const DcPoint *corners, guint count)
{
    /* A rectangle ends with its first corner again. */
    if (dc_distance(corners[0], corners[count - 1]) < DBL_EPSILON)
        count--;
    for (guint low = 0; 2 * low + 2 < count; low++) {
        const guint high = count - 1 - low;
        begin_entity(self, "SOLID", figure);
        put_point(self, 0, corners[low]);
        put_point(self, 1, corners[low + 1]);
        put_point(self, 2, corners[high]);
        put_point(self, 3, corners[MAX(high - 1, low + 2)]);
    }
}

static void add_circle(Dxf *self, const DcFigure *figure)
{
    begin_entity(self, "CIRCLE", figure);
    put_point(self, 0, *figure->points);
    put_number(self, 40, figure->size * DC_POSTER_MM);
}

/* Release 12 has no filled circle, and a hollow one means something else in a scheme. */
static void add_dot(Dxf *self, const DcFigure *figure)
{
    DcPoint corners[DOT_SIDES];
    for (guint i = 0; i < DOT_SIDES; i++)
        corners[i] = (DcPoint){figure->points->x + figure->size * cos(2 * G_PI * i / DOT_SIDES),
                               figure->points->y + figure->size * sin(2 * G_PI * i / DOT_SIDES)};
    add_solids(self, figure, corners, DOT_SIDES);
    add_circle(self, figure);
}

/* In a font of another width, a size must still end where its deviations start, and a vertex's number stay in
 * the middle of its circle. */
static Alignment alignment_of(const DcFigure *figure)
{
    const DcLabel *label = &figure->shape->label;
    if (figure->text == label->upper || figure->text == label->lower)
        return ALIGN_LEFT;
    if (figure->text != label->text) /* the mark of a failure */
        return ALIGN_CENTRE;
    if (label->upper)
        return ALIGN_RIGHT;
    const gboolean centred = label->clears || figure->pen.ref.kind == DC_REF_VERTEX;
    return centred && !label->failing ? ALIGN_CENTRE : ALIGN_LEFT;
}

static void add_text(Dxf *self, const DcFigure *figure)
{
    g_auto(DcDxfText) text = dc_dxf_text_init(figure->text, self->code_page);
    if (!*text.bytes)
        return;
    begin_entity(self, "TEXT", figure);
    put_point(self, 0, *figure->points);
    const double scale = figure->font == DC_FONT_DRAWING ? DRAWING_FONT_SCALE : 1;
    put_number(self, 40, scale * figure->size * CAPITAL * DC_POSTER_MM);
    put(self, 1, text.bytes);
    put(self, 7, dc_dxf_style_name(text.style));
    const Alignment alignment = alignment_of(figure);
    if (alignment == ALIGN_LEFT)
        return;
    const double width = dc_text_width(figure->font, figure->size, figure->text);
    const double offset = alignment == ALIGN_RIGHT ? width - GAP_BEFORE_DEVIATIONS * figure->size : width / 2;
    put_number(self, 72, alignment);
    put_point(self, 1, (DcPoint){figure->points->x + offset, figure->points->y});
}

static void add_figure(DcPlotter *plotter, const DcFigure *figure)
{
    Dxf *self = (Dxf *)plotter;
    if (figure->pen.ink == DC_INK_PAPER)
        return;
    switch (figure->kind) {
    case DC_FIGURE_POLYLINE:
        add_polyline(self, figure);
        break;
    case DC_FIGURE_POLYGON:
        add_solids(self, figure, figure->points, figure->n_points);
        break;
    case DC_FIGURE_CIRCLE:
        add_circle(self, figure);
        break;
    case DC_FIGURE_DISC:
        add_dot(self, figure);
        break;
    case DC_FIGURE_TEXT:
        add_text(self, figure);
        break;
    }
}

static void begin_table(Dxf *self, const char *name, guint count)
{
    put(self, 0, "TABLE");
    put(self, 2, name);
    put_number(self, 70, count);
}

static void add_tables(Dxf *self)
{
    static const struct {
        const char *name;
        guint count;
        double dashes[4]; /* a gap is negative */
    } lines[] = {{.name = "CONTINUOUS"},
                 {.name = "DASHED", .count = 2, .dashes = {2.25, -1.25}},
                 {.name = "CENTER", .count = 4, .dashes = {4.5, -1, 0.5, -1}}};
    begin_table(self, "LTYPE", G_N_ELEMENTS(lines));
    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
        put(self, 0, "LTYPE");
        put(self, 2, lines[i].name);
        put_number(self, 70, 0);
        put(self, 3, "");
        put_number(self, 72, 'A');
        put_number(self, 73, lines[i].count);
        put_number(self, 40,
                   lines[i].dashes[0] - lines[i].dashes[1] + lines[i].dashes[2] - lines[i].dashes[3]);
        for (guint j = 0; j < lines[i].count; j++)
            put_number(self, 49, lines[i].dashes[j]);
    }
    put(self, 0, "ENDTAB");
    begin_table(self, "LAYER", N_LAYERS);
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        put(self, 0, "LAYER");
        put(self, 2, layers[layer].name);
        put_number(self, 70, 0);
        put_number(self, 62, layers[layer].colour);
        put(self, 6, lines->name);
    }
    put(self, 0, "ENDTAB");
}

static void add_styles(Dxf *self)
{
    begin_table(self, "STYLE", DC_N_DXF_STYLES);
    for (DcDxfStyle style = 0; style < DC_N_DXF_STYLES; style++) {
        put(self, 0, "STYLE");
        put(self, 2, dc_dxf_style_name(style));
        put_number(self, 70, 0);
        put_number(self, 40, 0); /* no fixed height */
        put_number(self, 41, 1);
        put_number(self, 50, 0);
        put_number(self, 71, 0);
        put_number(self, 42, 1);
        put(self, 3, "arial.ttf"); /* for programs other than LibreCAD */
        put(self, 4, "");
    }
    put(self, 0, "ENDTAB");
}

static void begin_section(Dxf *self, const char *name)
{
    if (self->text->len > 0)
        put(self, 0, "ENDSEC");
    put(self, 0, "SECTION");
    put(self, 2, name);
}

static gboolean has_cyrillic(const DcScene *scene)
{
    for (guint i = 0; i < scene->shapes->len; i++)
        for (const char *c = dc_scene_shape(scene, i)->label.text; c && *c; c = g_utf8_next_char(c))
            if (g_unichar_get_script(g_utf8_get_char(c)) == G_UNICODE_SCRIPT_CYRILLIC)
                return TRUE;
    return FALSE;
}

GBytes *dc_poster_dxf(const DcPoster *self)
{
    const gboolean cyrillic = has_cyrillic(self->scene);
    const DcBox bounds = self->scene->bounds;
    Dxf dxf = {.plotter = {.add = add_figure},
               .poster = self,
               .text = g_string_new(NULL),
               .code_page = cyrillic ? "CP1251" : "CP1252"};
    begin_section(&dxf, "HEADER");
    put(&dxf, 9, "$ACADVER");
    put(&dxf, 1, "AC1009");
    put(&dxf, 9, "$DWGCODEPAGE");
    put(&dxf, 3, cyrillic ? "ANSI_1251" : "ANSI_1252");
    put(&dxf, 9, "$EXTMIN");
    put_point(&dxf, 0, (DcPoint){bounds.left, bounds.bottom});
    put(&dxf, 9, "$EXTMAX");
    put_point(&dxf, 0, (DcPoint){bounds.right, bounds.top});
    begin_section(&dxf, "TABLES");
    add_tables(&dxf);
    add_styles(&dxf);
    begin_section(&dxf, "ENTITIES");
    dc_plot_visible(self->scene, &dxf.plotter);
    put(&dxf, 0, "ENDSEC");
    put(&dxf, 0, "EOF");
    return g_string_free_to_bytes(dxf.text);
}
