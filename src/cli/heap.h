/* Transparent huge pages for the heap. A command is short and touches each page about once, so with small
 * pages a third of its time goes to page faults. */
#pragma once

/* Call early in main(). It does nothing where the C library or the kernel cannot do this. */
void dc_heap_use_huge_pages(void);
