/* Finds the header, which may be under a title, behind a comment's mark, or spread over several rows. */
#pragma once

#include "import/links/columns.h"

/* The user's own word on a column. */
typedef struct {
    const char *column; /* its heading, or its number from 1 */
    DcColumnRole role;
} DcAssignment;

/* Fails only if @text is no table at all, or lacks an assigned column. @assignments is an array of
 * DcAssignment, or NULL. */
DcLinkTable *dc_link_table_new(const char *text, const GArray *assignments, GError **error);
