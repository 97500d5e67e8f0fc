#include "app/shell/markdown.h"

#include <md4c.h>
#include <string.h>

typedef struct {
    const char *folder;
    GtkBox *page;
    GString *markup; /* of the block that is being read */
    GtkGrid *table;
    int row;
    int column;
    guint item;   /* the next number in an ordered list; 0 in another */
    char *marker; /* of a list item whose first paragraph is still to come */
    gboolean in_list;
    char *picture; /* whose description is being read */
} Reader;

static gboolean on_link(GtkWidget *label, const char *target)
{
    return !strstr(target, "://") && gtk_widget_activate_action(label, "help.open", "s", target);
}

static GtkWidget *take_label(Reader *self, const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", g_strchomp(self->markup->str), "wrap", TRUE,
                     "xalign", 0.0, "yalign", 0.0, "selectable", TRUE, "focusable", FALSE, "css-classes",
                     (const char *[]){style, NULL}, NULL);
    g_signal_connect(label, "activate-link", G_CALLBACK(on_link), NULL);
    g_string_truncate(self->markup, 0);
    return label;
}

static void end_paragraph(Reader *self)
{
    if (self->markup->len == 0)
        return;
    GtkWidget *block = take_label(self, "body");
    if (self->in_list) {
        GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
        gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "label", self->marker, "width-chars", 2,
                                                  "xalign", 1.0, "yalign", 0.0, NULL));
        gtk_box_append(GTK_BOX(row), block);
        g_clear_pointer(&self->marker, g_free);
        block = row;
    }
    gtk_box_append(self->page, block);
}

/* "What a row fills in" is "what-a-row-fills-in", as links on a code host have it. */
static void name_by_anchor(GtkWidget *heading)
{
    g_autoptr(GString) anchor = g_string_new(NULL);
    for (const char *c = gtk_label_get_text(GTK_LABEL(heading)); *c; c++)
        if (g_ascii_isalnum(*c) || *c == ' ' || *c == '-')
            g_string_append_c(anchor, *c == ' ' ? '-' : g_ascii_tolower(*c));
    gtk_widget_set_name(heading, anchor->str);
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Reader *self = data;
    end_paragraph(self);
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        self->in_list = TRUE;
        self->item = type == MD_BLOCK_OL ? ((const MD_BLOCK_OL_DETAIL *)detail)->start : 0;
    } else if (type == MD_BLOCK_LI) {
        g_free(self->marker);
        self->marker = self->item ? g_strdup_printf("%u.", self->item++) : g_strdup("•");
    } else if (type == MD_BLOCK_TABLE) {
        self->table = GTK_GRID(gtk_grid_new());
        self->row = -1;
        gtk_box_append(self->page, GTK_WIDGET(self->table));
    } else if (type == MD_BLOCK_TR) {
        self->row++;
        self->column = 0;
    }
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Reader *self = data;
    if (type == MD_BLOCK_H) {
        GtkWidget *heading =
            take_label(self, ((const MD_BLOCK_H_DETAIL *)detail)->level == 1 ? "title-1" : "title-3");
        name_by_anchor(heading);
        gtk_box_append(self->page, heading);
    } else if (type == MD_BLOCK_CODE) {
        gtk_box_append(self->page, take_label(self, "code"));
    } else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
        gtk_grid_attach(self->table, take_label(self, type == MD_BLOCK_TH ? "heading" : "body"),
                        self->column++, self->row, 1, 1);
    }
    end_paragraph(self);
    self->in_list &= type != MD_BLOCK_UL && type != MD_BLOCK_OL;
    return 0;
}

static const char *tag_of(MD_SPANTYPE type)
{
    if (type == MD_SPAN_A)
        return "a";
    if (type == MD_SPAN_CODE)
        return "tt";
    return type == MD_SPAN_STRONG ? "b" : "i";
}

static int enter_span(MD_SPANTYPE type, void *detail, void *data)
{
    Reader *self = data;
    if (type == MD_SPAN_IMG) {
        const MD_ATTRIBUTE source = ((const MD_SPAN_IMG_DETAIL *)detail)->src;
        end_paragraph(self);
        self->picture = g_strdup_printf("%s/%.*s", self->folder, (int)source.size, source.text);
    } else if (type == MD_SPAN_A) {
        const MD_ATTRIBUTE link = ((const MD_SPAN_A_DETAIL *)detail)->href;
        g_autofree char *target = g_markup_escape_text(link.text, link.size);
        g_string_append_printf(self->markup, "<a href=\"%s\">", target);
    } else {
        g_string_append_printf(self->markup, "<%s>", tag_of(type));
    }
    return 0;
}

static int leave_span(MD_SPANTYPE type, G_GNUC_UNUSED void *detail, void *data)
{
    Reader *self = data;
    if (type != MD_SPAN_IMG) {
        g_string_append_printf(self->markup, "</%s>", tag_of(type));
        return 0;
    }
    g_autofree char *path = g_steal_pointer(&self->picture);
    g_autoptr(GdkTexture) texture = gdk_texture_new_from_resource(path);
    /* Left to itself in a scrolled box, a picture would shrink to nothing. */
    gtk_box_append(self->page,
                   g_object_new(GTK_TYPE_PICTURE, "paintable", texture, "alternative-text", self->markup->str,
                                "height-request", MIN(gdk_texture_get_height(texture), 440), NULL));
    g_string_truncate(self->markup, 0);
    return 0;
}

static int take_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
    Reader *self = data;
    g_autofree char *escaped = g_markup_escape_text(text, size);
    g_string_append(self->markup, type == MD_TEXT_SOFTBR ? " " : escaped);
    return 0;
}

GtkWidget *dc_markdown_new(const char *text, const char *folder)
{
    g_autoptr(GString) markup = g_string_new(NULL);
    Reader self = {.folder = folder,
                   .page = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 10,
                                        "css-classes", (const char *[]){"manual", NULL}, NULL),
                   .markup = markup};
    const MD_PARSER parser = {
        0, MD_FLAG_TABLES | MD_FLAG_NOHTML, enter_block, leave_block, enter_span, leave_span, take_text};
    md_parse(text, (MD_SIZE)strlen(text), &parser, &self);
    g_free(self.marker);
    return GTK_WIDGET(self.page);
}
