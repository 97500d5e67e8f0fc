/* Block triangular form (the fine Dulmage–Mendelsohn decomposition), so that rounding can take the
 * equations a few at a time.
 *
 * A maximum bipartite matching (Hopcroft–Karp) pairs each pivot row with the link that it is solved for. A
 * row then depends on the rows that are matched with its other links. Rows that depend on each other are
 * one block: a strongly connected component, which Tarjan's method finds in topological order. */
#include "engine/solver/block-triangular.h"

typedef struct {
    const DcSystem *system;
    gboolean *unknown;   /* by link */
    guint *matched_row;  /* by link, or DC_NONE */
    guint *matched_link; /* by row, or DC_NONE */
    guint *visit;        /* by row: its level in the matching, and then Tarjan's number */
    guint n_visited;
    GArray *stack;
    GArray *blocks;
} Search;

/* Marks a row that is in a block, and so no longer on the stack. */
#define PLACED (DC_NONE - 1)

/* Looks for an augmenting path from the row, through rows of the next level only. */
static gboolean augment(Search *search, guint index)
{
    const DcRow *row = &search->system->rows[index];
    const guint next_level = search->visit[index] + 1;
    search->visit[index] = DC_NONE;
    /* An unmatched link is looked for before any row is displaced. */
    for (gboolean displace = FALSE; displace <= TRUE; displace++) {
        for (guint i = 0; i < row->n_terms; i++) {
            const guint link = row->terms[i].link, matched_row = search->matched_row[link];
            if (search->unknown[link] &&
                (matched_row == DC_NONE ||
                 (displace && search->visit[matched_row] == next_level && augment(search, matched_row)))) {
                search->matched_row[link] = index;
                search->matched_link[index] = link;
                return TRUE;
            }
        }
    }
    return FALSE;
}

/* Breadth-first search: a row's level is the length of the shortest alternating path to it from an unmatched
 * row. Returns the rows in that order. */
static GArray *find_levels(Search *search)
{
    const DcSystem *system = search->system;
    GArray *queue = dc_indices_new();
    for (guint i = 0; i < system->n_rows; i++) {
        search->visit[i] = system->rows[i].is_pivot && search->matched_link[i] == DC_NONE ? 0 : DC_NONE;
        if (search->visit[i] == 0)
            dc_indices_add(queue, i);
    }
    for (guint next = 0; next < queue->len; next++) {
        const DcRow *row = &system->rows[dc_index(queue, next)];
        for (guint i = 0; i < row->n_terms; i++) {
            const guint matched_row = search->matched_row[row->terms[i].link];
            if (matched_row != DC_NONE && search->visit[matched_row] == DC_NONE) {
                search->visit[matched_row] = search->visit[dc_index(queue, next)] + 1;
                dc_indices_add(queue, matched_row);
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
            progress |= augment(search, dc_index(rows, i));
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
        dc_indices_add(block.links, search->matched_link[row]);
    }
    g_array_sort(block.rows, compare_indices);
    g_array_sort(block.links, compare_indices);
    g_array_append_val(search->blocks, block);
}

/* Tarjan's depth-first search. Returns the low-link: the least number of a row on the stack that this one
 * depends on. */
static guint find_components(Search *search, guint index)
{
    const DcRow *row = &search->system->rows[index];
    guint low_link = search->visit[index] = search->n_visited++;
    dc_indices_add(search->stack, index);
    for (guint i = 0; i < row->n_terms; i++) {
        const guint matched_row = search->matched_row[row->terms[i].link];
        if (matched_row == DC_NONE)
            continue;
        const guint reached = search->visit[matched_row] == DC_NONE ? find_components(search, matched_row)
                                                                    : search->visit[matched_row];
        low_link = MIN(low_link, reached);
    }
    if (low_link == search->visit[index])
        close_block(search, index);
    return low_link;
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
    g_autofree guint *matched_row = dc_none_array_new(system->graph->n_links);
    g_autofree guint *matched_link = dc_none_array_new(system->n_rows);
    g_autofree guint *visit = dc_none_array_new(system->n_rows);
    g_autoptr(GArray) stack = dc_indices_new();
    Search search = {.system = system,
                     .unknown = is_unknown,
                     .matched_row = matched_row,
                     .matched_link = matched_link,
                     .visit = visit,
                     .n_visited = 0,
                     .stack = stack,
                     .blocks = g_array_new(FALSE, FALSE, sizeof(DcBlock))};
    g_array_set_clear_func(search.blocks, clear_block);

    match_all(&search);
    for (guint i = 0; i < system->n_rows; i++)
        visit[i] = DC_NONE;
    for (guint i = 0; i < system->n_rows; i++)
        if (matched_link[i] != DC_NONE && visit[i] == DC_NONE)
            find_components(&search, i);
    return search.blocks;
}
