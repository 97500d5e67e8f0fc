/* Reads links and chains that belong to no part. */
#include "plan/read/items.h"

#include "plan/read/values.h"

#include <math.h>

/* Free chains may all hang together by their open links, and then the time grows with the cube of this. */
#define MOST_OPEN_TERMS 5000
#define LEAST_COEFFICIENT 1e-6
#define GREATEST_COEFFICIENT 1e4

static void read_link(DcMembers *members, DcFreeLink *link)
{
    link->id = dc_read_id(members, members->reader->links, members->reader->steps, link, TRUE);
    dc_read_made_size(members, dc_key(DC_KEY_SIZE), &link->controlled.spec);
    dc_read_plain_keys(members, NULL);
    dc_read_law(members, &link->controlled);
    /* Releasing the nominal writes “? ±0”, which is no word on the tolerance either. */
    const DcSizeSpec *spec = &link->controlled.spec;
    const char *column = dc_members_text(members, dc_key(DC_KEY_UNREAD_COLUMN), NULL);
    if (spec->zone == DC_ZONE_UNWRITTEN ||
        (!spec->nominal_known && spec->zone == DC_ZONE_DEVIATIONS && dc_size_tolerance(spec->size) == 0))
        link->unread_column = column;
    if (spec->zone == DC_ZONE_UNWRITTEN)
        dc_members_remark(members, DC_REMARK_NO_TOLERANCE,
                          _("it has no tolerance, and is taken as exact; write “±0” if that is meant"));
    dc_members_finish(members);
}

/* "A" and "A " are two keys to JSON, but one link, whose errors add as one. */
static void add_term(DcMembers *members, DcFreeChain *chain, GHashTable *terms_by_link, DcFreeTerm term)
{
    DcFreeTerm *earlier = g_hash_table_lookup(terms_by_link, term.link);
    if (earlier) {
        earlier->coefficient += term.coefficient;
        dc_members_remark(members, DC_REMARK_REPEATED_TERM,
                          _("“%s” is among the terms twice, and counts as one link with a coefficient of %s"),
                          term.link->id, dc_factor_text(earlier->coefficient).text);
        return;
    }
    chain->terms[chain->n_terms] = term;
    g_hash_table_insert(terms_by_link, (gpointer)term.link, &chain->terms[chain->n_terms++]);
}

static void drop_cancelled_terms(DcFreeChain *chain)
{
    guint n_kept = 0;
    for (guint i = 0; i < chain->n_terms; i++)
        if (fabs(chain->terms[i].coefficient) >= LEAST_COEFFICIENT)
            chain->terms[n_kept++] = chain->terms[i];
    chain->n_terms = n_kept;
}

static void read_terms(DcMembers *members, DcFreeChain *chain)
{
    if (!dc_members_require(members, dc_key(DC_KEY_TERMS)))
        return;
    JsonNode *terms = dc_members_node(members, dc_key(DC_KEY_TERMS));
    if (!JSON_NODE_HOLDS_OBJECT(terms)) {
        dc_members_fail(members, dc_key(DC_KEY_TERMS),
                        _("links and their coefficients are needed, as in {\"A1\": 1, \"A2\": -1}"));
        return;
    }
    chain->terms = g_new0(DcFreeTerm, json_object_get_size(json_node_get_object(terms)) + 1);

    g_autoptr(GHashTable) terms_by_link = g_hash_table_new(NULL, NULL);
    JsonObjectIter iter;
    const char *id = NULL;
    JsonNode *node = NULL;
    json_object_iter_init_ordered(&iter, json_node_get_object(terms));
    while (json_object_iter_next_ordered(&iter, &id, &node)) {
        g_autofree char *trimmed = g_strstrip(g_strdup(id));
        const DcFreeTerm term = {.link = g_hash_table_lookup(members->reader->links, trimmed),
                                 .coefficient = dc_members_node_factor(members, dc_key(DC_KEY_TERMS), node)};
        const double size = fabs(term.coefficient);
        if (!term.link)
            dc_members_fail(members, dc_key(DC_KEY_TERMS), _("unknown id: there is no link “%s”"), id);
        if (size > GREATEST_COEFFICIENT || (size > 0 && size < LEAST_COEFFICIENT))
            dc_members_fail(members, dc_key(DC_KEY_TERMS),
                            _("the coefficient of “%s” must be 0, or from 0.000001 to 10000 in size"), id);
        if (term.link && size > 0)
            add_term(members, chain, terms_by_link, term);
    }
    drop_cancelled_terms(chain);
}

static void read_chain(DcMembers *members, DcFreeChain *chain)
{
    chain->id = dc_read_id(members, members->reader->closing, NULL, chain, TRUE);
    read_terms(members, chain);
    chain->required = dc_members_has(members, dc_key(DC_KEY_SIZE));
    if (chain->required)
        dc_read_required_size(members, &chain->spec);
    dc_members_finish(members);
}

void dc_read_free_chains(DcMembers *top)
{
    DcPlan *plan = top->reader->plan;
    JsonArray *links = dc_members_list(top, dc_key(DC_KEY_LINKS), &plan->n_links);
    plan->links = g_new0(DcFreeLink, plan->n_links + 1);
    for (guint i = 0; i < plan->n_links && !top->reader->error; i++) {
        DcMembers members = dc_members_of_item(top->reader, dc_key_owner(plan, DC_ITEM_LINK, i), links, i);
        read_link(&members, &plan->links[i]);
    }

    JsonArray *chains = dc_members_list(top, dc_key(DC_KEY_CHAINS), &plan->n_chains);
    plan->chains = g_new0(DcFreeChain, plan->n_chains + 1);
    guint n_open = 0;
    for (guint i = 0; i < plan->n_chains && !top->reader->error; i++) {
        DcMembers members = dc_members_of_item(top->reader, dc_key_owner(plan, DC_ITEM_CHAIN, i), chains, i);
        read_chain(&members, &plan->chains[i]);
        for (guint j = 0; j < plan->chains[i].n_terms && !top->reader->error; j++)
            n_open += dc_size_spec_is_complete(&plan->chains[i].terms[j].link->controlled.spec) ? 0 : 1;
        if (n_open > MOST_OPEN_TERMS)
            dc_members_fail(top, dc_key(DC_KEY_CHAINS),
                            _("links with a “?” stand in them more than %d times; split the plan"),
                            MOST_OPEN_TERMS);
    }
}
