#include "export/export.h"

#include "base/file-write.h"
#include "export/formats/grid.h"
#include "export/formats/poster.h"

#include <string.h>

const char *const dc_format_names[] = {
    [DC_FORMAT_PDF] = "pdf", [DC_FORMAT_SVG] = "svg",   [DC_FORMAT_PNG] = "png", [DC_FORMAT_DXF] = "dxf",
    [DC_FORMAT_CSV] = "csv", [DC_FORMAT_XLSX] = "xlsx", [DC_N_FORMATS] = NULL,
};

static GBytes *bytes_of(const DcSolution *solution, const DcSheetOptions *options, DcFormat format,
                        GError **error)
{
    switch (format) {
    case DC_FORMAT_PDF: {
        g_autoptr(DcBook) book = dc_sheets_new(solution, options);
        return dc_book_pdf(book, error);
    }
    case DC_FORMAT_SVG: {
        g_auto(DcPoster) poster = dc_poster_init(solution, options, DC_N_SCHEMES);
        return dc_poster_svg(&poster);
    }
    case DC_FORMAT_PNG: {
        g_auto(DcPoster) poster = dc_poster_init(solution, options, DC_N_SCHEMES);
        return dc_poster_png(&poster, error);
    }
    case DC_FORMAT_DXF: {
        g_auto(DcPoster) poster = dc_poster_init(solution, options, DC_N_SCHEMES);
        return dc_poster_dxf(&poster);
    }
    case DC_FORMAT_CSV: {
        g_auto(DcGrid) results = dc_results_grid(solution);
        return dc_grid_csv(&results);
    }
    case DC_FORMAT_XLSX: {
        g_auto(DcGrid) results = dc_results_grid(solution);
        g_auto(DcGrid) summary = dc_summary_grid(solution, options);
        return dc_grids_xlsx((DcGrid[]){results, summary}, 2, error);
    }
    case DC_N_FORMATS:
        break;
    }
    g_assert_not_reached();
}

gboolean dc_format_of_path(const char *path, DcFormat *format)
{
    const char *dot = strrchr(path, '.');
    for (DcFormat each = 0; dot && each < DC_N_FORMATS; each++) {
        if (g_ascii_strcasecmp(dot + 1, dc_format_names[each]) == 0) {
            *format = each;
            return TRUE;
        }
    }
    return FALSE;
}

gboolean dc_export(const DcSolution *solution, const DcSheetOptions *options, DcFormat format,
                   const char *path, GError **error)
{
    g_autofree char *stem = g_filename_display_basename(path);
    DcFormat named_format = format;
    if (dc_format_of_path(stem, &named_format))
        *strrchr(stem, '.') = '\0';
    DcSheetOptions named = *options;
    named.name = named.name ? named.name : stem;
    g_autoptr(GBytes) bytes = bytes_of(solution, &named, format, error);
    return bytes && dc_file_write(path, bytes, error);
}
