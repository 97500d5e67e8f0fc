/* Paints a scene with Cairo: the one drawing walk for the screen and for sheets. */
#pragma once

#include "draw/render/palette.h"
#include "draw/scene/highlight.h"

#define DC_HATCH_PITCH 11.0
#define DC_WAVE_LENGTH 11.0
#define DC_WAVE_HEIGHT 2.0

/* In the order of painting. */
typedef enum {
    DC_LAYER_GUIDES, /* extension lines lie under the outline */
    DC_LAYER_LINES,
    DC_LAYER_CHAIN, /* the selected chain lies over the lines that cross it */
    DC_LAYER_RINGS,
    DC_LAYER_LABELS,
    DC_N_LAYERS,
} DcLayer;

DcLayer dc_shape_layer(const DcShape *shape, DcRole role);

typedef struct {
    DcTheme theme;
    DcBox view;   /* in the scene; what lies outside is skipped */
    double pixel; /* a device pixel in the scene, below which detail is left out; 0 on paper */
    const DcHighlight *highlight; /* or NULL */
    DcRef hover;
    gboolean whole_labels; /* leave out those that the view would cut */
} DcPaintOptions;

/* @cr's user space must be the scene's. The ground is the caller's to fill. */
void dc_paint(cairo_t *cr, const DcScene *scene, const DcPaintOptions *options);
