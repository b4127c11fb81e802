/* The only calls that go beyond POSIX.1-2008. Each is guarded, and none changes a result. */
#ifndef COMMON_PLATFORM_H
#define COMMON_PLATFORM_H

#include "common/types.h"

unsigned platform_processors(void);
size_t platform_peak_memory(void);

/* Lets a pipe hold more, so that neighbouring stages wait for each other less. */
void platform_widen_pipe(int descriptor);

/* Asks for large pages under a large block, which saves most of its page faults. */
void platform_large_pages(void *block, size_t size);

#endif
