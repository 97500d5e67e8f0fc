/* Writes a solved plan to a file. */
#pragma once

#include "export/sheets/sheets.h"

typedef enum {
    DC_FORMAT_PDF,
    DC_FORMAT_SVG,
    DC_FORMAT_PNG,
    DC_FORMAT_DXF,
    DC_FORMAT_CSV,
    DC_FORMAT_XLSX,
    DC_N_FORMATS,
} DcFormat;

/* The extensions, with no dot, ended by NULL. */
extern const char *const dc_format_names[];

/* Sets @format if the extension of @path names one. */
gboolean dc_format_of_path(const char *path, DcFormat *format);

/* After a failure an old file at @path is still whole. The error does not repeat the path. */
gboolean dc_export(const DcSolution *solution, const DcSheetOptions *options, DcFormat format,
                   const char *path, GError **error);
