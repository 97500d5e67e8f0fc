/* Keys that several kinds of item share. */
#include "plan/read-items.h"

#include <string.h>

static gboolean is_taken(GHashTable *ids, GHashTable *also, const char *id)
{
    return g_hash_table_contains(ids, id) || (also && g_hash_table_contains(also, id));
}

static gboolean is_one_line(const char *text)
{
    for (const char *c = text; *c; c = g_utf8_next_char(c))
        if (g_unichar_iscntrl(g_utf8_get_char(c)))
            return FALSE;
    return TRUE;
}

const char *dc_read_id(DcFields *fields, GHashTable *ids, GHashTable *also, gpointer item, gboolean required)
{
    const char *id = dc_fields_text(fields, "id", NULL);
    if (!id) {
        if (required)
            dc_fields_require(fields, "id");
        return NULL;
    }
    if (!*id || !is_one_line(id) || g_utf8_strlen(id, -1) > 64) {
        dc_fields_fail(fields, "id", _("an id is one line of 1 to 64 characters"));
        return id;
    }
    fields->id = id;
    /* The results name allowances, deposits, swell and runouts in this way. */
    static const char *const reserved[] = {"Z(", "P(", "swell(", "runout(", "setting("};
    for (gsize i = 0; ids != fields->reader->surfaces && i < G_N_ELEMENTS(reserved); i++)
        if (g_str_has_prefix(id, reserved[i]) && g_str_has_suffix(id, ")") &&
            fields->reader->plan->n_steps > 0)
            dc_fields_fail(fields, "id", _("ids of the form “%s…)” are kept for the results"), reserved[i]);
    if (is_taken(ids, also, id))
        dc_fields_fail(fields, "id", _("duplicate id: “%s” is already used"), id);
    g_hash_table_insert(ids, (gpointer)id, item);
    return id;
}

const char *dc_default_id(DcReader *reader, GHashTable *ids, GHashTable *also, gpointer item,
                          const char *prefix, guint number)
{
    char text[48];
    do
        g_snprintf(text, sizeof text, "%s%u", prefix, number++);
    while (is_taken(ids, also, text));
    char *id = g_string_chunk_insert(reader->plan->strings, text);
    g_hash_table_insert(ids, id, item);
    return id;
}

const DcSurface *dc_read_surface_id(DcFields *fields, const char *key, JsonNode *node)
{
    const char *id = dc_fields_node_text(fields, key, node);
    const DcSurface *surface = g_hash_table_lookup(fields->reader->surfaces, id);
    if (!surface)
        dc_fields_fail(fields, key, _("unknown id: there is no surface “%s”"), id);
    return surface;
}

const DcSurface *dc_read_face(DcFields *fields, const char *key)
{
    JsonNode *node = dc_fields_node(fields, key);
    const DcSurface *surface = node ? dc_read_surface_id(fields, key, node) : NULL;
    if (surface && !dc_surface_is_axial(surface))
        dc_fields_fail(fields, key, _("“%s” is not a face or a plane"), surface->id);
    return surface;
}

void dc_read_general(DcFields *fields, const char *key, DcSizeSpec *spec)
{
    g_autoptr(GError) error = NULL;
    if (!dc_size_apply_general(spec, fields->reader->plan->general, &error))
        dc_fields_fail(fields, key, "%s", error->message);
}

void dc_read_required_size(DcFields *fields, DcSizeSpec *spec)
{
    if (!dc_fields_size(fields, "size", spec))
        return;
    if (!dc_size_spec_is_complete(spec))
        dc_fields_fail(fields, "size",
                       _("what is required cannot be left to be found: write it without “?”"));
    else if (spec->field == DC_FIELD_WIDTH)
        dc_fields_fail(fields, "size", _("what is required needs its limits, not only their width"));
    dc_read_general(fields, "size", spec);
}

void dc_refuse_radius(DcFields *fields, const DcSizeSpec *spec)
{
    if (spec->radius)
        dc_fields_fail(fields, "size",
                       _("R is a radius, and a diameter is needed here: write twice the size"));
}

void dc_read_law(DcFields *fields, DcHeldSize *held)
{
    static const double lambda2[] = {[DC_LAW_NORMAL] = 1.0 / 9,
                                     [DC_LAW_TRIANGULAR] = 1.0 / 6,
                                     [DC_LAW_UNIFORM] = 1.0 / 3,
                                     [DC_LAW_RAYLEIGH] = 0.146};
    if (g_ascii_isalpha(*dc_fields_text(fields, "law", dc_law_names[DC_LAW_NORMAL]))) {
        held->law = dc_fields_choice(fields, "law", dc_law_names, DC_LAW_NORMAL);
        held->lambda2 = lambda2[MIN(held->law, DC_LAW_RAYLEIGH)];
        return;
    }
    held->law = DC_LAW_NUMBER;
    held->lambda2 = dc_fields_factor(fields, "law", 0);
    if (!(held->lambda2 > 0 && held->lambda2 <= 1))
        dc_fields_fail(fields, "law", _("λ² must be above 0 and at most 1"));
}

void dc_read_held_size(DcFields *fields, const char *key, DcHeldSize *held)
{
    if (!dc_fields_size(fields, key, &held->spec))
        return;
    if (held->spec.field == DC_FIELD_AT_LEAST || held->spec.field == DC_FIELD_AT_MOST)
        dc_fields_fail(fields, key,
                       _("a size that is made needs both limits; only a requirement may have one"));
    held->round = dc_fields_length(fields, "round");
    if (held->round == 0 && dc_fields_has(fields, "round"))
        dc_fields_fail(fields, "round", _("it must be above 0"));
    held->cost = dc_fields_factor(fields, "cost", 1);
    if (!(held->cost > 0))
        dc_fields_fail(fields, "cost", _("it must be above 0"));
    held->shift = dc_fields_position(fields, "shift");
    held->cp = dc_fields_factor(fields, "cp", 0);
    if (dc_fields_has(fields, "cp") && !(held->cp >= 0.01 && held->cp <= 1000))
        dc_fields_fail(fields, "cp", _("it runs from 0.01 to 1000"));
    dc_read_law(fields, held);
}
