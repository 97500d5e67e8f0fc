/* The canvas tools: small state machines from plain events to changes of the plan. They know nothing of GTK.
 */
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
    DcPoint point; /* in the scene */
    double pixel;  /* a screen pixel there */
    const char *text;
} DcEvent;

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

typedef struct DcToolbox DcToolbox;

DcToolbox *dc_toolbox_new(void);
void dc_toolbox_free(DcToolbox *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcToolbox, dc_toolbox_free)

/* A tool that is done may put the pen back to DC_PEN_SELECT. */
DcPenMode dc_toolbox_pen(const DcToolbox *self);
void dc_toolbox_set_pen(DcToolbox *self, DcPenMode pen);

DcReply dc_toolbox_handle(DcToolbox *self, const DcBoard *board, const DcEvent *event);

/* What to do next on this board, when the pointer is on nothing in particular. */
const char *dc_toolbox_hint(const DcToolbox *self, const DcBoard *board);
