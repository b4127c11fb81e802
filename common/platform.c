#if defined(__linux__) && !defined(PORTABLE)
#define _GNU_SOURCE
#define LINUX_FAST_PATHS
#elif defined(__APPLE__)
#define _DARWIN_C_SOURCE
#endif

#include "common/platform.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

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

void platform_large_pages(void *block, size_t size)
{
#ifdef LINUX_FAST_PATHS
	/* Advising whole pages from the block's first keeps its mapping in one piece for realloc. */
	const size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
	madvise((char *)block - offset, size + offset, MADV_HUGEPAGE);
#else
	(void)block;
	(void)size;
#endif
}
