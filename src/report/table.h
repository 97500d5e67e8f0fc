/* A table of text, made once and then set as plain text or on a sheet. */
#pragma once

#include "draw/scene/printable.h"

typedef enum {
    DC_ROW_PLAIN,
    DC_ROW_FAILING,
    DC_ROW_HEADING, /* one cell across the table */
} DcRowKind;

typedef struct {
    DcRowKind kind;
    GStrv cells;
} DcTableRow;

typedef struct {
    const char *title;
    gboolean numeric; /* set flush right */
} DcColumn;

typedef struct {
    char *title;
    DcColumn *columns;
    guint n_columns;
    GArray *rows; /* DcTableRow */
} DcTable;

/* Copies @title and @columns, but not the columns' titles, which must outlive the table. */
DcTable *dc_table_new(const char *title, const DcColumn *columns, guint n_columns);
void dc_table_free(DcTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcTable, dc_table_free)

/* @cells has one for each column, or one in all for a heading. They are copied. */
void dc_table_add(DcTable *self, DcRowKind kind, const char *const *cells);

/* A copy. The first column stays even if it is empty. */
DcTable *dc_table_without_empty_columns(const DcTable *self);

/* Appends the table in aligned columns. */
void dc_table_append_text(const DcTable *self, GString *text);
