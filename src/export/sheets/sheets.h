/* A solved plan as dimension sheets. */
#pragma once

#include "export/sheets/page.h"

/* In the order of the sheets. */
typedef enum {
    DC_CONTENT_SUMMARY,
    DC_CONTENT_CHART,
    DC_CONTENT_SCHEMES,
    DC_CONTENT_TREES,
    DC_CONTENT_EQUATIONS,
    DC_CONTENT_CARDS,
    DC_CONTENT_COATINGS,
    DC_CONTENT_OPERATIONS,
    DC_CONTENT_STATISTICS,
    DC_CONTENT_SOURCES,
    DC_N_CONTENTS,
} DcContent;

/* "summary" and so on, ended by NULL. */
extern const char *const dc_content_names[];

const char *dc_content_title(DcContent content);

typedef struct {
    DcPaperChoice paper;
    gboolean omitted[DC_N_CONTENTS];
    const char *name; /* stands for the title of a plan that has none; may be NULL */
} DcSheetOptions;

#define DC_USUAL_SHEETS ((DcSheetOptions){.omitted[DC_CONTENT_STATISTICS] = TRUE})

/* Borrowed from @plan or from @options. */
const char *dc_sheet_title(const DcPlan *plan, const DcSheetOptions *options);

/* "All 8 chains hold", "Does not hold: 2 problems, on estimates". */
char *dc_sheet_verdict(const DcSolution *solution);

/* It has at least one page. */
DcBook *dc_sheets_new(const DcSolution *solution, const DcSheetOptions *options);
