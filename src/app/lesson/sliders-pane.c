#include "app/lesson/sliders-pane.h"

#include "app/widgets/theme.h"
#include "draw/render/paint.h"
#include "lesson/sliders.h"

#define GAUGE_ZOOM 1.4

typedef struct {
    GtkRange *range; /* in nanometres */
    GtkLabel *label;
} Slider;

struct _DcSlidersPane {
    AdwBin parent_instance;
    GtkGrid *grid;
    GtkLabel *closing;
    GtkDrawingArea *gauge_area;
    GtkCheckButton *probabilistic;
    DcSolution *solution;
    guint chain;
    GArray *sliders;
    DcGauge gauge;
};

G_DEFINE_FINAL_TYPE(DcSlidersPane, dc_sliders_pane, ADW_TYPE_BIN)

static const DcChain *chain_of(const DcSlidersPane *self)
{
    return &self->solution->graph->chains[self->chain];
}

static void update(DcSlidersPane *self)
{
    if (!self->solution || self->sliders->len < chain_of(self)->n_terms + chain_of(self)->n_runouts)
        return;
    const DcUnits units = self->solution->plan->units;
    g_autofree DcLength *values = g_new(DcLength, self->sliders->len + 1);
    for (guint i = 0; i < self->sliders->len; i++) {
        const Slider *slider = &g_array_index(self->sliders, Slider, i);
        const DcSize size = self->solution->links[chain_of(self)->terms[i].link].size;
        /* In round steps, but the ends are the limits exactly. */
        const DcLength step = dc_power_of_ten_within(dc_size_tolerance(size) / 20, units),
                       value = dc_length_round(gtk_range_get_value(slider->range));
        values[i] =
            value <= dc_size_min(size) || value >= dc_size_max(size) ||
                    value == (dc_size_min(size) + dc_size_max(size)) / 2
                ? value
                : CLAMP(dc_length_floor(value + step / 2, step), dc_size_min(size), dc_size_max(size));
        gtk_label_set_text(slider->label, dc_length_text(values[i], units).text);
    }
    self->gauge = dc_chain_gauge(self->solution, self->chain, values,
                                 gtk_check_button_get_active(self->probabilistic) ? DC_METHOD_PROBABILISTIC
                                                                                  : DC_METHOD_WORST_CASE);
    const gboolean within = dc_limits_hold(self->gauge.required, self->gauge.needle, self->gauge.needle);
    g_autofree char *text =
        g_strdup_printf(within ? "%s = %s" : _("%s = %s: out of limits"), chain_of(self)->id,
                        dc_length_text(self->gauge.needle, units).text);
    gtk_label_set_text(self->closing, text);
    dc_widget_set_ink(GTK_WIDGET(self->closing), within ? DC_INK_CLOSING : DC_INK_BAD);
    gtk_widget_queue_draw(GTK_WIDGET(self->gauge_area));
}

static void move_all(DcSlidersPane *self, int sense)
{
    for (guint i = 0; i < self->sliders->len; i++)
        gtk_range_set_value(
            g_array_index(self->sliders, Slider, i).range,
            (double)dc_term_extreme(self->solution, chain_of(self)->terms[i],
                                    chain_of(self)->kind == DC_CHAIN_RUNOUT ? MAX(sense, 0) : sense));
}

static void on_least(DcSlidersPane *self)
{
    move_all(self, -1);
}

static void on_greatest(DcSlidersPane *self)
{
    move_all(self, 1);
}

static void draw_gauge(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, G_GNUC_UNUSED int height,
                       gpointer data)
{
    const DcSlidersPane *self = data;
    g_autoptr(DcScene) scene = dc_draw_gauge(&self->gauge, width / GAUGE_ZOOM);
    cairo_scale(cr, GAUGE_ZOOM, GAUGE_ZOOM);
    dc_paint(cr, scene, &(DcPaintOptions){.theme = dc_current_theme(), .view = scene->bounds});
}

static void add_slider(DcSlidersPane *self, DcTerm term)
{
    const DcLink *link = &self->solution->graph->links[term.link];
    const DcSize size = self->solution->links[term.link].size;
    const double width = (double)dc_size_tolerance(size);
    GtkAdjustment *adjustment =
        gtk_adjustment_new((double)dc_term_extreme(self->solution, term, 0), (double)dc_size_min(size),
                           (double)dc_size_max(size), width / 10, width / 2, 0);
    const Slider slider = {.range = g_object_new(GTK_TYPE_SCALE, "adjustment", adjustment, "hexpand", TRUE,
                                                 "sensitive", width > 0, NULL),
                           .label = g_object_new(GTK_TYPE_LABEL, "width-chars", 7, "xalign", 1.0, NULL)};
    const char *sign = term.coefficient > 0 ? "+ " : "− ";
    DcInk ink = term.coefficient > 0 ? DC_INK_INCREASING : DC_INK_DECREASING;
    if (dc_link_is_eccentricity(link)) {
        sign = "± ";
        ink = DC_INK_DEPOSIT;
    }
    g_autofree char *name = g_strconcat(sign, link->id, NULL);
    GtkWidget *title =
        g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "mnemonic-widget", slider.range, NULL);
    dc_widget_set_ink(title, ink);
    GtkWidget *const cells[] = {title, GTK_WIDGET(slider.range), GTK_WIDGET(slider.label)};
    for (int i = 0; i < (int)G_N_ELEMENTS(cells); i++)
        gtk_grid_attach(self->grid, cells[i], i, (int)self->sliders->len, 1, 1);
    g_signal_connect_swapped(slider.range, "value-changed", G_CALLBACK(update), self);
    g_array_append_val(self->sliders, slider);
}

void dc_sliders_pane_show(DcSlidersPane *self, DcSolution *solution, guint chain)
{
    if (self->solution && self->solution == solution && self->chain == chain)
        return;
    if (!self->solution)
        gtk_check_button_set_active(self->probabilistic, solution->plan->method == DC_METHOD_PROBABILISTIC);
    g_clear_pointer(&self->solution, dc_solution_unref);
    self->solution = dc_solution_ref(solution);
    self->chain = chain;
    for (; self->sliders->len > 0; g_array_set_size(self->sliders, self->sliders->len - 1))
        gtk_grid_remove_row(self->grid, 0);
    for (guint i = 0; i < chain_of(self)->n_terms + chain_of(self)->n_runouts; i++)
        add_slider(self, chain_of(self)->terms[i]);
    update(self);
}

static void finalize(GObject *object)
{
    DcSlidersPane *self = DC_SLIDERS_PANE(object);
    g_clear_pointer(&self->solution, dc_solution_unref);
    g_array_unref(self->sliders);
    G_OBJECT_CLASS(dc_sliders_pane_parent_class)->finalize(object);
}

static void dc_sliders_pane_class_init(DcSlidersPaneClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, "/dimchain/sliders-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, DcSlidersPane, grid);
    gtk_widget_class_bind_template_child(widget_class, DcSlidersPane, closing);
    gtk_widget_class_bind_template_child(widget_class, DcSlidersPane, gauge_area);
    gtk_widget_class_bind_template_child(widget_class, DcSlidersPane, probabilistic);
    gtk_widget_class_bind_template_callback(widget_class, update);
    gtk_widget_class_bind_template_callback(widget_class, on_least);
    gtk_widget_class_bind_template_callback(widget_class, on_greatest);
}

static void dc_sliders_pane_init(DcSlidersPane *self)
{
    self->sliders = g_array_new(FALSE, FALSE, sizeof(Slider));
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_content_height(self->gauge_area, (int)(GAUGE_ZOOM * DC_TOLERANCE_BAR_HEIGHT));
    gtk_drawing_area_set_draw_func(self->gauge_area, draw_gauge, self, NULL);
}
