/* The platform of the fuzz targets: one processor, so that a failure can jump back to the harness,
 * and no large pages, so that every block is one that the harness knows. */
#include "common/base/platform.h"

#include <string.h>

unsigned platform_processors(void)
{
	return 1;
}

size_t platform_peak_memory(void)
{
	return 0;
}

void platform_widen_pipe(int descriptor)
{
	(void)descriptor;
}

void *platform_large_block(size_t size)
{
	(void)size;
	return NULL;
}

void platform_move(void *target, void *source, size_t size)
{
	memcpy(target, source, size);
}

void platform_keep_freed_memory(enum heap_pages pages)
{
	(void)pages;
}
