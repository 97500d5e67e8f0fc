/* One row of a DcForm: its label, an entry or a list, and a line on how the text is read. */
#pragma once

#include "edit/properties/properties.h"
#include "edit/properties/property.h"
#include "edit/transaction/item.h"

#include <gtk/gtk.h>

#define DC_TYPE_FORM_ROW (dc_form_row_get_type())
G_DECLARE_FINAL_TYPE(DcFormRow, dc_form_row, DC, FORM_ROW, GtkBox)

/* A floating reference, as for any new widget. */
DcFormRow *dc_form_row_new(const DcProperty *property);

/* Whether it can show @property. */
gboolean dc_form_row_suits(DcFormRow *self, const DcProperty *property);

/* Leaves text that is being typed alone, unless the item or the key's value is another now. */
void dc_form_row_show(DcFormRow *self, const DcItem *item, const DcProperty *property);

const DcItem *dc_form_row_item(DcFormRow *self);
const char *dc_form_row_key(DcFormRow *self);

/* Whether it holds text that has not been accepted. */
gboolean dc_form_row_is_edited(DcFormRow *self);

/* Offers such text as Enter would. */
void dc_form_row_finish(DcFormRow *self);

/* How the text is read, or why it is refused. @reading may be empty, and @error NULL. */
void dc_form_row_explain(DcFormRow *self, DcReading reading, const GError *error);
