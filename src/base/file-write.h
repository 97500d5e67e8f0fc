/* Writes the files that users keep, so that a failure loses nothing and a shared file stays shared. */
#pragma once

#include "base/base.h"

/* Replaces the file at @path, or makes it. It keeps its owner, group, mode, ACLs and hard links, and after a
 * failure it is as it was. The error does not repeat the path. */
gboolean dc_file_write(const char *path, GBytes *contents, GError **error);
