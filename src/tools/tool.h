/* What the tools share. Private to tools/. */
#pragma once

#include "tools/board.h"

/* In screen pixels. */
#define DC_REACH 9.0

typedef struct DcToolCall DcToolCall;

/* A tool that wants a hover, a press or a click sets the reply's "claimed"; after a press it gets the rest.
 */
typedef void (*DcTool)(DcToolCall *call);

/* What the tools remember between events. */
typedef struct {
    DcPenMode pen;
    DcTool owner;       /* of the press, or NULL */
    const DcPlan *plan; /* that it was made on */
    DcPoint press;
    guint subject;     /* an index of the owner's choosing */
    gboolean drawing;  /* a contour has been started */
    DcSketchPoint nib; /* where it has got to */
} DcToolState;

struct DcToolCall {
    DcToolState *state;
    const DcBoard *board;
    const DcPlan *plan;
    const DcEvent *event;
    DcReply *reply;
};

void dc_tool_contour(DcToolCall *call);
void dc_tool_groove(DcToolCall *call);
void dc_tool_place_face(DcToolCall *call);
void dc_tool_drag_surface(DcToolCall *call);
void dc_tool_design_size(DcToolCall *call);
void dc_tool_diameter(DcToolCall *call);
void dc_tool_datum(DcToolCall *call);
void dc_tool_reorder(DcToolCall *call);
void dc_tool_new_step(DcToolCall *call);
void dc_tool_new_cylinder_step(DcToolCall *call);
void dc_tool_reorder_operation(DcToolCall *call);
void dc_tool_runout(DcToolCall *call);
void dc_tool_setup_datum(DcToolCall *call);
void dc_tool_loop(DcToolCall *call);
void dc_tool_vertex(DcToolCall *call);

/* A hover, a press or a click: an event that a tool may decline. */
gboolean dc_tool_is_looking(const DcToolCall *call);

/* Ends the drawing, and goes back to DC_PEN_SELECT. */
void dc_tool_put_pen_down(DcToolCall *call);

/* Claims the event. @cursor and @hint may be NULL. */
void dc_tool_claim(DcToolCall *call, const char *cursor, const char *hint, ...) G_GNUC_PRINTF(3, 4);

/* Takes @change; with none, the reply's error says why. */
void dc_tool_answer(DcToolCall *call, DcOutcome outcome, DcChange *change);

/* Answers with the requirement that is there already, or with a new one. @second may be NULL. */
void dc_tool_ask_for(DcToolCall *call, DcOutcome outcome, DcRequirementKind kind, const DcSurface *first,
                     const DcSurface *second);

/* Previews @change during a drag, and commits it at the drop. Takes it; it may be NULL. */
void dc_tool_follow(DcToolCall *call, DcChange *change);

DcRef dc_tool_pick(const DcToolCall *call);
gboolean dc_tool_on_free_space(const DcToolCall *call);

/* The reply's own, made when it is first asked for. */
DcScene *dc_tool_overlay(DcToolCall *call);

/* A few words beside the pointer, at their size on the screen whatever the zoom. */
void dc_tool_readout(DcToolCall *call, DcPoint point, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The pen of everything that is not yet part of the plan. */
DcPen dc_tool_pen(const DcToolCall *call);

/* The face of an axial scheme whose columns are nearest to @x, among those that a step at @position may be
 * measured from, or all with DC_NONE; never one at the same place as @apart_from, which may be NULL. NULL if
 * there is none. */
const DcSurface *dc_scheme_face_near(const DcBoard *board, double x, guint position,
                                     const DcSurface *apart_from, double *distance);

/* The column of @face's state when step @position begins. */
double dc_scheme_state_x(const DcBoard *board, const DcSurface *face, guint position);

/* A place between steps. */
typedef struct {
    guint operation; /* DC_NONE outside the bands */
    guint position;  /* in the operation */
    guint overall;   /* through all operations */
    double y;
} DcSlot;

DcSlot dc_scheme_slot_at(const DcBoard *board, double y);

/* The same, but the room above an operation's first row means its end, where a new step mostly belongs. */
DcSlot dc_scheme_slot_for_new(const DcBoard *board, double y);
