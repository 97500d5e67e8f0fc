/* What a canvas tool works on, the events that it takes, and its reply. They know nothing of GTK. */
#pragma once

#include "draw/part/sketch.h"
#include "draw/scheme/views.h"
#include "edit/transaction/change.h"

typedef enum {
    DC_EVENT_HOVER,
    DC_EVENT_PRESS, /* then either a click, or drags and a drop */
    DC_EVENT_CLICK,
    DC_EVENT_DRAG,
    DC_EVENT_DROP,
    DC_EVENT_FINISH, /* Enter, a double click, or the other button */
    DC_EVENT_CANCEL,
    DC_EVENT_TEXT, /* steps typed as diameter × length */
} DcEventKind;

typedef struct {
    DcEventKind kind;
    DcPoint point;    /* in the scene */
    double pixel;     /* a screen pixel there */
    const char *text; /* of DC_EVENT_TEXT, else NULL */
} DcEvent;

/* A hover, a press or a click: an event that is offered to each tool in turn, and that a tool may decline. */
gboolean dc_event_is_offered(const DcEvent *event);

typedef enum {
    DC_BOARD_SKETCH,
    DC_BOARD_SCHEME, /* axial or diametral */
    DC_BOARD_LOOPS,
    DC_BOARD_TREE,
} DcBoardKind;

/* What the events happen on. It shows the plan as it is committed, whatever is being previewed. */
typedef struct {
    DcBoardKind kind;
    const DcSolution *solution;
    DcScheme scheme;
    const DcScene *scene;
    const DcSchemeDrawing *layout; /* of a scheme */
} DcBoard;

typedef enum {
    DC_OUTCOME_NONE,
    DC_OUTCOME_PREVIEW, /* show the change; with none, show the plan as it is again */
    DC_OUTCOME_COMMIT,
    DC_OUTCOME_ASK,   /* let the user type its subject's size, then commit */
    DC_OUTCOME_OFFER, /* the same, but drop it unless something is typed or Enter is pressed */
} DcOutcome;

/* It owns all but its cursor, and any of its pointers may be NULL. */
typedef struct {
    gboolean claimed; /* else the canvas pans or selects */
    DcOutcome outcome;
    DcChange *change;
    GError *error;
    DcScene *overlay; /* to paint over the scene */
    const char *cursor;
    char *hint;
} DcReply;

void dc_reply_clear(DcReply *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcReply, dc_reply_clear)

/* What the pointer does on the sketch. The other boards need no modes. */
typedef enum {
    DC_PEN_SELECT,
    DC_PEN_OUTLINE,
    DC_PEN_BORE,
    DC_PEN_GROOVE,
    DC_PEN_LEFT_FACE,
    DC_PEN_RIGHT_FACE,
    DC_PEN_PLANE,
    DC_N_PENS,
} DcPenMode;
