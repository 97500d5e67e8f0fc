/* Opens a user's file as a plan, whether it is one or is a table of links. Errors do not name the file, and
 * options may be NULL. */
#pragma once

#include "import/links/link-table.h"
#include "import/table-file.h"

/* A file's table of links, with its columns still open to the user's correction. */
typedef struct {
    DcTableFile *file;
    guint sheet; /* the one that the options name, or else the active or the first one that has links */
    DcLinkTable *table; /* of that sheet; NULL if it is no table at all */
    GError *fault;      /* why not */
} DcImport;

DcImport *dc_import_new(GBytes *bytes, const DcReadOptions *options, GError **error);
void dc_import_free(DcImport *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcImport, dc_import_free)

/* Those of a plan that is made of this table alone. */
DcUnits dc_import_units(const DcImport *self);

DcPlan *dc_import_plan(const DcImport *self, DcUnits units, GError **error);

/* Whether the file at @path, which holds @bytes, is read as a table of links. */
gboolean dc_file_is_link_table(const char *path, GBytes *bytes);

DcPlan *dc_plan_from_bytes(GBytes *bytes, const char *path, const DcReadOptions *options, GError **error);
DcPlan *dc_plan_load(const char *path, const DcReadOptions *options, GError **error);
