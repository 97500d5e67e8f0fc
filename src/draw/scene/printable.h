/* A user's text with a space for each character that is no text: controls, line separators and Unicode's
 * noncharacters. A terminal obeys some of them, XML forbids some, and Cairo refuses others. */
#pragma once

#include "base/base.h"

gboolean dc_is_printable(gunichar character);

void dc_append_printable(GString *text, const char *line);

/* A new string. */
char *dc_printable(const char *line);
