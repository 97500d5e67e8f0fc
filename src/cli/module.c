#include "cli/module.h"

#include "base/program-files.h"

#include <gmodule.h>

#define MODULE_FILE "dimchain-drawing.so"

DcExit dc_command_in_module(const DcCommand *self, GStrv words)
{
    g_autofree char *folder = dc_find_beside_program("src", DC_MODULE_FOLDER, MODULE_FILE);
    g_autofree char *path =
        g_build_filename(folder ? folder : DC_PREFIX "/" DC_MODULE_FOLDER, MODULE_FILE, NULL);
    g_autofree char *name = g_strconcat("dc_command_", self->name, NULL);
    /* It is never closed: the libraries that it brings register types and threads. */
    GModule *module = g_module_open(path, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
    DcExit (*run)(const DcCommand *, GStrv) = NULL;
    if (!module || !g_module_symbol(module, name, (gpointer *)&run))
        return dc_complain(_("%s needs a part of the program that cannot be loaded: %s"), self->name,
                           g_module_error());
    return run(self, words);
}
