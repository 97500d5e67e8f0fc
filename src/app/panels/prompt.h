/* Typing in place: a small card over the window with an item's main keys. It says how the text is read, or
 * why it cannot be, and previews the result; nothing is committed until Enter. Signal: "closed"
 * (DcPromptEnd). */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

typedef enum {
    DC_PROMPT_DROPPED,
    DC_PROMPT_ENTERED,
    DC_PROMPT_TABBED,
    DC_PROMPT_LEFT, /* the focus went elsewhere */
} DcPromptEnd;

typedef struct {
    const DcChange *pending; /* what is typed goes on top of this; its subject is the item */
    const char *const *keys; /* NULL for the item's main ones */
    const char *typed;       /* the key that opened it, in place of the first row's text; or NULL */
    gboolean tentative;      /* leaving it untouched drops the pending change */
    GtkWidget *over;         /* it gets the focus back */
    graphene_rect_t beside;  /* in that widget */
} DcPromptRequest;

#define DC_TYPE_PROMPT (dc_prompt_get_type())
G_DECLARE_FINAL_TYPE(DcPrompt, dc_prompt, DC, PROMPT, AdwBin)

/* It must be an overlay child of a GtkOverlay. */
void dc_prompt_open(DcPrompt *self, DcDocument *document, const DcPromptRequest *request);

/* Does nothing while it is closed. */
void dc_prompt_close(DcPrompt *self, DcPromptEnd end);
