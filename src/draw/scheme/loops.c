#include "draw/scheme/loops.h"

#include "draw/scene/captions.h"
#include "engine/wording.h"

#define LEAST_WIDTH 420.0
#define LOOP_HEIGHT 62.0
#define LOOP_PITCH 165.0
#define PADDING 34.0

typedef struct {
    DcCaption caption;
    double coefficient; /* 0 for the closing link */
    double width;
} Arrow;

static void add_arrow(GArray *row, DcCaption caption, double coefficient)
{
    Arrow arrow = {.caption = caption, .coefficient = coefficient, .width = 0};
    if (fabs(fabs(coefficient) - 1) > 1e-12 && fabs(coefficient) > 0) {
        g_autofree char *text =
            g_strdup_printf("%s × %s", dc_factor_text(fabs(coefficient)).text, caption.text);
        g_strlcpy(arrow.caption.text, text, sizeof arrow.caption.text);
    }
    const DcLabel label = dc_caption_label(&arrow.caption);
    arrow.width = dc_label_box(&label, (DcPoint){0, 0}).right + PADDING;
    g_array_append_val(row, arrow);
}

static double width_of(const GArray *row)
{
    double width = 0;
    for (guint i = 0; i < row->len; i++)
        width += g_array_index(row, Arrow, i).width;
    return width;
}

static void draw_row(DcScene *scene, const GArray *row, double width, double y)
{
    const double stretch = width / MAX(width_of(row), 1);
    double left = 0;
    if (row->len == 0)
        dc_scene_line(scene, (DcPen){.ink = DC_INK_FAINT, .width = 1, .style = DC_LINE_DASHED},
                      (DcPoint){0, y}, (DcPoint){width, y});
    for (guint i = 0; i < row->len; i++) {
        const Arrow *arrow = &g_array_index(row, Arrow, i);
        const double right = left + arrow->width * stretch;
        DcPen pen = arrow->caption.pen;
        if (fabs(arrow->coefficient) > 0) {
            const DcPoint tail = {arrow->coefficient > 0 ? left : right, y},
                          tip = {arrow->coefficient > 0 ? right : left, y};
            dc_scene_line(scene, pen, tail, tip);
            dc_scene_arrowhead(scene, pen, tail, tip);
        } else {
            pen.width = 2;
            dc_scene_dimension(scene, pen, left, right, y);
        }
        if (i > 0)
            dc_scene_line(scene, (DcPen){.ink = DC_INK_MUTED, .width = 1}, (DcPoint){left, y - 8},
                          (DcPoint){left, y + 8});
        const DcLabel label = dc_caption_label(&arrow->caption);
        const DcBox size = dc_label_box(&label, (DcPoint){0, 0});
        dc_scene_label(scene, pen, &label, (DcPoint){(left + right - size.right) / 2, y - 4 - size.bottom});
        left = right;
    }
}

static void draw_loop(DcScene *scene, const DcCaptions *captions, guint index, double top)
{
    const DcSolution *solution = captions->solution;
    const DcChain *chain = &solution->graph->chains[index];
    g_autoptr(GArray) upper = g_array_new(FALSE, FALSE, sizeof(Arrow));
    g_autoptr(GArray) lower = g_array_new(FALSE, FALSE, sizeof(Arrow));
    for (guint i = 0; i < chain->n_terms; i++)
        add_arrow(chain->terms[i].coefficient > 0 ? upper : lower,
                  dc_link_caption(captions, chain->terms[i].link, DC_CAPTION_VALUE),
                  chain->terms[i].coefficient);
    const DcCaption closing = dc_chain_caption(captions, index, DC_CAPTION_VALUE);
    add_arrow(lower, closing, 0);

    const double width = fmax(fmax(width_of(upper), width_of(lower)), LEAST_WIDTH),
                 bottom = top + LOOP_HEIGHT;
    for (int side = 0; side < 2; side++)
        dc_scene_line(scene, (DcPen){.ink = DC_INK_MUTED, .width = 1}, (DcPoint){side * width, top - 8},
                      (DcPoint){side * width, bottom + 8});
    draw_row(scene, upper, width, top);
    draw_row(scene, lower, width, bottom);
    if (!chain->spec || !dc_captions_say(captions, index))
        return;

    const DcVerdict verdict = solution->chains[index].verdict;
    g_autofree char *outcome = g_strdup_printf(
        _("comes out at %s: %s"), dc_chain_result_text(solution, index).text, dc_verdict_name(verdict));
    const DcLabel label = {.text = solution->chains[index].computed ? outcome : dc_verdict_name(verdict),
                           .size = DC_NOTE_TEXT};
    dc_scene_label(
        scene, (DcPen){.ink = verdict == DC_VERDICT_HOLDS ? DC_INK_GOOD : DC_INK_BAD, .ref = closing.pen.ref},
        &label, (DcPoint){width - dc_text_width(label.font, label.size, label.text), bottom + 12});
}

double dc_loop_side_y(guint chain, int sense)
{
    return chain * LOOP_PITCH + (sense > 0 ? 0 : LOOP_HEIGHT);
}

DcScene *dc_draw_loops(const DcSolution *solution, const DcReveal *reveal)
{
    const DcGraph *graph = solution->graph;
    DcScene *scene = dc_scene_new();
    g_auto(DcCaptions) captions = dc_captions_init(solution, reveal);
    g_autofree gboolean *drawn = g_new0(gboolean, graph->n_links + 1);
    double top = 0;
    for (guint i = 0; i < graph->n_chains; i++) {
        if (graph->chains[i].kind != DC_CHAIN_FREE)
            continue;
        draw_loop(scene, &captions, i, top);
        top += LOOP_PITCH;
        for (guint j = 0; j < graph->chains[i].n_terms; j++)
            drawn[graph->chains[i].terms[j].link] = TRUE;
    }
    for (guint i = graph->first_free_link; i < graph->n_links; i++) {
        if (drawn[i])
            continue;
        g_autoptr(GArray) row = g_array_new(FALSE, FALSE, sizeof(Arrow));
        add_arrow(row, dc_link_caption(&captions, i, DC_CAPTION_VALUE), 1);
        draw_row(scene, row, width_of(row), top);
        top += 44;
    }
    if (graph->plan->n_chains > 0)
        scene->bounds = dc_box_union(
            scene->bounds,
            (DcBox){.left = -DC_LOOP_MARGIN, .top = -30, .right = 0, .bottom = LOOP_HEIGHT + 30});
    return scene;
}
