/* A drawing as plain data: shapes and labels that know what they stand for. The window and every sheet paint
 * the same scenes. One unit is a pixel at 100 %. */
#pragma once

#include "draw/scene/text.h"
#include "engine/solution.h"

typedef enum {
    DC_INK_LINE,
    DC_INK_MUTED, /* secondary lines and text */
    DC_INK_FAINT, /* extension lines and rules */
    DC_INK_PAPER,
    DC_INK_WASH, /* a pale ground */
    DC_INK_STOCK,
    DC_INK_ALLOWANCE,
    DC_INK_COAT,
    DC_INK_DEPOSIT,
    DC_INK_GOOD,
    DC_INK_GOOD_WASH,
    DC_INK_BAD,
    DC_INK_BAD_WASH,
    DC_INK_CLOSING,
    DC_INK_INCREASING,
    DC_INK_DECREASING,
    DC_N_INKS,
} DcInk;

typedef enum {
    DC_LINE_SOLID,
    DC_LINE_DASHED,
    DC_LINE_AXIS,
    DC_LINE_WAVY, /* curves only */
} DcLineStyle;

typedef struct {
    DcInk ink;
    double width;
    DcLineStyle style;
    DcRef ref;
} DcPen;

/* A line of text, with deviations stacked after it as on a drawing. */
typedef struct {
    const char *text;
    const char *upper; /* both NULL, or neither */
    const char *lower;
    DcFont font;
    double size;
    gboolean failing; /* it starts with a mark, so that colour is not the only sign */
    gboolean clears;  /* it hides the lines behind it */
} DcLabel;

typedef enum {
    DC_SHAPE_LINE,  /* through its points */
    DC_SHAPE_CURVE, /* a quadratic Bézier curve */
    DC_SHAPE_AREA,  /* a filled polygon */
    DC_SHAPE_HATCH, /* a hatched one */
    DC_SHAPE_DOT,   /* these two fill their box */
    DC_SHAPE_RING,
    DC_SHAPE_LABEL,
} DcShapeKind;

typedef struct {
    DcShapeKind kind;
    DcPen pen;
    DcBox box;
    guint first_point;
    guint n_points;
    DcLabel label;
} DcShape;

typedef struct {
    GArray *shapes; /* DcShape, from back to front; labels are painted over all the rest */
    GArray *points; /* DcPoint */
    GStringChunk *strings;
    DcBox bounds;
} DcScene;

DcScene *dc_scene_new(void);
DcScene *dc_scene_ref(DcScene *self);
void dc_scene_unref(DcScene *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcScene, dc_scene_unref)

static inline const DcShape *dc_scene_shape(const DcScene *self, guint index)
{
    return &g_array_index(self->shapes, DcShape, index);
}

static inline const DcPoint *dc_shape_points(const DcScene *scene, const DcShape *shape)
{
    return &g_array_index(scene->points, DcPoint, shape->first_point);
}

void dc_scene_add(DcScene *self, DcShapeKind kind, DcPen pen, const DcPoint *points, guint n_points);
void dc_scene_line(DcScene *self, DcPen pen, DcPoint from, DcPoint to);
void dc_scene_rectangle(DcScene *self, DcShapeKind kind, DcPen pen, DcBox box);
void dc_scene_round(DcScene *self, DcShapeKind kind, DcPen pen, DcPoint centre, double radius);

/* An arrowhead whose point is @tip, coming from the direction of @tail. */
void dc_scene_arrowhead(DcScene *self, DcPen pen, DcPoint tail, DcPoint tip);

/* A level dimension line with an arrowhead at each end. */
void dc_scene_dimension(DcScene *self, DcPen pen, double from, double to, double y);

/* Copies the label's text. */
void dc_scene_label(DcScene *self, DcPen pen, const DcLabel *label, DcPoint top_left);

/* Copies a shape of @source in, scaled about the origin and then moved by @offset. */
void dc_scene_copy_shape(DcScene *self, const DcScene *source, guint index, DcPoint offset, double scale);

/* Copies @picture in, with the top left of its bounds at @top_left. */
void dc_scene_embed(DcScene *self, const DcScene *picture, DcPoint top_left, double scale);

/* The box that a label takes at @top_left, and the parts of it that painting needs. */
DcBox dc_label_box(const DcLabel *label, DcPoint top_left);
double dc_label_mark_width(const DcLabel *label);
double dc_label_baseline(const DcLabel *label);
DcPoint dc_label_mark_centre(const DcLabel *label, DcBox box);

#define DC_DEVIATION_SCALE 0.72
#define DC_MOST_RUNS 3

typedef struct {
    const char *text;
    double size;
    DcPoint origin; /* the left end of its baseline */
} DcTextRun;

/* Fills @runs, which has room for DC_MOST_RUNS, with the text and any deviations of a label in @box, and
 * returns how many there are. */
guint dc_label_runs(const DcLabel *label, DcBox box, DcTextRun *runs);

/* What lies at @point, or within @reach of it; DC_REF_NONE if nothing does. */
DcRef dc_scene_pick(const DcScene *self, DcPoint point, double reach);

/* Around the labels of @ref, or around its other shapes if it has no label. Empty if it is not drawn. */
DcBox dc_scene_find(const DcScene *self, DcRef ref);
