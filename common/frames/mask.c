#include "common/frames/mask.h"

enum { BLOCK = 32 };

struct mask mask_new(uint32_t count)
{
	return (struct mask){.now = NEW(uint8_t, count), .count = count};
}

void mask_move(struct mask *mask, const uint8_t *next)
{
	const uint32_t count = mask->count;
	mask->entered.count = mask->left.count = 0;
	for (uint32_t start = 0; start < count; start += BLOCK) {
		if (start + BLOCK <= count && memcmp(next + start, mask->now + start, BLOCK) == 0)
			continue;
		for (uint32_t i = start; i < MIN(start + BLOCK, count); i++) {
			Indices *changed = next[i] ? &mask->entered : &mask->left;
			if (next[i] != mask->now[i])
				PUSH(*changed, i);
			mask->now[i] = next[i];
		}
	}
}

void mask_free(struct mask *mask)
{
	free(mask->now);
	free(mask->entered.at);
	free(mask->left.at);
}
