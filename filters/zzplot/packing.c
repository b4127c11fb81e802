#include "filters/zzplot/packing.h"

uint32_t packing_add(Packing *packing, double left, double right, size_t most_rows)
{
	struct packed_row wanted = {0};
	for (size_t x = (size_t)MAX(left, 0.0); x <= (size_t)MIN(right, (double)PAGE_WIDTH); x++)
		wanted.taken[x / 64] |= bit(x % 64);
	for (uint32_t row = 0; row < most_rows; row++) {
		uint64_t clash = 0;
		if (row == packing->count)
			APPEND(*packing, (struct packed_row){0});
		for (size_t i = 0; i < COUNT_OF(wanted.taken); i++)
			clash |= packing->at[row].taken[i] & wanted.taken[i];
		if (clash)
			continue;
		for (size_t i = 0; i < COUNT_OF(wanted.taken); i++)
			packing->at[row].taken[i] |= wanted.taken[i];
		return row;
	}
	return NONE;
}
