#include "base/sets.h"

typedef struct {
    guint parent;
    guint size;
    gint64 offset; /* from the parent */
} Member;

struct DcSets {
    guint n_members;
    Member members[];
};

DcSets *dc_sets_new(guint n_members)
{
    DcSets *self = g_malloc(sizeof(DcSets) + n_members * sizeof(Member));
    self->n_members = n_members;
    for (guint i = 0; i < n_members; i++)
        self->members[i] = (Member){.parent = i, .size = 1, .offset = 0};
    return self;
}

void dc_sets_free(DcSets *self)
{
    g_free(self);
}

guint dc_sets_find(DcSets *self, guint member, gint64 *offset)
{
    g_assert(member < self->n_members);
    gint64 total = 0;
    while (self->members[member].parent != member) {
        /* Each member on the way skips to its grandparent. */
        Member *here = &self->members[member];
        here->offset += self->members[here->parent].offset;
        here->parent = self->members[here->parent].parent;
        total += here->offset;
        member = here->parent;
    }
    if (offset)
        *offset = total;
    return member;
}

void dc_sets_join(DcSets *self, guint a, guint b, gint64 offset)
{
    gint64 a_offset = 0, b_offset = 0;
    const guint a_root = dc_sets_find(self, a, &a_offset), b_root = dc_sets_find(self, b, &b_offset);
    if (a_root == b_root)
        return;
    const gboolean a_leads = self->members[a_root].size >= self->members[b_root].size;
    const gint64 between = a_offset + offset - b_offset;
    Member *follower = &self->members[a_leads ? b_root : a_root];
    follower->parent = a_leads ? a_root : b_root;
    follower->offset = a_leads ? between : -between;
    self->members[follower->parent].size += follower->size;
}
