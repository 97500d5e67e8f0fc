#include "edit/process/free-chains.h"

#include "edit/part/part.h"
#include "edit/transaction/transaction.h"

#include <math.h>

DcChange *dc_edit_add_link(const DcPlan *plan, const DcFreeChain *chain, double coefficient, GError **error)
{
    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    JsonObject *link = dc_transaction_add(transaction, DC_ITEM_LINK,
                                          dc_transaction_list(transaction, DC_ITEM_LINK), DC_NONE, "A");
    const char *id = json_object_get_string_member(link, dc_key(DC_KEY_ID));
    const DcLength deviation = dc_customary(plan, 0.1, 0.005);
    dc_write_size_text(
        link, DC_KEY_SIZE,
        dc_size_text((DcSize){.nominal = dc_customary(plan, 10, 1), .upper = deviation, .lower = -deviation},
                     plan->units)
            .text);
    if (chain)
        json_object_set_double_member(dc_transaction_terms(transaction, (guint)(chain - plan->chains)), id,
                                      coefficient);
    return dc_transaction_finish(transaction, DC_ITEM_LINK, link, error, _("Add %s"), id);
}

DcChange *dc_edit_add_chain(const DcPlan *plan, GError **error)
{
    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    JsonObject *chain = dc_transaction_add(transaction, DC_ITEM_CHAIN,
                                           dc_transaction_list(transaction, DC_ITEM_CHAIN), DC_NONE, "G");
    dc_json_add_object(chain, dc_key(DC_KEY_TERMS));
    return dc_transaction_finish(transaction, DC_ITEM_CHAIN, chain, error, _("Add %s"),
                                 json_object_get_string_member(chain, dc_key(DC_KEY_ID)));
}

DcChange *dc_edit_set_term(const DcPlan *plan, const DcFreeChain *chain, const DcFreeLink *link,
                           double coefficient, GError **error)
{
    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    JsonObject *terms = dc_transaction_terms(transaction, (guint)(chain - plan->chains));
    if (fabs(coefficient) > 0)
        json_object_set_double_member(terms, link->id, coefficient);
    else
        json_object_remove_member(terms, link->id);
    return dc_transaction_finish(transaction, DC_ITEM_LINK,
                                 dc_transaction_item(transaction, DC_ITEM_LINK, (guint)(link - plan->links)),
                                 error, _("Change %s in %s"), link->id, chain->id);
}

/* Links first, since chains name them. */
static const DcItemKind imported_kinds[] = {DC_ITEM_LINK, DC_ITEM_CHAIN};

static gboolean is_taken(const DcPlan *plan, DcItemKind kind, const char *id)
{
    return dc_plan_find(plan, kind, id) != DC_NONE ||
           dc_plan_find(plan, kind == DC_ITEM_LINK ? DC_ITEM_STEP : DC_ITEM_REQUIREMENT, id) != DC_NONE;
}

static DcPlan *renamed_apart(const DcPlan *plan, DcPlan *original, GError **error)
{
    g_autoptr(DcPlan) table = dc_plan_ref(original);
    for (gsize k = 0; k < G_N_ELEMENTS(imported_kinds); k++) {
        const DcItemKind kind = imported_kinds[k];
        for (guint i = 0; i < dc_plan_count(original, kind); i++) {
            const DcItem item = dc_item(kind, dc_plan_id(original, kind, i));
            g_autofree char *id = NULL;
            for (guint number = 2;
                 is_taken(plan, kind, id ? id : item.id) || (id && is_taken(table, kind, id)); number++) {
                g_free(id);
                id = g_strdup_printf("%s-%u", item.id, number);
            }
            if (!id)
                continue;
            g_autoptr(DcChange) change = dc_edit_rename(table, &item, id, error);
            if (!change)
                return NULL;
            dc_plan_unref(table);
            table = dc_plan_ref(change->plan);
        }
    }
    return g_steal_pointer(&table);
}

DcChange *dc_edit_import(const DcPlan *plan, DcPlan *original, DcClash clash, GError **error)
{
    g_autoptr(DcPlan) table =
        clash == DC_CLASH_REPLACE ? dc_plan_ref(original) : renamed_apart(plan, original, error);
    if (!table)
        return NULL;
    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    JsonObject *last = NULL;
    /* A chain with nothing in it was only waiting for this. */
    g_auto(DcRemoval) removal = dc_removal_init(plan);
    for (guint i = 0; i < plan->n_chains; i++)
        removal.removed[DC_ITEM_CHAIN][i] = plan->chains[i].n_terms == 0 && !plan->chains[i].required &&
                                            dc_plan_find(table, DC_ITEM_CHAIN, plan->chains[i].id) == DC_NONE;

    for (gsize k = 0; k < G_N_ELEMENTS(imported_kinds); k++) {
        const DcItemKind kind = imported_kinds[k];
        JsonArray *list = dc_transaction_list(transaction, kind);
        for (guint i = 0; i < dc_plan_count(table, kind); i++) {
            const guint old = dc_plan_find(plan, kind, dc_plan_id(table, kind, i));
            last = dc_plan_source(table, kind, i);
            if (old == DC_NONE) {
                json_array_add_object_element(list, json_object_ref(last));
                continue;
            }
            g_ptr_array_add(transaction->losses, g_strdup(dc_plan_id(plan, kind, old)));
            g_hash_table_remove(transaction->own, json_array_get_object_element(list, old));
            json_node_set_object(json_array_get_element(list, old), last);
        }
    }
    dc_transaction_remove(transaction, &removal);
    if (!*plan->title && *table->title)
        dc_json_copy_member(json_node_get_object(table->source), transaction->top, dc_key(DC_KEY_TITLE));
    return dc_transaction_finish(transaction, table->n_chains ? DC_ITEM_CHAIN : DC_ITEM_LINK, last, error,
                                 _("Import Links"));
}
