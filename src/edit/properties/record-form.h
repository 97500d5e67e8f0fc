/* A row of the shop's tables as a form. */
#pragma once

#include "edit/properties/property.h"
#include "reference/record.h"

/* An array of DcProperty. */
GArray *dc_record_form(const DcRecord *record);

/* A checked copy of @record with one cell typed anew. The error has the cause without the place. */
DcRecord *dc_record_with(const DcRecord *record, const char *key, const char *text, GError **error);

/* A copy of @model under a name and a key that the shop does not have yet. */
DcRecord *dc_record_new_like(const DcRecord *model);

/* "IT12 · Rz 50 · h 50": its main figures in a line. */
char *dc_record_summary(const DcRecord *record);

/* Whether every word of @query is somewhere in it. */
gboolean dc_record_matches(const DcRecord *record, const char *query);
