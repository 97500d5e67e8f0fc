/* The workspace is in several files: its layout, its canvas tools, its reports, its tables, and its actions.
 */
#pragma once

#include "app/document/simulator.h"
#include "app/panels/advice-panel.h"
#include "app/panels/chain-panel.h"
#include "app/panels/inspector.h"
#include "app/panels/sidebar.h"
#include "app/widgets/canvas.h"
#include "app/workspace/chart-view.h"
#include "app/workspace/report-view.h"
#include "app/workspace/sheets-view.h"
#include "app/workspace/workspace.h"
#include "tools/toolbox.h"

struct _DcWorkspace {
    AdwBin parent_instance;
    DcDocument *document;
    DcToolbox *toolbox;
    GSimpleActionGroup *actions;
    DcView view;                /* that the widgets were last arranged for */
    const char *preferred_side; /* the page that the user chose beside a scheme */
    DcScene *sketch;            /* of the committed plan, in the Part view */
    DcPlan *sketch_plan;
    GtkPopover *menu;
    DcSimulator *simulator;
    guint report_idle;
    gboolean listing; /* the subjects, which is no choice of the user's */

    DcSidebar *sidebar;
    GtkStack *toolbars;
    GtkEditable *steps_entry;
    GtkLabel *hint;
    GtkStack *boards;
    DcCanvas *scheme_canvas;
    DcChartView *chart;
    DcSheetsView *sheets;
    DcReportView *report;
    GtkDropDown *subjects;
    GtkWidget *coat_buttons;
    GtkWidget *run_buttons;
    GtkDropDown *n_parts;
    GtkButton *run;
    GtkProgressBar *progress;
    GtkWidget *zoom_buttons;
    GMenu *blank_menu;
    GtkWidget *differences_bar;
    GtkLabel *differences;
    GtkWidget *keep_figures;
    GtkWidget *side_switcher;
    GtkStack *side;
    GtkStackPage *tree_page;
    DcAdvicePanel *advice;
    DcCanvas *tree_canvas;
    GtkWidget *tree_note;
    DcInspector *inspector;
    DcChainPanel *chain_panel;
    DcPrompt *prompt;
};

void dc_workspace_init_tools(DcWorkspace *self);

/* Its name as a target of the action "edit.pen". */
const char *dc_workspace_pen_name(DcPenMode pen);

/* Brings the hint, the pen's button and the tools' standing marks up to date. */
void dc_workspace_update_tools(DcWorkspace *self);

/* Hands an event with no place to the tools of the main canvas. Returns whether one took it. */
gboolean dc_workspace_send(DcWorkspace *self, DcEventKind kind);

/* Opens the main keys of @change's subject for typing, beside it. @typed starts the text, or is NULL. */
void dc_workspace_ask(DcWorkspace *self, const DcChange *change, gboolean tentative, const char *typed);

void dc_workspace_init_tables(DcWorkspace *self);
void dc_workspace_init_reports(DcWorkspace *self);
void dc_workspace_update_report(DcWorkspace *self);

void dc_workspace_init_actions(DcWorkspace *self);
void dc_workspace_update_actions(DcWorkspace *self);

/* The canvas, the table, the report or the sheets; borrowed. */
GtkWidget *dc_workspace_board(DcWorkspace *self);
