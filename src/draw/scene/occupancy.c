#include "draw/scene/occupancy.h"

/* A sparse bitmap: a tile is 32 × 32 cells, a bit each. */
#define CELL 2.0
#define TILE 32

typedef struct {
    gint64 key;
    guint32 rows[DC_N_OCCUPANCY_LAYERS][TILE];
} Tile;

struct DcOccupancy {
    GHashTable *tiles;
    Tile *last; /* most calls come back to the same tile */
};

static guint hash_tile(gconstpointer key)
{
    return (guint)((guint64) * (const gint64 *)key * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >> 32);
}

DcOccupancy *dc_occupancy_new(void)
{
    DcOccupancy *self = g_new0(DcOccupancy, 1);
    self->tiles = g_hash_table_new_full(hash_tile, g_int64_equal, g_free, NULL);
    return self;
}

void dc_occupancy_free(DcOccupancy *self)
{
    g_hash_table_unref(self->tiles);
    g_free(self);
}

/* Shifted so that every cell of a scene has a positive index. */
static gint64 cell_of(double coordinate)
{
    return (gint64)(CLAMP(coordinate, -1e9, 1e9) / CELL + (1 << 30));
}

static Tile *tile_at(DcOccupancy *self, gint64 column, gint64 row, gboolean make)
{
    const gint64 key = column << 32 | row;
    if (self->last && self->last->key == key)
        return self->last;
    Tile *tile = g_hash_table_lookup(self->tiles, &key);
    if (!tile && make) {
        tile = g_new0(Tile, 1);
        tile->key = key;
        g_hash_table_add(self->tiles, tile);
    }
    return self->last = tile;
}

static guint visit(DcOccupancy *self, DcOccupancyLayer layer, DcBox box, gboolean take)
{
    const gint64 left = cell_of(box.left), right = cell_of(box.right), top = cell_of(box.top),
                 bottom = cell_of(box.bottom);
    guint count = 0;
    for (gint64 column = left / TILE; column <= right / TILE; column++) {
        const gint64 first = MAX(left - column * TILE, 0), last = MIN(right - column * TILE, TILE - 1);
        const guint32 mask = G_MAXUINT32 >> (TILE - 1 - last) & G_MAXUINT32 << first;
        for (gint64 row = top / TILE; row <= bottom / TILE; row++) {
            Tile *tile = tile_at(self, column, row, take);
            for (gint64 y = MAX(top, row * TILE); tile && y <= MIN(bottom, row * TILE + TILE - 1); y++) {
                guint32 *bits = &tile->rows[layer][y % TILE];
                if (take)
                    *bits |= mask;
                else if (*bits & mask)
                    count += (guint)__builtin_popcount(*bits & mask);
            }
        }
    }
    return count;
}

void dc_occupancy_take(DcOccupancy *self, DcOccupancyLayer layer, DcBox box)
{
    visit(self, layer, box, TRUE);
}

void dc_occupancy_take_curve(DcOccupancy *self, const DcPoint *points)
{
    const guint n_samples =
        (guint)((dc_distance(points[0], points[1]) + dc_distance(points[1], points[2])) / 4) + 1;
    for (guint i = 0; i <= n_samples; i++)
        visit(self, DC_OCCUPANCY_LINES, dc_box_around(dc_curve_point(points, (double)i / n_samples), 1, 1),
              TRUE);
}

guint dc_occupancy_count(DcOccupancy *self, DcOccupancyLayer layer, DcBox box)
{
    return visit(self, layer, box, FALSE);
}
