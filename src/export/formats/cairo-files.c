/* The formats that Cairo writes: a book as PDF, and a poster as PNG. */
#include "draw/render/raster.h"
#include "export/formats/poster.h"

#include <cairo-pdf.h>

#define PNG_ZOOM 2.0
#define MOST_PNG_PIXELS 3e7
#define MOST_PNG_SIDE 16000.0

static cairo_status_t collect(void *closure, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(closure, data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Takes @surface and @bytes. */
static GBytes *finish(cairo_surface_t *surface, cairo_status_t status, GByteArray *bytes, GError **error)
{
    cairo_surface_finish(surface);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(surface) : status;
    cairo_surface_destroy(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(bytes);
    g_byte_array_unref(bytes);
    dc_fail(error, DC_ERROR_EXPORT, "%s", cairo_status_to_string(status));
    return NULL;
}

GBytes *dc_book_pdf(const DcBook *self, GError **error)
{
    GByteArray *bytes = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(collect, bytes, 1, 1);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, self->block.title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_AUTHOR, self->block.fields[DC_TITLE_AUTHOR]);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Dimchain " DC_VERSION);
    cairo_status_t status = CAIRO_STATUS_SUCCESS;
    for (guint i = 0; i < self->pages->len && status == CAIRO_STATUS_SUCCESS; i++) {
        const DcPage *page = dc_book_page(self, i);
        cairo_pdf_surface_set_size(surface, page->paper.width, page->paper.height);
        cairo_t *cr = cairo_create(surface);
        dc_book_paint(self, i, cr);
        cairo_show_page(cr);
        /* After an error a context draws nothing more, and its surface does not know. */
        status = cairo_status(cr);
        cairo_destroy(cr);
        if (!page->continued) {
            g_autofree char *target = g_strdup_printf("page=%u pos=[0 0]", i + 1);
            cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, page->title, target, 0);
        }
    }
    return finish(surface, status, bytes, error);
}

GBytes *dc_poster_png(const DcPoster *self, GError **error)
{
    const DcBox box = self->scene->bounds;
    const double zoom = fmin(fmin(PNG_ZOOM, MOST_PNG_SIDE / fmax(dc_box_width(box), dc_box_height(box))),
                             sqrt(MOST_PNG_PIXELS / dc_box_width(box) / dc_box_height(box)));
    const DcViewport viewport = {.origin = {box.left, box.top},
                                 .zoom = zoom,
                                 .width = ceil(zoom * dc_box_width(box)),
                                 .height = ceil(zoom * dc_box_height(box))};
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)viewport.width, (int)viewport.height);
    dc_raster_paint(surface, self->scene, &viewport, 1, (DcPaintOptions){.theme = DC_THEME_LIGHT});
    GByteArray *bytes = g_byte_array_new();
    return finish(surface, cairo_surface_write_to_png_stream(surface, collect, bytes), bytes, error);
}
