/* The only calls that go beyond POSIX.1-2008. Each is guarded, and none changes a result. */
#ifndef BASE_PLATFORM_H
#define BASE_PLATFORM_H

#include "common/base/types.h"

unsigned platform_processors(void);
size_t platform_peak_memory(void);

/* Lets a pipe hold more, so that neighbouring stages wait for each other less. */
void platform_widen_pipe(int descriptor);

/* Page faults take a tenth of a short run. Large pages save them, at the cost of some MiB. */
enum heap_pages { SOME_LARGE_PAGES, ALL_LARGE_PAGES };

/* For a program that frees and takes the same blocks again and again: they stay with it, and cost no
 * new page faults, whichever thread takes them. Call before any thread starts. */
void platform_keep_freed_memory(enum heap_pages pages);

/* A block on large pages, to be freed as usual; or NULL. It saves nearly all page faults, and is never
 * passed to realloc, which would break the pages up. */
void *platform_large_block(size_t size);

/* Copies out of a block that is about to be freed, giving its pages back on the way, so that the two
 * blocks together never hold much more than one. */
void platform_move(void *target, void *source, size_t size);

#endif
