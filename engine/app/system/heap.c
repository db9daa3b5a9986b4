// The heap's tuning, for glibc on Linux.
#include "app/system/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MIB = 1 << 20, RESERVED = 320 * MIB, USUAL_PAD = MIB / 8 };

void tune_heap(void) {
#ifdef M_TRIM_THRESHOLD
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVED);
    mallopt(M_MMAP_THRESHOLD, 32 * MIB);
    // One allocation with a large pad grows the heap's address range; no memory is used until it is touched.
    mallopt(M_TOP_PAD, RESERVED);
    char *volatile block = malloc(MIB);
    mallopt(M_TOP_PAD, USUAL_PAD);
    if (block) madvise(block - (uintptr_t)block % (uintptr_t)sysconf(_SC_PAGESIZE), RESERVED, MADV_HUGEPAGE);
    free(block);
#endif
}

void tidy_heap(void) {
#ifdef M_TRIM_THRESHOLD
    malloc_trim(RESERVED);
#endif
}
