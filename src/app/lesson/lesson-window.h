/* A lesson on the whole screen, with its sliders, its exercise and its worksheets. */
#pragma once

#include "engine/solution.h"

#include <adwaita.h>

#define DC_TYPE_LESSON_WINDOW (dc_lesson_window_get_type())
G_DECLARE_FINAL_TYPE(DcLessonWindow, dc_lesson_window, DC, LESSON_WINDOW, AdwWindow)

void dc_give_lesson(GtkWindow *parent, DcSolution *solution);
