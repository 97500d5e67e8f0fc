#include "base/program-files.h"

#include "base/platform.h"

char *dc_find_beside_program(const char *built, const char *installed, const char *marker)
{
    g_autofree char *program = dc_platform_program_path();
    g_autofree char *own = program ? g_path_get_dirname(program) : NULL;
    const char *const folders[] = {built, installed};
    for (gsize i = 0; own && i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *path = g_build_filename(own, "..", folders[i], marker, NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_build_filename(own, "..", folders[i], NULL);
    }
    return NULL;
}
