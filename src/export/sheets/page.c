#include "export/sheets/page.h"

#include "draw/scene/printable.h"
#include "engine/wording.h"

#define GREATEST_SCALE 1.0

/* Past this many tiles, those that show only passing lines are left out. */
#define MOST_FULL_TILES 12

const char *const dc_paper_names[] = {
    [DC_PAPER_AUTOMATIC] = "auto",
    [DC_PAPER_A4] = "a4",
    [DC_PAPER_A3] = "a3",
    [DC_PAPER_LETTER] = "letter",
    NULL,
};

static const DcPaper upright[] = {
    [DC_PAPER_AUTOMATIC] = {.width = 595.276, .height = 841.89},
    [DC_PAPER_A4] = {.width = 595.276, .height = 841.89},
    [DC_PAPER_A3] = {.width = 841.89, .height = 1190.551},
    [DC_PAPER_LETTER] = {.width = 612, .height = 792},
};

static void clear_page(gpointer data)
{
    dc_scene_unref(((DcPage *)data)->scene);
}

DcBook *dc_book_new(DcPaperChoice paper)
{
    DcBook *self = g_atomic_rc_box_new0(DcBook);
    *self = (DcBook){.paper = paper,
                     .pages = g_array_new(FALSE, FALSE, sizeof(DcPage)),
                     .strings = g_string_chunk_new(1024)};
    g_array_set_clear_func(self->pages, clear_page);
    return self;
}

DcBook *dc_book_ref(DcBook *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear_book(gpointer data)
{
    DcBook *self = data;
    g_array_unref(self->pages);
    g_string_chunk_free(self->strings);
}

void dc_book_unref(DcBook *self)
{
    g_atomic_rc_box_release_full(self, clear_book);
}

/* These texts also become a PDF's metadata and bookmarks, and the name of a print job. */
static const char *keep(DcBook *self, const char *text)
{
    g_autofree char *printable = dc_printable(text);
    return g_string_chunk_insert_const(self->strings, printable);
}

void dc_book_set_block(DcBook *self, const DcPlan *plan, const char *title, const char *state,
                       gboolean failing)
{
    g_autofree char *method = dc_plan_method_text(plan);
    self->block = (DcTitleBlock){.title = keep(self, title),
                                 .state = keep(self, state),
                                 .failing = failing,
                                 .method = keep(self, method)};
    for (DcTitleField field = 0; field < DC_N_TITLE_FIELDS; field++)
        self->block.fields[field] = keep(self, plan->title_block[field]);
}

DcPaper dc_book_text_paper(const DcBook *self)
{
    return upright[self->paper];
}

void dc_book_add_page(DcBook *self, DcPage page)
{
    page.title = keep(self, page.title);
    page.block = self->block;
    dc_scene_ref(page.scene);
    g_array_append_val(self->pages, page);
}

static DcBox view_about(DcPaper paper, DcPoint centre, double scale)
{
    const DcBox area = dc_paper_area(paper);
    return dc_box_around(centre, dc_box_width(area) / scale / 2, dc_box_height(area) / scale / 2);
}

static double fitting_scale(DcPaper paper, DcBox bounds)
{
    const DcBox area = dc_paper_area(paper);
    return fmin(fmin(dc_box_width(area) / dc_box_width(bounds), dc_box_height(area) / dc_box_height(bounds)),
                GREATEST_SCALE);
}

/* Tiles along one direction. They overlap by a label, so that each label is whole on one of them. */
typedef struct {
    guint count;
    double first; /* centre */
    double pitch;
} Tiling;

static Tiling tile(double low, double high, double size, double overlap)
{
    if (high - low <= size)
        return (Tiling){.count = 1, .first = (low + high) / 2, .pitch = size};
    const guint gaps = (guint)ceil((high - low - size) / (size - fmin(overlap, size / 2)));
    return (Tiling){.count = gaps + 1, .first = low + size / 2, .pitch = (high - low - size) / gaps};
}

static guint nearest_tile(Tiling tiling, double place)
{
    return (guint)CLAMP(round((place - tiling.first) / tiling.pitch), 0, tiling.count - 1);
}

static void add_tiles(DcBook *self, DcPaper paper, const char *title, DcScene *scene, DcBox bounds)
{
    DcPoint largest = {40, 40};
    for (guint i = 0; i < scene->shapes->len; i++)
        if (dc_scene_shape(scene, i)->kind == DC_SHAPE_LABEL)
            largest.x = fmax(largest.x, dc_box_width(dc_scene_shape(scene, i)->box) + 2);
    const DcBox area = dc_paper_area(paper);
    const Tiling across = tile(bounds.left, bounds.right, dc_box_width(area) / DC_LEAST_SCALE, largest.x);
    const Tiling down = tile(bounds.top, bounds.bottom, dc_box_height(area) / DC_LEAST_SCALE, largest.y);

    const guint count = across.count * down.count;
    g_autofree gboolean *lettered = g_new0(gboolean, count + 1);
    for (guint i = 0; i < scene->shapes->len; i++) {
        const DcPoint centre = dc_box_centre(dc_scene_shape(scene, i)->box);
        if (dc_scene_shape(scene, i)->kind == DC_SHAPE_LABEL)
            lettered[nearest_tile(down, centre.y) * across.count + nearest_tile(across, centre.x)] = TRUE;
    }
    const guint first_page = self->pages->len;
    for (guint i = 0; i < count; i++) {
        const guint row = i / across.count, column = i % across.count;
        g_autofree char *name = g_strdup_printf(_("%s, row %u of %u, column %u of %u"), title, row + 1,
                                                down.count, column + 1, across.count);
        const DcPoint centre = {across.first + column * across.pitch, down.first + row * down.pitch};
        if (lettered[i] || count <= MOST_FULL_TILES)
            dc_book_add_page(self, (DcPage){.title = name,
                                            .continued = self->pages->len > first_page,
                                            .paper = paper,
                                            .scene = scene,
                                            .view = view_about(paper, centre, DC_LEAST_SCALE),
                                            .scale = DC_LEAST_SCALE});
    }
}

static DcPaper turned(DcPaper paper)
{
    return (DcPaper){.width = paper.height, .height = paper.width};
}

void dc_book_add_drawing(DcBook *self, const char *title, DcScene *scene)
{
    if (!scene || dc_box_is_empty(scene->bounds))
        return;
    const DcBox bounds = dc_box_grow(scene->bounds, 4);
    const DcPaper sizes[] = {upright[self->paper],
                             upright[self->paper == DC_PAPER_AUTOMATIC ? DC_PAPER_A3 : self->paper]};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        const DcPaper paper = fitting_scale(turned(sizes[i]), bounds) > fitting_scale(sizes[i], bounds)
                                  ? turned(sizes[i])
                                  : sizes[i];
        const double scale = fitting_scale(paper, bounds);
        if (scale >= DC_LEAST_SCALE) {
            dc_book_add_page(self, (DcPage){.title = title,
                                            .continued = FALSE,
                                            .paper = paper,
                                            .scene = scene,
                                            .view = view_about(paper, dc_box_centre(bounds), scale),
                                            .scale = scale});
            return;
        }
    }
    add_tiles(self, turned(sizes[1]), title, scene, bounds);
}
