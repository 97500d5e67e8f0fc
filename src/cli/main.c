/* dimchain-cli: the engine and the sheets with no display. */
#include "cli/command.h"

#include "base/language.h"
#include "base/platform.h"
#include "cli/module.h"

#include <locale.h>
#include <string.h>

static const DcCommand commands[] = {
    {.name = "solve",
     .argument = N_("PLAN"),
     .summary = N_("Solve a plan and print its sizes, chains and problems"),
     .run = dc_command_solve,
     .lists_warnings = TRUE},
    {.name = "card",
     .argument = N_("PLAN"),
     .summary = N_("Print each cylinder's allowance card"),
     .run = dc_command_in_module},
    {.name = "coating",
     .argument = N_("PLAN"),
     .summary = N_("Analyse each coat: substrate, deposit, wear, repair and cost"),
     .run = dc_command_in_module},
    {.name = "simulate",
     .argument = N_("PLAN"),
     .summary = N_("Make parts at random, and print the yield and the rejects"),
     .run = dc_command_in_module},
    {.name = "allocate",
     .argument = N_("PLAN"),
     .summary = N_("Allocate the tolerances of all chains again"),
     .run = dc_command_allocate},
    {.name = "advise",
     .argument = N_("PLAN"),
     .summary = N_("Search for changes that mend a plan, or make it cheaper"),
     .run = dc_command_advise},
    {.name = "draft",
     .argument = N_("PLAN"),
     .summary = N_("Propose a whole process for a part and its blank"),
     .run = dc_command_draft},
    {.name = "size",
     .argument = N_("TEXT"),
     .summary = N_("Read a size such as 40H7 and print its limits"),
     .run = dc_command_size},
    {.name = "export",
     .argument = N_("PLAN"),
     .summary = N_("Write a plan's dimension sheets to the file given by -o"),
     .run = dc_command_in_module},
    {.name = "worksheet",
     .argument = N_("PLAN"),
     .summary = N_("Write exercises with other sizes, or their answers, as a PDF"),
     .run = dc_command_in_module},
    {.name = "tables",
     .argument = N_("ACTION"),
     .summary = N_("The shop's tables: list, show NAME, import NAME FILE, export NAME, refresh PLAN"),
     .run = dc_command_tables},
};

static DcExit print_help(void)
{
    g_autoptr(GString) text = g_string_new(_("Usage: dimchain-cli COMMAND [OPTION…] ARGUMENT\n\n"
                                             "Dimensional analysis of machining processes.\n\nCommands:\n"));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        /* printf would pad by bytes. */
        const char *argument = _(commands[i].argument);
        g_string_append_printf(text, "  %-9s %s%*s %s\n", commands[i].name, argument,
                               (int)MAX(8 - g_utf8_strlen(argument, -1), 0), "", _(commands[i].summary));
    }
    g_string_append(
        text, _("\n“dimchain-cli COMMAND --help” lists a command's options; --version prints the version.\n"
                "Exit status: 0 done, 1 the plan that was solved does not hold, 2 an error.\n"));
    return dc_print(text->str, DC_EXIT_OK);
}

/* --tables is every command's option, and so may stand before the command too. */
static int count_tables_words(int argc, char **argv)
{
    if (argc < 3)
        return 0;
    if (g_str_equal(argv[1], "--tables"))
        return 2;
    return g_str_has_prefix(argv[1], "--tables=") ? 1 : 0;
}

/* @option, which may be NULL, stood before the command. */
static DcExit run_command(const DcCommand *command, const char *option, char **rest)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, command->name);
    if (option)
        g_strv_builder_add(builder, option);
    g_strv_builder_addv(builder, (const char **)rest);
    g_auto(GStrv) words = g_strv_builder_end(builder);
    return command->run(command, words);
}

int main(int argc, char **argv)
{
    dc_platform_use_huge_pages();
    dc_init_locale();
    /* Plans are UTF-8, and so is everything printed; GLib would turn it into question marks in the C locale.
     */
    if (!dc_platform_locale_is_utf8())
        setlocale(LC_CTYPE, "C.UTF-8");

    const int skipped = count_tables_words(argc, argv);
    g_autofree char *tables = skipped == 2 ? g_strconcat("--tables=", argv[2], NULL) : NULL;
    const char *option = skipped == 1 ? argv[1] : tables;
    argc -= skipped;
    argv += skipped;
    if (argc < 2)
        return (int)dc_complain(_("a command is needed; see “dimchain-cli --help”"));
    if (g_str_equal(argv[1], "--help") || g_str_equal(argv[1], "-h") || g_str_equal(argv[1], "help"))
        return (int)print_help();
    if (g_str_equal(argv[1], "--version"))
        return (int)dc_print("dimchain-cli " DC_VERSION "\n", DC_EXIT_OK);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(argv[1], commands[i].name))
            return (int)run_command(&commands[i], option, argv + 2);
    return (int)dc_complain(_("there is no command “%s”; see “dimchain-cli --help”"), argv[1]);
}
