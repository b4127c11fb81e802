#if defined(__linux__) && !defined(PORTABLE)
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-*): the C library asks for this name */
#define _GNU_SOURCE
#define LINUX_FAST_PATHS
#elif defined(__APPLE__)
#define _DARWIN_C_SOURCE
#endif

#include "common/base/platform.h"

#include <fcntl.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(LINUX_FAST_PATHS) && defined(__GLIBC__)
#include <malloc.h>
#endif

enum { LARGE_PAGE = 2 << 20, KEPT_BLOCK = 4 << 20, SMALL_HEAP = 8 << 20, LARGE_HEAP = 30 << 20 };

unsigned platform_processors(void)
{
#ifdef LINUX_FAST_PATHS
	cpu_set_t allowed;
	if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
		return (unsigned)CPU_COUNT(&allowed);
#endif
#ifdef _SC_NPROCESSORS_ONLN
	const long online = sysconf(_SC_NPROCESSORS_ONLN);
	if (online > 0)
		return (unsigned)online;
#endif
	return 1;
}

size_t platform_peak_memory(void)
{
	struct rusage usage = {0};
	getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
	return (size_t)usage.ru_maxrss;
#else
	return (size_t)usage.ru_maxrss * 1024;
#endif
}

void platform_widen_pipe(int descriptor)
{
#ifdef LINUX_FAST_PATHS
	fcntl(descriptor, F_SETPIPE_SZ, 1 << 20);
#else
	(void)descriptor;
#endif
}

#ifdef LINUX_FAST_PATHS
static size_t least_large_block;
#endif

#if defined(LINUX_FAST_PATHS) && defined(__GLIBC__)
/* Gives large pages to the heap as it will grow by so many blocks, after its first bytes. The blocks only show where
 * that is, and can be no larger. */
static void advise_heap(size_t skipped, unsigned blocks)
{
	char *heap = malloc(LARGE_HEAP);
	if (heap)
		madvise(heap + skipped - (uintptr_t)heap % LARGE_PAGE, LARGE_HEAP - skipped, MADV_HUGEPAGE);
	if (blocks > 1)
		advise_heap(0, blocks - 1);
	free(heap);
}
#endif

void platform_keep_freed_memory(enum heap_pages pages)
{
#if defined(LINUX_FAST_PATHS) && defined(__GLIBC__)
	least_large_block = KEPT_BLOCK;
	mallopt(M_ARENA_MAX, 1); /* what one thread frees, another can use */
	mallopt(M_TRIM_THRESHOLD, 16 * KEPT_BLOCK);
	mallopt(M_MMAP_THRESHOLD, LARGE_HEAP + LARGE_PAGE);
	advise_heap(LARGE_PAGE + (pages == SOME_LARGE_PAGES ? SMALL_HEAP : 0), pages == SOME_LARGE_PAGES ? 1 : 2);
	mallopt(M_MMAP_THRESHOLD, KEPT_BLOCK);
#else
	(void)pages;
#endif
}

void *platform_large_block(size_t size)
{
#ifdef LINUX_FAST_PATHS
	void *block = NULL;
	if (size < least_large_block)
		return NULL;
#ifdef __GLIBC__
	/* Otherwise freeing a large block makes later ones come from a heap of small pages. */
	if (!least_large_block)
		mallopt(M_MMAP_THRESHOLD, 1 << 20);
#endif
	if (posix_memalign(&block, LARGE_PAGE, size) != 0)
		return NULL;
	madvise(block, size / LARGE_PAGE * LARGE_PAGE, MADV_HUGEPAGE); /* the tail stays on small pages */
	return block;
#else
	(void)size;
	return NULL;
#endif
}

void platform_move(void *target, void *source, size_t size)
{
	size_t moved = 0;
#ifdef LINUX_FAST_PATHS
	for (; (uintptr_t)source % LARGE_PAGE == 0 && moved + LARGE_PAGE < size; moved += LARGE_PAGE) {
		memcpy((char *)target + moved, (char *)source + moved, LARGE_PAGE);
		madvise((char *)source + moved, LARGE_PAGE, MADV_DONTNEED);
	}
#endif
	memcpy((char *)target + moved, (char *)source + moved, size - moved);
}
