/* Sets text and tables down upright pages, starting a new one when one is full. */
#pragma once

#include "export/sheets/page.h"
#include "report/report.h"

typedef struct {
    DcBook *book;
    const char *title;
    DcScene *scene; /* the last page's, which the book owns; NULL before the first */
    double y;
    const char *marked; /* the title that has a bookmark */
} DcFlow;

typedef enum {
    DC_STYLE_BODY,
    DC_STYLE_INDENTED,
    DC_STYLE_STRONG,
    DC_STYLE_HEADING,
    DC_STYLE_FAILING,
} DcTextStyle;

void dc_flow_text(DcFlow *self, DcTextStyle style, const char *text);

/* Its head is repeated on each page. Cells wrap when the page is too narrow. */
void dc_flow_table(DcFlow *self, const DcTable *whole);

/* One that is too large gets pages of its own, under @title; the book then takes a reference to it. */
void dc_flow_picture(DcFlow *self, const char *title, DcScene *picture);

void dc_flow_report(DcFlow *self, const GArray *report);

/* Every chain worked out, and the order of solving. */
void dc_flow_chains(DcFlow *flow, const DcSolution *solution);
