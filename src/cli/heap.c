#include "cli/heap.h"

#include <glib.h>

#if defined(__GLIBC__) && defined(__linux__)

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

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

void dc_heap_use_huge_pages(void)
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

void dc_heap_use_huge_pages(void)
{
}

#endif
