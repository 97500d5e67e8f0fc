#include "import/links/columns.h"

guint dc_link_table_column(const DcLinkTable *self, DcColumnRole role)
{
    for (guint i = 0; i < self->n_columns; i++)
        if (self->columns[i].heading.role == role)
            return i;
    return DC_NONE;
}

gboolean dc_link_table_has_sizes(const DcLinkTable *self)
{
    return dc_link_table_has(self, DC_COLUMN_SIZE) || dc_link_table_has(self, DC_COLUMN_NOMINAL) ||
           dc_link_table_has(self, DC_COLUMN_INCREASING) || dc_link_table_has(self, DC_COLUMN_DECREASING) ||
           (dc_link_table_has(self, DC_COLUMN_MIN) && dc_link_table_has(self, DC_COLUMN_MAX));
}

char *dc_link_table_column_name(const DcLinkTable *self, guint column)
{
    const char *title = self->columns[column].title;
    return *title ? g_strdup(title) : g_strdup_printf("%u", column + 1);
}

void dc_link_table_free(DcLinkTable *self)
{
    for (guint i = 0; i < self->n_columns; i++)
        g_free(self->columns[i].title);
    g_free(self->columns);
    g_clear_pointer(&self->rows, g_array_unref);
    g_free(self);
}
