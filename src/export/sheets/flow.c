#include "export/sheets/flow.h"

#include "engine/explain.h"

#define TEXT 8.5
#define LEADING 12.0
#define INDENT 14.0
#define CELL_GAP 9.0
#define PICTURE_SCALE 0.75

static DcBox text_area(const DcFlow *self)
{
    const DcBox box = dc_paper_area(dc_book_text_paper(self->book));
    return (DcBox){.left = 0, .top = 0, .right = dc_box_width(box), .bottom = dc_box_height(box)};
}

/* Returns whether it went to a new page. */
static gboolean make_room(DcFlow *self, double height)
{
    if (self->scene && (self->y + height <= text_area(self).bottom || self->y < 1))
        return FALSE;
    g_autoptr(DcScene) scene = dc_scene_new();
    dc_book_add_page(self->book, (DcPage){.title = self->title,
                                          .continued = self->marked == self->title,
                                          .paper = dc_book_text_paper(self->book),
                                          .scene = scene,
                                          .view = text_area(self),
                                          .scale = 1});
    self->marked = self->title;
    self->scene = scene;
    self->y = 0;
    return TRUE;
}

/* Goes to a new page unless this one has room for @n_lines more. */
static void keep_lines(DcFlow *self, guint n_lines)
{
    make_room(self, n_lines * LEADING);
}

static void leave_space(DcFlow *self)
{
    self->y += self->y > 0 ? LEADING / 2 : 0;
}

void dc_flow_text(DcFlow *self, DcTextStyle style, const char *text)
{
    const gboolean heading = style == DC_STYLE_HEADING;
    DcLabel label = {.font = heading || style == DC_STYLE_STRONG ? DC_FONT_BOLD : DC_FONT_BODY,
                     .size = heading ? 11 : TEXT};
    const double indent = style == DC_STYLE_INDENTED || style == DC_STYLE_FAILING ? INDENT : 0,
                 leading = heading ? 17 : LEADING;
    if (heading) {
        leave_space(self);
        leave_space(self);
        keep_lines(self, 5);
    }
    g_autoptr(GPtrArray) lines = dc_text_wrap(label.font, label.size, text, text_area(self).right - indent);
    for (guint i = 0; i < lines->len; i++) {
        make_room(self, leading);
        label.text = g_ptr_array_index(lines, i);
        label.failing = style == DC_STYLE_FAILING && i == 0;
        dc_scene_label(self->scene, (DcPen){.ink = style == DC_STYLE_FAILING ? DC_INK_BAD : DC_INK_LINE},
                       &label, (DcPoint){indent - dc_label_mark_width(&label), self->y});
        self->y += leading;
    }
}

static double least_column_width(const DcTable *table, guint column)
{
    double width = dc_text_least_width(DC_FONT_BOLD, TEXT, table->columns[column].title);
    for (guint i = 0; i < table->rows->len; i++) {
        const DcTableRow *row = &g_array_index(table->rows, DcTableRow, i);
        if (row->kind != DC_ROW_HEADING)
            width = fmax(width, dc_text_least_width(DC_FONT_BODY, TEXT, row->cells[column]));
    }
    return ceil(width) + 1;
}

/* The widest of those that can still wrap between words gives way first. */
static void narrow_columns(const DcTable *table, double *widths, int excess)
{
    g_autofree double *least = g_new0(double, table->n_columns + 1);
    for (guint column = 0; column < table->n_columns; column++)
        least[column] = least_column_width(table, column);
    for (; excess > 0; excess--) {
        guint best = 0;
        for (guint column = 1; column < table->n_columns; column++) {
            const int by_room = DC_COMPARE(widths[column] > least[column], widths[best] > least[best]);
            best = by_room > 0 || (by_room == 0 && widths[column] > widths[best]) ? column : best;
        }
        widths[best]--;
    }
}

/* Each column as wide as its text, where the page allows. */
static double *column_widths(const DcFlow *self, const DcTable *table)
{
    double *widths = g_new0(double, table->n_columns + 1);
    double spare = text_area(self).right - INDENT - CELL_GAP * (table->n_columns - 1);
    for (guint column = 0; column < table->n_columns; column++) {
        widths[column] = dc_text_width(DC_FONT_BOLD, TEXT, table->columns[column].title);
        for (guint i = 0; i < table->rows->len; i++) {
            const DcTableRow *row = &g_array_index(table->rows, DcTableRow, i);
            if (row->kind != DC_ROW_HEADING)
                widths[column] = fmax(widths[column], dc_text_width(DC_FONT_BODY, TEXT, row->cells[column]));
        }
        widths[column] = fmin(ceil(widths[column]) + 1, text_area(self).right);
        spare -= widths[column];
    }
    if (spare < 0)
        narrow_columns(table, widths, (int)ceil(-spare));
    for (guint column = 0; column < table->n_columns && spare > 0; column++)
        widths[column] += spare / table->n_columns;
    return widths;
}

static void rule(DcFlow *self, DcInk ink)
{
    dc_scene_line(self->scene, (DcPen){.ink = ink, .width = 0.5}, (DcPoint){0.25, self->y},
                  (DcPoint){text_area(self).right - 0.25, self->y});
    self->y += 2;
}

typedef struct {
    DcFlow *flow;
    const DcTable *table;
    const double *widths;
} TableFlow;

static guint count_lines(const TableFlow *self, char *const *cells)
{
    guint count = 1;
    for (guint column = 0; column < self->table->n_columns; column++) {
        g_autoptr(GPtrArray) lines = dc_text_wrap(DC_FONT_BODY, TEXT, cells[column], self->widths[column]);
        count = MAX(count, lines->len);
    }
    return count;
}

static void set_cells(const TableFlow *self, const char *const *cells, DcFont font, gboolean failing)
{
    DcFlow *flow = self->flow;
    double left = INDENT, bottom = flow->y;
    for (guint column = 0; column < self->table->n_columns; column++) {
        g_autoptr(GPtrArray) lines = dc_text_wrap(font, TEXT, cells[column], self->widths[column]);
        for (guint i = 0; i < lines->len && *cells[column]; i++) {
            const DcLabel label = {.text = g_ptr_array_index(lines, i),
                                   .font = font,
                                   .size = TEXT,
                                   .failing = failing && column == 0 && i == 0};
            const double slack = self->table->columns[column].numeric
                                     ? self->widths[column] - dc_text_width(font, TEXT, label.text)
                                     : 0;
            dc_scene_label(flow->scene, (DcPen){.ink = failing ? DC_INK_BAD : DC_INK_LINE}, &label,
                           (DcPoint){left + slack - dc_label_mark_width(&label), flow->y + i * LEADING});
        }
        bottom = fmax(bottom, flow->y + lines->len * LEADING);
        left += self->widths[column] + CELL_GAP;
    }
    flow->y = bottom;
}

static void set_head(const TableFlow *self)
{
    g_autofree const char **titles = g_new0(const char *, self->table->n_columns + 1);
    for (guint column = 0; column < self->table->n_columns; column++)
        titles[column] = self->table->columns[column].title;
    set_cells(self, titles, DC_FONT_BOLD, FALSE);
    rule(self->flow, DC_INK_LINE);
}

void dc_flow_table(DcFlow *self, const DcTable *whole)
{
    if (whole->rows->len == 0)
        return;
    g_autoptr(DcTable) table = dc_table_without_empty_columns(whole);
    g_autofree double *widths = column_widths(self, table);
    const TableFlow table_flow = {.flow = self, .table = table, .widths = widths};
    if (*table->title)
        dc_flow_text(self, DC_STYLE_HEADING, table->title);
    else
        keep_lines(self, MIN(table->rows->len, 8) + 2);
    set_head(&table_flow);
    for (guint i = 0; i < table->rows->len; i++) {
        const DcTableRow *row = &g_array_index(table->rows, DcTableRow, i);
        /* A heading takes its first row with it. */
        if (make_room(self,
                      (row->kind == DC_ROW_HEADING ? 3 : count_lines(&table_flow, row->cells)) * LEADING + 2))
            set_head(&table_flow);
        if (row->kind == DC_ROW_HEADING)
            dc_flow_text(self, DC_STYLE_STRONG, row->cells[0]);
        else
            set_cells(&table_flow, (const char *const *)row->cells, DC_FONT_BODY,
                      row->kind == DC_ROW_FAILING);
        rule(self, DC_INK_FAINT);
    }
}

/* 0 for a picture whose text would be too small on a page of text. */
static double picture_scale(const DcFlow *self, const DcScene *picture)
{
    double smallest = HUGE_VAL;
    for (guint i = 0; i < picture->shapes->len; i++) {
        const DcLabel *label = &dc_scene_shape(picture, i)->label;
        smallest =
            label->text ? fmin(smallest, label->size * (label->upper ? DC_DEVIATION_SCALE : 1)) : smallest;
    }
    const double scale = fmin(fmin((text_area(self).right - INDENT) / dc_box_width(picture->bounds),
                                   (text_area(self).bottom - 6 * LEADING) / dc_box_height(picture->bounds)),
                              PICTURE_SCALE);
    return scale * smallest >= DC_LEAST_TEXT ? scale : 0;
}

void dc_flow_picture(DcFlow *self, const char *title, DcScene *picture)
{
    const double scale = dc_box_is_empty(picture->bounds) ? 0 : picture_scale(self, picture);
    if (!(scale > 0)) {
        dc_book_add_drawing(self->book, title, picture);
        self->scene = NULL;
        return;
    }
    leave_space(self);
    make_room(self, scale * dc_box_height(picture->bounds));
    dc_scene_embed(self->scene, picture, (DcPoint){INDENT, self->y}, scale);
    self->y += scale * dc_box_height(picture->bounds) + LEADING;
}

/* A paragraph counts as one line, and a table's cells as not wrapped. */
static double rough_height(const DcFlow *self, const DcBlock *block)
{
    if (block->scene)
        return picture_scale(self, block->scene) * dc_box_height(block->scene->bounds) + 2 * LEADING;
    return block->table ? (block->table->rows->len + 2) * (LEADING + 2) : LEADING;
}

/* About how many lines follow the heading at @index before the next heading. */
static guint lines_under(const DcFlow *self, const GArray *report, guint index)
{
    double height = 4 * LEADING;
    for (guint i = index + 1; i < report->len && !dc_block_is_heading(&g_array_index(report, DcBlock, i));
         i++)
        height += rough_height(self, &g_array_index(report, DcBlock, i));
    return (guint)(height / LEADING);
}

static DcTextStyle style_of(DcBlockKind kind)
{
    switch (kind) {
    case DC_BLOCK_TITLE:
        return DC_STYLE_HEADING;
    case DC_BLOCK_HEADING:
        return DC_STYLE_STRONG;
    case DC_BLOCK_FAILING:
        return DC_STYLE_FAILING;
    case DC_BLOCK_TEXT:
    case DC_BLOCK_NOTE:
    case DC_BLOCK_GOOD:
    case DC_BLOCK_TABLE:
    case DC_BLOCK_PICTURE:
        break;
    }
    return DC_STYLE_INDENTED;
}

void dc_flow_report(DcFlow *self, const GArray *report)
{
    for (guint i = 0; i < report->len; i++) {
        const DcBlock *block = &g_array_index(report, DcBlock, i);
        const DcBlock *next = i + 1 < report->len ? block + 1 : NULL;
        /* A heading goes with what it heads: on the same page, or after a picture with pages of its own. */
        if (dc_block_is_heading(block)) {
            if (next && next->scene && !(picture_scale(self, next->scene) > 0)) {
                dc_flow_picture(self, next->text, next->scene);
                i++;
            }
            keep_lines(self, lines_under(self, report, i));
            leave_space(self);
        }
        if (block->table) {
            dc_flow_table(self, block->table);
            leave_space(self);
        } else if (block->scene) {
            dc_flow_picture(self, block->text, block->scene);
        } else {
            dc_flow_text(self, style_of(block->kind), block->text);
        }
    }
}

void dc_flow_chains(DcFlow *flow, const DcSolution *solution)
{
    for (guint i = 0; i < solution->graph->n_chains; i++) {
        g_autofree char *equation = dc_equation_text(solution, i);
        g_autofree char *verdict = dc_explain_verdict(solution, i);
        g_autoptr(GPtrArray) numbers = dc_explain_numbers(solution, i);
        keep_lines(flow, numbers->len + 2);
        dc_flow_text(flow, DC_STYLE_STRONG, equation);
        for (guint j = 0; j < numbers->len; j++)
            dc_flow_text(flow, DC_STYLE_INDENTED, g_ptr_array_index(numbers, j));
        dc_flow_text(flow,
                     solution->chains[i].verdict == DC_VERDICT_HOLDS ? DC_STYLE_INDENTED : DC_STYLE_FAILING,
                     verdict);
        leave_space(flow);
    }
    if (solution->findings->len > 0)
        dc_flow_text(flow, DC_STYLE_HEADING, _("Order of solving"));
    for (guint i = 0; i < solution->findings->len; i++) {
        g_autofree char *sentence =
            dc_explain_finding(solution, &g_array_index(solution->findings, DcFinding, i));
        dc_flow_text(flow, DC_STYLE_BODY, sentence);
    }
}
