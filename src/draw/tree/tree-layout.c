#include "draw/tree/tree-layout.h"

#include "edit/process/tree-places.h"

#define SIBLING_GAP 124.0
#define LEVEL_GAP 150.0
#define TURNED_SIBLINGS 0.72
#define ELBOW_ROOM 44.0

/* Trees up to this size are worth reordering for short chords. */
#define MOST_TO_REORDER 32
/* Siblings are swapped only within a run of this many, which bounds the time. */
#define SWAP_WINDOW 5
/* A chord nearer than this to the centre of a circle runs into it. */
#define CHORD_CLEARANCE 20.0
/* Of width to height, beyond which a tree is turned. */
#define WIDEST_ASPECT 1.5

typedef struct {
    double left;
    double right;
} Span;

/* The width of a subtree at each level, the deepest first, so that a parent is added at the end. */
typedef struct {
    GArray *spans;
    double shift; /* to add to them all */
} Contour;

typedef struct {
    const DcGraph *graph;
    DcScheme scheme;
    GArray *order;     /* the scheme's vertices by parent, and siblings from left to right */
    guint *first;      /* by parent, with the roots last: where its children start in the order */
    Contour *contours; /* by vertex */
    double *offsets;   /* by vertex, from its parent */
    DcPoint *places;
} Layout;

static Span *span_at(const Contour *contour, guint level)
{
    return &g_array_index(contour->spans, Span, contour->spans->len - 1 - level);
}

/* Puts @next to the right of @row, which takes it in. Returns how far @next was moved. */
static double append_contour(Contour *row, Contour next)
{
    if (!row->spans) {
        *row = next;
        return 0;
    }
    const guint shared = MIN(row->spans->len, next.spans->len);
    double move = -HUGE_VAL;
    for (guint i = 0; i < shared; i++)
        move = fmax(move,
                    span_at(row, i)->right + row->shift + SIBLING_GAP - span_at(&next, i)->left - next.shift);
    next.shift += move;

    const gboolean next_is_deeper = next.spans->len > row->spans->len;
    for (guint i = 0; i < shared; i++) {
        if (next_is_deeper)
            span_at(&next, i)->left = span_at(row, i)->left + row->shift - next.shift;
        else
            span_at(row, i)->right = span_at(&next, i)->right + next.shift - row->shift;
    }
    g_array_unref(next_is_deeper ? row->spans : next.spans);
    if (next_is_deeper)
        *row = next;
    return move;
}

static guint parent_slot(const DcGraph *graph, guint vertex)
{
    return MIN(graph->vertices[vertex].parent, graph->n_vertices);
}

static Contour gather_children(Layout *self, guint slot)
{
    Contour row = {0};
    guint end = self->first[slot];
    for (; end < self->order->len && parent_slot(self->graph, dc_index(self->order, end)) == slot; end++)
        self->offsets[dc_index(self->order, end)] =
            append_contour(&row, self->contours[dc_index(self->order, end)]);

    if (!row.spans)
        row.spans = g_array_new(FALSE, FALSE, sizeof(Span));
    const double middle = end > self->first[slot] ? self->offsets[dc_index(self->order, end - 1)] / 2 : 0;
    for (guint i = self->first[slot]; i < end; i++)
        self->offsets[dc_index(self->order, i)] -= middle;
    row.shift -= middle;
    const Span own = {.left = -row.shift, .right = -row.shift};
    g_array_append_val(row.spans, own);
    return row;
}

static void place(Layout *self)
{
    const DcGraph *graph = self->graph;
    /* A child comes after its parent, so going backward meets every subtree whole. */
    for (guint i = graph->n_vertices; i-- > 0;)
        if (graph->vertices[i].scheme == self->scheme)
            self->contours[i] = gather_children(self, i);
    g_array_unref(gather_children(self, graph->n_vertices).spans);
    for (guint i = 0; i < graph->n_vertices; i++) {
        const DcVertex *vertex = &graph->vertices[i];
        if (vertex->scheme == self->scheme)
            self->places[i] =
                (DcPoint){self->offsets[i] + (vertex->parent == DC_NONE ? 0 : self->places[vertex->parent].x),
                          vertex->depth * LEVEL_GAP};
    }
}

static double side_of(DcPoint a, DcPoint b, DcPoint point)
{
    return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

static gboolean cross(DcPoint a, DcPoint b, DcPoint c, DcPoint d)
{
    return side_of(a, b, c) * side_of(a, b, d) < -1 && side_of(c, d, a) * side_of(c, d, b) < -1;
}

static gboolean is_drawn(const Layout *self, const DcChain *chain)
{
    return chain->scheme == self->scheme && chain->from != DC_NONE && chain->to != DC_NONE;
}

/* The chords' length, and a few gaps more for each line or circle in their way. */
static double chord_cost(const Layout *self)
{
    const DcGraph *graph = self->graph;
    const DcPoint *places = self->places;
    double cost = 0;
    for (const DcChain *chain = graph->chains; chain < graph->chains + graph->n_chains; chain++) {
        if (!is_drawn(self, chain))
            continue;
        const DcPoint a = places[chain->from], b = places[chain->to];
        guint obstacles = 0;
        for (guint i = 0; i < self->order->len; i++) {
            const guint vertex = dc_index(self->order, i), parent = graph->vertices[vertex].parent;
            obstacles += parent != DC_NONE && cross(a, b, places[vertex], places[parent]);
            obstacles += vertex != chain->from && vertex != chain->to &&
                         dc_segment_distance(places[vertex], a, b) < CHORD_CLEARANCE;
        }
        for (const DcChain *other = graph->chains; other < chain; other++)
            obstacles += is_drawn(self, other) && cross(a, b, places[other->from], places[other->to]);
        cost += dc_distance(a, b) + fabs(a.x - b.x) + SIBLING_GAP * obstacles;
    }
    return cost;
}

static void swap(GArray *order, guint a, guint b)
{
    const guint vertex = dc_index(order, a);
    g_array_index(order, guint, a) = dc_index(order, b);
    g_array_index(order, guint, b) = vertex;
}

/* Swaps siblings for as long as that shortens the chords, which then cross less. */
static void reorder(Layout *self)
{
    GArray *order = self->order;
    double least = chord_cost(self);
    for (gboolean better = TRUE; better;) {
        better = FALSE;
        for (guint a = 0; a < order->len; a++) {
            const guint slot = parent_slot(self->graph, dc_index(order, a));
            for (guint b = a + 1;
                 b < MIN(order->len, a + SWAP_WINDOW) && parent_slot(self->graph, dc_index(order, b)) == slot;
                 b++) {
                swap(order, a, b);
                place(self);
                const double cost = chord_cost(self);
                if (cost < least - 1) {
                    least = cost;
                    better = TRUE;
                } else {
                    swap(order, a, b);
                }
            }
        }
    }
    place(self);
}

static int compare_siblings(gconstpointer first, gconstpointer second, gpointer data)
{
    const DcGraph *graph = ((const Layout *)data)->graph;
    const guint a = *(const guint *)first, b = *(const guint *)second;
    const int order = DC_COMPARE(parent_slot(graph, a), parent_slot(graph, b));
    return order ? order : DC_COMPARE(graph->vertices[a].number, graph->vertices[b].number);
}

/* A wide, shallow tree grows rightward instead, which suits a tall pane and a page. */
static void turn_if_wide(Layout *self)
{
    DcBox bounds = {.left = 0, .top = 0, .right = 0, .bottom = 0};
    for (guint i = 0; i < self->order->len; i++)
        bounds = dc_box_union(bounds, dc_box_around(self->places[dc_index(self->order, i)], 0, 0));
    for (guint i = 0; dc_box_width(bounds) > WIDEST_ASPECT * MAX(dc_box_height(bounds), 2 * LEVEL_GAP) &&
                      i < self->order->len;
         i++) {
        DcPoint *place = &self->places[dc_index(self->order, i)];
        *place = (DcPoint){place->y, place->x * TURNED_SIBLINGS};
    }
}

/* Those that the user has dragged stay there, and the others make way. */
static void honour_dragged(Layout *self)
{
    g_autoptr(GArray) dragged = dc_indices_new();
    g_autoptr(GArray) others = dc_indices_new();
    for (guint i = 0; i < self->order->len; i++) {
        const guint vertex = dc_index(self->order, i);
        DcPoint place;
        const gboolean placed = dc_vertex_place(self->graph, vertex, &place.x, &place.y);
        self->places[vertex] = placed ? place : self->places[vertex];
        dc_indices_add(placed ? dragged : others, vertex);
    }
    for (guint i = 0; i < others->len; i++) {
        DcPoint *place = &self->places[dc_index(others, i)];
        for (guint j = 0; j < dragged->len; j++) {
            const DcPoint fixed = self->places[dc_index(dragged, j)];
            if (fabs(place->x - fixed.x) < ELBOW_ROOM && fabs(place->y - fixed.y) < ELBOW_ROOM)
                place->x = fixed.x + (place->x < fixed.x ? -ELBOW_ROOM : ELBOW_ROOM);
        }
    }
}

DcPoint *dc_tree_layout(const DcGraph *graph, DcScheme scheme)
{
    g_autoptr(GArray) order = dc_indices_new();
    g_autofree guint *first = dc_none_array_new(graph->n_vertices);
    g_autofree Contour *contours = g_new0(Contour, graph->n_vertices + 1);
    g_autofree double *offsets = g_new0(double, graph->n_vertices + 1);
    Layout self = {.graph = graph,
                   .scheme = scheme,
                   .order = order,
                   .first = first,
                   .contours = contours,
                   .offsets = offsets,
                   .places = g_new0(DcPoint, graph->n_vertices + 1)};
    for (guint i = 0; i < graph->n_vertices; i++)
        if (graph->vertices[i].scheme == scheme)
            dc_indices_add(order, i);
    g_array_sort_with_data(order, compare_siblings, &self);
    for (guint i = order->len; i-- > 0;)
        first[parent_slot(graph, dc_index(order, i))] = i;

    place(&self);
    if (order->len <= MOST_TO_REORDER)
        reorder(&self);
    turn_if_wide(&self);
    honour_dragged(&self);
    return self.places;
}
