/* Sheets on a printer. */
#pragma once

#include "export/sheets/page.h"

#include <gtk/gtk.h>

/* It keeps @book. Each page is turned as it needs; one that is larger than the printer's paper is reduced. */
GtkPrintOperation *dc_print_operation_new(DcBook *book);
