#include "edit/properties/property.h"

#include "reference/shop.h"

static void clear_property(gpointer data)
{
    DcProperty *self = data;
    g_free(self->key);
    g_free(self->label);
    g_free(self->value);
    g_free(self->placeholder);
    g_clear_pointer(&self->names, g_ptr_array_unref);
    g_clear_pointer(&self->labels, g_ptr_array_unref);
}

GArray *dc_properties_new(void)
{
    GArray *properties = g_array_new(FALSE, FALSE, sizeof(DcProperty));
    g_array_set_clear_func(properties, clear_property);
    return properties;
}

DcProperty *dc_properties_add(GArray *properties, DcUnits units, DcPropertyType type, const char *group,
                              const char *key, const char *label, const char *value, const char *placeholder)
{
    const gboolean measured = type == DC_PROPERTY_SIZE || type == DC_PROPERTY_LENGTH;
    const DcProperty property = {
        .key = g_strdup(key),
        .type = type,
        .group = group,
        .label = measured ? g_strdup_printf("%s, %s", label, dc_units_symbol(units)) : g_strdup(label),
        .value = g_strdup(value),
        .placeholder = g_strdup(placeholder),
        .names = type == DC_PROPERTY_CHOICE ? g_ptr_array_new_with_free_func(g_free) : NULL,
        .labels = type == DC_PROPERTY_CHOICE ? g_ptr_array_new_with_free_func(g_free) : NULL,
    };
    g_array_append_val(properties, property);
    return &g_array_index(properties, DcProperty, properties->len - 1);
}

void dc_property_offer(DcProperty *choice, const char *name, const char *label)
{
    g_ptr_array_add(choice->names, g_strdup(name));
    g_ptr_array_add(choice->labels, g_strdup(label));
}

void dc_property_offer_records(DcProperty *choice, DcRecordKind kind, const char *surface_word,
                               const DcRecord *current)
{
    const GPtrArray *rows = dc_shop_rows(dc_shop(), kind);
    dc_property_offer(choice, "", _("None"));
    for (guint i = 0; i < rows->len; i++) {
        const DcRecord *row = g_ptr_array_index(rows, i);
        if (!surface_word || dc_record_has_word(row, DC_CELL_SURFACES, surface_word))
            dc_property_offer(choice, row->cells[DC_CELL_KEY], dc_record_name(row));
    }
    if (!g_ptr_array_find_with_equal_func(choice->names, choice->value, g_str_equal, NULL))
        dc_property_offer(choice, choice->value, current ? dc_record_name(current) : choice->value);
}

const DcProperty *dc_property_find(const GArray *properties, const char *key)
{
    for (guint i = 0; i < properties->len; i++)
        if (g_str_equal(g_array_index(properties, DcProperty, i).key, key))
            return &g_array_index(properties, DcProperty, i);
    return NULL;
}

const char *dc_property_shown(const DcProperty *self)
{
    guint index = 0;
    if (self->names && g_ptr_array_find_with_equal_func(self->names, self->value, g_str_equal, &index))
        return g_ptr_array_index(self->labels, index);
    return self->value;
}
