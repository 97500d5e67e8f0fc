/* One field of a DcForm: its label, an entry or a list, and a line on how the text is read. */
#pragma once

#include "edit/item.h"
#include "edit/properties.h"
#include "edit/property.h"

#include <gtk/gtk.h>

#define DC_TYPE_FIELD_ROW (dc_field_row_get_type())
G_DECLARE_FINAL_TYPE(DcFieldRow, dc_field_row, DC, FIELD_ROW, GtkBox)

DcFieldRow *dc_field_row_new(const DcProperty *property);

/* Whether it can show @property. */
gboolean dc_field_row_suits(DcFieldRow *self, const DcProperty *property);

/* Leaves text that is being typed alone, unless the item or the field's value is another now. */
void dc_field_row_show(DcFieldRow *self, const DcItem *item, const DcProperty *property);

const DcItem *dc_field_row_item(DcFieldRow *self);
const char *dc_field_row_key(DcFieldRow *self);

/* Whether it holds text that has not been accepted. */
gboolean dc_field_row_is_edited(DcFieldRow *self);

/* Offers such text as Enter would. */
void dc_field_row_finish(DcFieldRow *self);

/* How the text is read, or why it is refused. Both may be NULL. */
void dc_field_row_explain(DcFieldRow *self, DcReading reading, const GError *error);
