#include "common/topology/bar.h"

#include "common/base/sort.h"

static uint64_t by_birth(const void *item)
{
	const struct bar *bar = item;
	return bar->birth;
}

void bars_sort(Bars *bars)
{
	SORT(*bars, by_birth);
}
