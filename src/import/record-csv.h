/* The shop's tables as CSV. */
#pragma once

#include "import/table-file.h"
#include "reference/record.h"

/* The rows that @text describes, as an array of DcRecord. A column that it lacks keeps the value that the
 * shop's row has now. The error names the line and the column. */
GPtrArray *dc_records_from_csv(DcRecordKind kind, const char *text, GError **error);

/* Reads a file, in any form that a spreadsheet saves, into the shop's tables. Returns how many rows it
 * had, or 0 with an error. */
guint dc_records_import(DcRecordKind kind, const char *path, const DcReadOptions *options, GError **error);

/* With @marked it starts with a byte-order mark, without which Excel misreads UTF-8. */
char *dc_records_csv(DcRecordKind kind, gboolean marked);
