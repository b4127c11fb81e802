#if defined(__linux__) && !defined(PORTABLE)
#define _GNU_SOURCE
#define LINUX_FAST_PATHS
#elif defined(__APPLE__)
#define _DARWIN_C_SOURCE
#endif

#include "common/platform.h"

#include <fcntl.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(LINUX_FAST_PATHS) && defined(__GLIBC__)
#include <malloc.h>
#endif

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

void *platform_large_block(size_t *size)
{
#ifdef LINUX_FAST_PATHS
	const size_t page = 2 << 20;
	void *block = NULL;
#ifdef __GLIBC__
	/* Otherwise freeing a large block makes later ones come from a heap of small pages. */
	mallopt(M_MMAP_THRESHOLD, 1 << 20);
	mallopt(M_TRIM_THRESHOLD, 8 << 20);
#endif
	const size_t whole = (*size + page - 1) / page * page;
	if (posix_memalign(&block, page, whole) != 0)
		return NULL;
	madvise(block, whole, MADV_HUGEPAGE);
	*size = whole;
	return block;
#else
	(void)size;
	return NULL;
#endif
}
