/* Points and boxes in a scene. y runs down. */
#pragma once

#include "base/base.h"

#include <math.h>

typedef struct {
    double x;
    double y;
} DcPoint;

typedef struct {
    double left;
    double top;
    double right;
    double bottom;
} DcBox;

#define DC_BOX_EMPTY ((DcBox){.left = HUGE_VAL, .top = HUGE_VAL, .right = -HUGE_VAL, .bottom = -HUGE_VAL})

static inline DcBox dc_box_around(DcPoint centre, double half_width, double half_height)
{
    return (DcBox){.left = centre.x - half_width,
                   .top = centre.y - half_height,
                   .right = centre.x + half_width,
                   .bottom = centre.y + half_height};
}

static inline DcBox dc_box_between(DcPoint a, DcPoint b)
{
    return (DcBox){
        .left = MIN(a.x, b.x), .top = MIN(a.y, b.y), .right = MAX(a.x, b.x), .bottom = MAX(a.y, b.y)};
}

static inline DcBox dc_box_union(DcBox a, DcBox b)
{
    return (DcBox){.left = MIN(a.left, b.left),
                   .top = MIN(a.top, b.top),
                   .right = MAX(a.right, b.right),
                   .bottom = MAX(a.bottom, b.bottom)};
}

static inline DcBox dc_box_grow(DcBox box, double margin)
{
    return (DcBox){.left = box.left - margin,
                   .top = box.top - margin,
                   .right = box.right + margin,
                   .bottom = box.bottom + margin};
}

static inline gboolean dc_box_is_empty(DcBox box)
{
    return box.left > box.right;
}

static inline gboolean dc_box_meets(DcBox a, DcBox b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

static inline gboolean dc_box_contains(DcBox outer, DcBox inner)
{
    return outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top &&
           inner.bottom <= outer.bottom;
}

static inline double dc_box_width(DcBox box)
{
    return box.right - box.left;
}

static inline double dc_box_height(DcBox box)
{
    return box.bottom - box.top;
}

static inline DcPoint dc_box_centre(DcBox box)
{
    return (DcPoint){(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

static inline double dc_distance(DcPoint a, DcPoint b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline DcPoint dc_between(DcPoint a, DcPoint b, double t)
{
    return (DcPoint){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

/* On the quadratic Bézier curve of three @points. */
static inline DcPoint dc_curve_point(const DcPoint *points, double t)
{
    return dc_between(dc_between(points[0], points[1], t), dc_between(points[1], points[2], t), t);
}

/* The unit normal there. */
static inline DcPoint dc_curve_normal(const DcPoint *points, double t)
{
    const DcPoint a = dc_between(points[0], points[1], t), b = dc_between(points[1], points[2], t);
    const double length = MAX(dc_distance(a, b), 1e-9);
    return (DcPoint){(a.y - b.y) / length, (b.x - a.x) / length};
}

static inline double dc_segment_distance(DcPoint point, DcPoint a, DcPoint b)
{
    const double dx = b.x - a.x, dy = b.y - a.y;
    const double t = ((point.x - a.x) * dx + (point.y - a.y) * dy) / MAX(dx * dx + dy * dy, 1e-9);
    return dc_distance(point, dc_between(a, b, CLAMP(t, 0, 1)));
}
