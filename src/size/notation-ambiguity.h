/* Finds sizes that the notation reads one way, though their writer may well have meant another. */
#pragma once

#include "size/notation-tokens.h"

/* A message that gives each reading and how to write it, or NULL if there is one reading. The caller frees
 * it. @tokens end with DC_TOKEN_END. */
char *dc_size_ambiguity(const DcToken *tokens);
