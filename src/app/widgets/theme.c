#include "app/widgets/theme.h"

#include "engine/explain.h"

static const char *const ink_classes[DC_N_INKS] = {
    [DC_INK_GOOD] = "ink-good",
    [DC_INK_BAD] = "ink-bad",
    [DC_INK_ALLOWANCE] = "ink-allowance",
    [DC_INK_DEPOSIT] = "ink-deposit",
    [DC_INK_CLOSING] = "ink-closing",
    [DC_INK_INCREASING] = "ink-increasing",
    [DC_INK_DECREASING] = "ink-decreasing",
};

DcTheme dc_current_theme(void)
{
    return adw_style_manager_get_dark(adw_style_manager_get_default()) ? DC_THEME_DARK : DC_THEME_LIGHT;
}

static void load_inks(GtkCssProvider *provider)
{
    g_autoptr(GString) css = g_string_new(NULL);
    for (DcInk ink = 0; ink < DC_N_INKS; ink++)
        if (ink_classes[ink])
            g_string_append_printf(css, ".%s { color: #%06x; }\n", ink_classes[ink],
                                   dc_ink_colour(ink, dc_current_theme()));
    gtk_css_provider_load_from_data(provider, css->str, -1);
}

void dc_theme_install(void)
{
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(load_inks), provider,
                            G_CONNECT_SWAPPED);
    load_inks(provider);
}

void dc_widget_set_class(GtkWidget *widget, const char *name, gboolean wanted)
{
    if (wanted)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void dc_widget_set_ink(GtkWidget *widget, DcInk ink)
{
    for (DcInk each = 0; each < DC_N_INKS; each++)
        if (ink_classes[each])
            dc_widget_set_class(widget, ink_classes[each], each == ink);
}

void dc_label_show_equation(GtkLabel *label, const GArray *pieces, const DcHighlight *highlight)
{
    /* Attributes and not markup, since ids are the user's text. */
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    for (guint i = 0; pieces && i < pieces->len; i++) {
        const DcPiece *piece = &g_array_index(pieces, DcPiece, i);
        const guint32 colour =
            dc_ink_colour(dc_role_ink(dc_highlight_role(highlight, piece->ref)), dc_current_theme());
        PangoAttribute *ink = pango_attr_foreground_new((colour >> 16) * 0x101, (colour >> 8 & 0xff) * 0x101,
                                                        (colour & 0xff) * 0x101);
        ink->start_index = (guint)text->len;
        ink->end_index = (guint)g_string_append(text, piece->text)->len;
        pango_attr_list_insert(attributes, ink);
    }
    gtk_label_set_text(label, text->str);
    gtk_widget_set_visible(GTK_WIDGET(label), pieces != NULL);
    gtk_label_set_attributes(label, attributes);
}
