#include "base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/xattr.h>
#include <unistd.h>

#define ACL_ATTRIBUTE "system.posix_acl_access"
/* The kernel's limit for a list of extended attributes, and for the value of one. */
#define MOST_ATTRIBUTE_BYTES 65536
#define PERMISSION_BITS 07777

char *dc_platform_program_path(void)
{
    return g_file_read_link("/proc/self/exe", NULL);
}

char *dc_platform_real_path(const char *path)
{
    char *resolved = realpath(path, NULL);
    char *copy = g_strdup(resolved ? resolved : path);
    free(resolved);
    return copy;
}

gboolean dc_platform_same_file(const char *first, const char *second)
{
    GStatBuf a, b;
    return g_stat(first, &a) == 0 && g_stat(second, &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

int dc_platform_check_writable(const char *path)
{
    return g_access(path, W_OK) == 0 ? 0 : errno;
}

int dc_platform_open_existing(const char *path)
{
    return g_open(path, O_WRONLY | O_CLOEXEC, 0);
}

int dc_platform_open_temporary(char *name_template, gboolean private)
{
    return g_mkstemp_full(name_template, O_WRONLY | O_CLOEXEC, private ? 0600 : 0666);
}

int dc_platform_open_locked(const char *path)
{
    const int file = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    /* A file system that has no locks is used without one. */
    if (file < 0 || flock(file, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return file;
    close(file);
    errno = EWOULDBLOCK;
    return -1;
}

int dc_platform_fill(int file, GBytes *contents)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(contents, &size);
    for (gsize done = 0; done < size;) {
        const ssize_t count = pwrite(file, data + done, size - done, (off_t)done);
        if (count < 0 && errno != EINTR)
            return errno;
        done += (gsize)MAX(count, 0);
    }
    return ftruncate(file, (off_t)size) == 0 ? 0 : errno;
}

int dc_platform_sync(int file)
{
    /* EINVAL is from a file system that cannot be synchronised. */
    return fsync(file) == 0 || errno == EINVAL ? 0 : errno;
}

int dc_platform_close(int file)
{
    return close(file) == 0 ? 0 : errno;
}

/* ACLs are among the extended attributes. */
static gboolean copy_attributes(const char *original, int copy)
{
    g_autofree char *names = g_malloc(MOST_ATTRIBUTE_BYTES);
    g_autofree char *value = g_malloc(MOST_ATTRIBUTE_BYTES);
    const ssize_t length = listxattr(original, names, MOST_ATTRIBUTE_BYTES);
    if (length < 0)
        return errno == ENOTSUP || errno == ENOSYS;
    /* The folder may have handed the copy an ACL that the original lacks. */
    fremovexattr(copy, ACL_ATTRIBUTE);
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        const ssize_t size = getxattr(original, name, value, MOST_ATTRIBUTE_BYTES);
        const gboolean copied = size >= 0 && fsetxattr(copy, name, value, (size_t)size, 0) == 0;
        /* The system gives a new file its own security label. */
        if (!copied && !g_str_has_prefix(name, "security."))
            return FALSE;
    }
    return TRUE;
}

gboolean dc_platform_make_equal(int copy, const char *original)
{
    GStatBuf wanted, own;
    if (g_stat(original, &wanted) != 0 || wanted.st_nlink > 1 || fstat(copy, &own) != 0)
        return FALSE;
    if ((own.st_uid != wanted.st_uid || own.st_gid != wanted.st_gid) &&
        fchown(copy, wanted.st_uid, wanted.st_gid) != 0)
        return FALSE;
    /* FAT refuses any change of mode, and needs none. */
    return copy_attributes(original, copy) &&
           (fchmod(copy, wanted.st_mode & PERMISSION_BITS) == 0 || own.st_mode == wanted.st_mode);
}

void dc_platform_run_uninterrupted(void (*work)(gpointer data), gpointer data)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    work(data);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void dc_platform_run_in_c_locale(void (*work)(gpointer data), gpointer data)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL), users = uselocale(plain);
    work(data);
    uselocale(users);
    freelocale(plain);
}

char dc_platform_decimal_mark(void)
{
    return *nl_langinfo(RADIXCHAR);
}

gboolean dc_platform_locale_is_utf8(void)
{
    return g_str_equal(nl_langinfo(CODESET), "UTF-8");
}

#if defined(__GLIBC__) && defined(__linux__)

#include <malloc.h>
#include <sys/mman.h>

#define HUGE_PAGE (2 << 20)

/* Of addresses only: a page takes memory once it is touched. A plan of 5,000 faces fits. */
#define RESERVE (128 << 20)

#define USUAL_TOP_PAD (128 << 10)

/* More than the heap has to spare, so that it must grow. */
#define FIRST_BLOCK (2 * USUAL_TOP_PAD)

/* Returns a block that has made the heap grow by the reserve, or NULL. */
static char *grow_heap(void)
{
    /* The block must not get a mapping of its own, nor the reserve be given back. */
    if (!mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGE) || !mallopt(M_TRIM_THRESHOLD, 2 * RESERVE) ||
        !mallopt(M_TOP_PAD, RESERVE))
        return NULL;
    char *block = g_try_malloc(FIRST_BLOCK);
    mallopt(M_TOP_PAD, USUAL_TOP_PAD);
    return block;
}

void dc_platform_use_huge_pages(void)
{
    static char *volatile filler; /* volatile, or the compiler would drop a block that is never used */
    const guintptr old_end = (guintptr)sbrk(0);
    filler = grow_heap();
    const guintptr end = (guintptr)sbrk(0), block = (guintptr)filler;
    /* malloc has written just past the block, and a page that is touched stays small. */
    const guintptr start = ((block + FIRST_BLOCK + USUAL_TOP_PAD) / HUGE_PAGE + 1) * HUGE_PAGE;
    if (!filler || end <= old_end || start >= end)
        return;
    /* The block is stretched to the first huge page, so that later ones come from there. */
    if (madvise((void *)start, end - start, MADV_HUGEPAGE) == 0)
        filler = g_realloc(filler, start - block);
}

#else

void dc_platform_use_huge_pages(void)
{
}

#endif
