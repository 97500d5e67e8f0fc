/* Each row is matched with a link that it will give. A row then waits for the rows that give its other links,
 * and rows that wait for each other are one block (Tarjan's strongly connected components). */
#include "engine/solver/blocks.h"

typedef struct {
    const DcSystem *system;
    gboolean *unknown; /* by link */
    guint *giver;      /* by link: its row */
    guint *gift;       /* by row: its link */
    guint *visit;      /* by row: its level in the matching, and then Tarjan's number */
    guint clock;
    GArray *stack;
    GArray *blocks;
} Search;

/* Marks a row that is in a block, and so no longer on the stack. */
#define PLACED (DC_NONE - 1)

/* Gives the row a link, displacing rows of the next level only. */
static gboolean match(Search *search, guint index)
{
    const DcRow *row = &search->system->rows[index];
    const guint next_level = search->visit[index] + 1;
    search->visit[index] = DC_NONE;
    /* A link that no row gives yet is looked for before any row is displaced. */
    for (gboolean displace = FALSE; displace <= TRUE; displace++) {
        for (guint i = 0; i < row->n_terms; i++) {
            const guint link = row->terms[i].link, giver = search->giver[link];
            if (search->unknown[link] &&
                (giver == DC_NONE ||
                 (displace && search->visit[giver] == next_level && match(search, giver)))) {
                search->giver[link] = index;
                search->gift[index] = link;
                return TRUE;
            }
        }
    }
    return FALSE;
}

/* A row's level is the fewest displacements that lead to it from a row with no link. Returns the rows in
 * that order. */
static GArray *find_levels(Search *search)
{
    const DcSystem *system = search->system;
    GArray *queue = dc_indices_new();
    for (guint i = 0; i < system->n_rows; i++) {
        search->visit[i] = system->rows[i].governs && search->gift[i] == DC_NONE ? 0 : DC_NONE;
        if (search->visit[i] == 0)
            dc_indices_add(queue, i);
    }
    for (guint next = 0; next < queue->len; next++) {
        const DcRow *row = &system->rows[dc_index(queue, next)];
        for (guint i = 0; i < row->n_terms; i++) {
            const guint giver = search->giver[row->terms[i].link];
            if (giver != DC_NONE && search->visit[giver] == DC_NONE) {
                search->visit[giver] = search->visit[dc_index(queue, next)] + 1;
                dc_indices_add(queue, giver);
            }
        }
    }
    return queue;
}

/* Hopcroft and Karp's rounds. */
static void match_all(Search *search)
{
    for (gboolean progress = TRUE; progress;) {
        progress = FALSE;
        g_autoptr(GArray) rows = find_levels(search);
        for (guint i = 0; i < rows->len && search->visit[dc_index(rows, i)] == 0; i++)
            progress |= match(search, dc_index(rows, i));
    }
}

static int compare_indices(gconstpointer a, gconstpointer b)
{
    return DC_COMPARE(*(const guint *)a, *(const guint *)b);
}

static void close_block(Search *search, guint first_row)
{
    const DcBlock block = {.rows = dc_indices_new(), .links = dc_indices_new()};
    for (guint row = DC_NONE; row != first_row;) {
        row = dc_index(search->stack, search->stack->len - 1);
        g_array_set_size(search->stack, search->stack->len - 1);
        search->visit[row] = PLACED;
        dc_indices_add(block.rows, row);
        dc_indices_add(block.links, search->gift[row]);
    }
    g_array_sort(block.rows, compare_indices);
    g_array_sort(block.links, compare_indices);
    g_array_append_val(search->blocks, block);
}

/* Returns the earliest row on the stack that this one waits for. */
static guint order(Search *search, guint index)
{
    const DcRow *row = &search->system->rows[index];
    guint earliest = search->visit[index] = search->clock++;
    dc_indices_add(search->stack, index);
    for (guint i = 0; i < row->n_terms; i++) {
        const guint giver = search->giver[row->terms[i].link];
        if (giver == DC_NONE)
            continue;
        const guint reached = search->visit[giver] == DC_NONE ? order(search, giver) : search->visit[giver];
        earliest = MIN(earliest, reached);
    }
    if (earliest == search->visit[index])
        close_block(search, index);
    return earliest;
}

static void clear_block(gpointer data)
{
    DcBlock *block = data;
    g_array_unref(block->rows);
    g_array_unref(block->links);
}

GArray *dc_find_blocks(const DcSystem *system, const GArray *unknown)
{
    g_autofree gboolean *is_unknown = g_new0(gboolean, system->graph->n_links + 1);
    for (guint i = 0; i < unknown->len; i++)
        is_unknown[dc_index(unknown, i)] = TRUE;
    g_autofree guint *giver = dc_none_array_new(system->graph->n_links);
    g_autofree guint *gift = dc_none_array_new(system->n_rows);
    g_autofree guint *visit = dc_none_array_new(system->n_rows);
    g_autoptr(GArray) stack = dc_indices_new();
    Search search = {.system = system,
                     .unknown = is_unknown,
                     .giver = giver,
                     .gift = gift,
                     .visit = visit,
                     .clock = 0,
                     .stack = stack,
                     .blocks = g_array_new(FALSE, FALSE, sizeof(DcBlock))};
    g_array_set_clear_func(search.blocks, clear_block);

    match_all(&search);
    for (guint i = 0; i < system->n_rows; i++)
        visit[i] = DC_NONE;
    for (guint i = 0; i < system->n_rows; i++)
        if (gift[i] != DC_NONE && visit[i] == DC_NONE)
            order(&search, i);
    return search.blocks;
}
