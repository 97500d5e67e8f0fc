/* Every call that only POSIX, Linux or the GNU C library has. A port to another system starts here. */
#pragma once

#include "base/base.h"

/* The program's own file, or NULL if that cannot be told. The caller frees it. */
char *dc_platform_program_path(void);

/* @path with its symbolic links followed, or a copy of it if it does not exist. The caller frees it. */
char *dc_platform_real_path(const char *path);

/* Whether both exist, and are one file under two names. */
gboolean dc_platform_same_file(const char *first, const char *second);

/* Files are named by their descriptors. Those below that return an int return 0 or an errno. */

int dc_platform_check_writable(const char *path);

/* Opens a file to write, or returns -1 and sets errno. */
int dc_platform_open_existing(const char *path);

/* Makes the file that @name_template names, as mkstemp() does. Only its owner can read a @private one. */
int dc_platform_open_temporary(char *name_template, gboolean private);

/* Opens or makes a file that no other running program has locked, and locks it until it is closed; or returns
 * -1 and sets errno. */
int dc_platform_open_locked(const char *path);

/* Makes @contents the whole of @file. */
int dc_platform_fill(int file, GBytes *contents);

/* Waits until what was written is on the disk. */
int dc_platform_sync(int file);

int dc_platform_close(int file);

/* Gives @copy the owner, group, mode, ACLs and other attributes of @original. Returns whether it could, so
 * that
 * @copy may take its place; that is never so if @original has other hard links. */
gboolean dc_platform_make_equal(int copy, const char *original);

/* Runs @work, and holds back Ctrl+C and other signals until it is done. */
void dc_platform_run_uninterrupted(void (*work)(gpointer data), gpointer data);

/* Runs @work with this thread in the C locale. */
void dc_platform_run_in_c_locale(void (*work)(gpointer data), gpointer data);

/* The locale's decimal mark, and whether its text is UTF-8. */
char dc_platform_decimal_mark(void);
gboolean dc_platform_locale_is_utf8(void);

/* Asks for transparent huge pages for the heap. A command is short and touches each page about once, so with
 * small pages a third of its time goes to page faults. Call it early in main(); it may do nothing. */
void dc_platform_use_huge_pages(void);
