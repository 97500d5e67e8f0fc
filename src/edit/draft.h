/* A plan's JSON while it is being changed. Items are shared with the old plan until they are written to, so
 * an edit and its place in the undo history cost little however large the plan. Not for app/ or cli/. */
#pragma once

#include "edit/change.h"
#include "edit/json-tools.h"
#include "edit/write.h"

typedef struct {
    const DcPlan *base;
    JsonObject *top;
    GHashTable *own;       /* the items that are the draft's own copies */
    GPtrArray *losses;     /* ids */
    gboolean restructured; /* steps or operations were added, moved or removed, and may need new numbers */
} DcDraft;

/* Every step and operation is given its id in writing, so that none changes by accident. */
DcDraft *dc_draft_new(const DcPlan *base);
void dc_draft_free(DcDraft *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcDraft, dc_draft_free)

/* Reads the draft as a plan. @subject is an item of the draft's own, or NULL for the plan itself. */
DcChange *dc_draft_finish(DcDraft *self, DcItemKind kind, JsonObject *subject, GError **error,
                          const char *name, ...) G_GNUC_PRINTF(5, 6);

/* The index of @id in the base plan, or DC_NONE with an error. */
guint dc_draft_find(const DcDraft *self, DcItemKind kind, const char *id, GError **error);

/* A top-level list, made if it is missing; and an operation's steps. */
JsonArray *dc_draft_list(DcDraft *self, DcItemKind kind);
JsonArray *dc_draft_steps(DcDraft *self, guint operation);

/* The list under @key becomes @parent's own, with the same items in it. */
JsonArray *dc_draft_own_list(DcDraft *self, JsonObject *parent, const char *key);

/* Element @index of @list, as a copy that may be written to. */
JsonObject *dc_draft_own(DcDraft *self, JsonArray *list, guint index);

/* The same by an index in the base plan. It holds only while no list of that kind has been rearranged. */
JsonObject *dc_draft_item(DcDraft *self, DcItemKind kind, guint index);

/* A new item at @position in @list, or at its end for DC_NONE. Its id is @prefix and the first free number.
 */
JsonObject *dc_draft_add(DcDraft *self, DcItemKind kind, JsonArray *list, guint position, const char *prefix);

/* A new step with an id that suits its place and its surface. */
JsonObject *dc_draft_add_step(DcDraft *self, guint operation, guint position, const DcSurface *surface);

/* A free chain's terms, which may be written to. */
JsonObject *dc_draft_terms(DcDraft *self, guint chain);

gboolean dc_draft_has_id(DcDraft *self, DcItemKind kind, const char *id);

/* Forms @cylinder in the blank's operation, if the blank that was chosen would have it. Returns whether it
 * did. */
gboolean dc_draft_form_if_on_blank(DcDraft *self, const DcSurface *cylinder);

/* Renumbers steps and operations that were in sequence before the edit. */
void dc_draft_renumber(DcDraft *self);

/* Removes the items flagged in @doomed (by kind, then by index in the base plan) and all that depend on them.
 */
typedef struct {
    gboolean *doomed[DC_ITEM_CHAIN + 1];
} DcDoom;

DcDoom dc_doom_init(const DcPlan *plan);
void dc_doom_clear(DcDoom *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcDoom, dc_doom_clear)

void dc_draft_remove(DcDraft *self, DcDoom *doom);

/* Writes the size of a link of the base plan's graph, and returns its step or free link. */
JsonObject *dc_draft_set_link(DcDraft *self, const DcLink *link, const DcSizeSpec *spec);

/* Makes the operation @to hold the part as @from does. */
void dc_copy_workholding(const DcOperation *from, JsonObject *to);
