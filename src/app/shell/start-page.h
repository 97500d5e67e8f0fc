/* An empty window: ways to begin, recent files, and the gallery of examples. It acts through the window's
 * actions. */
#pragma once

#include "plan/plan.h"

#include <adwaita.h>

#define DC_TYPE_START_PAGE (dc_start_page_get_type())
G_DECLARE_FINAL_TYPE(DcStartPage, dc_start_page, DC, START_PAGE, AdwBin)

/* One of the gallery's plans by its file name, or NULL. */
DcPlan *dc_example_load(const char *name);

void dc_recent_add(const char *path);
