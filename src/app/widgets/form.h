/* A column of rows under their groups' headings. It knows nothing of what they mean.
 *
 * Signals: "typed" (DcFormRow *, const char *) at each key; "done" (DcFormRow *, const char *) → whether
 * the text is accepted, at Enter, on leaving a row, and on choosing from a list. */
#pragma once

#include "app/widgets/form-row.h"

#define DC_TYPE_FORM (dc_form_get_type())
G_DECLARE_FINAL_TYPE(DcForm, dc_form, DC, FORM, GtkBox)

/* From property @first to the last, then those before it. Rows are kept where they can be, and so is the
 * focus.
 */
void dc_form_show(DcForm *self, const DcItem *item, const GArray *properties, guint first);

/* Before the form turns to @next: offers what is still being typed about another item. */
void dc_form_finish_others(DcForm *self, const DcItem *next);

/* Borrowed; NULL if there is none. */
DcFormRow *dc_form_find_row(DcForm *self, const char *key);
