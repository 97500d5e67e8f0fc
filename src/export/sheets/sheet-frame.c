/* Paints one page: its frame, its title block, and its scene. */
#include "draw/render/paint.h"
#include "engine/wording.h"
#include "export/sheets/page.h"

#define MARGIN 24.0
#define PADDING 12.0
#define BLOCK_HEIGHT 54.0
#define FIELDS_HEIGHT 16.0
#define SMALL_TEXT 7.2

static DcBox frame_of(DcPaper paper)
{
    return (DcBox){
        .left = MARGIN, .top = MARGIN, .right = paper.width - MARGIN, .bottom = paper.height - MARGIN};
}

DcBox dc_paper_area(DcPaper paper)
{
    DcBox area = dc_box_grow(frame_of(paper), -PADDING);
    area.bottom -= BLOCK_HEIGHT;
    return area;
}

/* Type gets smaller before a text is cut. */
static void add_text(DcScene *scene, DcInk ink, DcLabel label, DcPoint top_left, double width)
{
    const double needed = dc_box_width(dc_label_box(&label, top_left));
    label.size = CLAMP(label.size * (width - 1) / fmax(needed, 1), SMALL_TEXT, label.size);
    g_autofree char *text =
        dc_text_fit(label.font, label.size, label.text, width - dc_label_mark_width(&label));
    label.text = text;
    dc_scene_label(scene, (DcPen){.ink = ink}, &label, top_left);
}

/* Along the foot, a cell for each field; an empty one is there to be filled in by hand. */
static void draw_fields(DcScene *scene, const DcTitleBlock *block, DcBox row, DcPen pen)
{
    g_auto(GStrv) texts = g_new0(char *, DC_N_TITLE_FIELDS + 1);
    double widths[DC_N_TITLE_FIELDS], whole = 0;
    for (DcTitleField field = 0; field < DC_N_TITLE_FIELDS; field++) {
        texts[field] = g_strdup_printf("%s: %s", dc_title_field_text(field), block->fields[field]);
        whole += widths[field] =
            CLAMP(dc_text_width(DC_FONT_BODY, SMALL_TEXT, texts[field]) + 12, 85, dc_box_width(row) / 2);
    }
    dc_scene_line(scene, pen, (DcPoint){row.left, row.top}, (DcPoint){row.right, row.top});
    double left = row.left;
    for (DcTitleField field = 0; field < DC_N_TITLE_FIELDS; field++) {
        const double width = widths[field] * dc_box_width(row) / whole;
        dc_scene_line(scene, pen, (DcPoint){left, row.top}, (DcPoint){left, row.bottom});
        add_text(scene, DC_INK_LINE,
                 (DcLabel){.text = texts[field], .font = DC_FONT_BODY, .size = SMALL_TEXT},
                 (DcPoint){left + 7, row.top + 4}, width - 10);
        left += width;
    }
}

DcScene *dc_draw_frame(const DcBook *self, guint index)
{
    const DcPage *page = dc_book_page(self, index);
    const DcTitleBlock *block = &page->block;
    DcScene *scene = dc_scene_new();
    const DcBox frame = frame_of(page->paper);
    const double top = frame.bottom - BLOCK_HEIGHT;
    const double edges[] = {frame.left, frame.right - 305, frame.right - 90, frame.right};
    const DcPen pen = {.ink = DC_INK_LINE, .width = 0.9};
    dc_scene_rectangle(scene, DC_SHAPE_LINE, pen, frame);
    dc_scene_line(scene, pen, (DcPoint){frame.left, top}, (DcPoint){frame.right, top});

    draw_fields(scene, block,
                (DcBox){.left = frame.left,
                        .top = frame.bottom - FIELDS_HEIGHT,
                        .right = frame.right,
                        .bottom = frame.bottom},
                pen);

    g_autofree char *sheet = g_strdup_printf(_("Sheet %u of %u"), index + 1, self->pages->len);
    const char *const cells[][2] = {
        {block->title, page->title}, {block->state, block->method}, {"Dimchain", sheet}};
    for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
        const double left = edges[i] + 7, width = edges[i + 1] - left - 5;
        const gboolean failing = i == 1 && block->failing;
        if (i > 0)
            dc_scene_line(scene, pen, (DcPoint){edges[i], top},
                          (DcPoint){edges[i], frame.bottom - FIELDS_HEIGHT});
        add_text(scene, failing ? DC_INK_BAD : DC_INK_LINE,
                 (DcLabel){.text = cells[i][0], .font = DC_FONT_BOLD, .size = 10, .failing = failing},
                 (DcPoint){left, top + 6}, width);
        add_text(scene, DC_INK_LINE, (DcLabel){.text = cells[i][1], .font = DC_FONT_BODY, .size = 8},
                 (DcPoint){left, top + 22}, width);
    }
    return scene;
}

void dc_book_paint(const DcBook *self, guint index, cairo_t *cr)
{
    const DcPage *page = dc_book_page(self, index);
    const DcBox area = dc_paper_area(page->paper);
    cairo_save(cr);
    cairo_rectangle(cr, area.left - 1, area.top - 1, dc_box_width(area) + 2, dc_box_height(area) + 2);
    cairo_clip(cr);
    cairo_translate(cr, area.left, area.top);
    cairo_scale(cr, page->scale, page->scale);
    cairo_translate(cr, -page->view.left, -page->view.top);
    dc_paint(cr, page->scene, &(DcPaintOptions){.view = dc_box_grow(page->view, 1), .whole_labels = TRUE});
    cairo_restore(cr);

    g_autoptr(DcScene) frame = dc_draw_frame(self, index);
    dc_paint(cr, frame, &(DcPaintOptions){.view = frame->bounds});
}
