/* Hidden-line removal, for a format in which nothing is painted over anything else. */
#pragma once

#include "draw/render/plot.h"

/* As dc_plot(), less the stretches of lines that a later filled figure of another ink would cover. */
void dc_plot_visible(const DcScene *scene, DcPlotter *plotter);
