#include "filters/conereduce/key_horizon.h"

enum { FAN_BITS = 4, FAN = 1 << FAN_BITS };

void horizon_reset(struct key_horizon *horizon, size_t slots)
{
	size_t count = MAX(slots, (size_t)2);
	for (horizon->levels = 0; count > 1; horizon->levels++) {
		count = (count + FAN - 1) / FAN;
		horizon->starts[horizon->levels + 1] = horizon->starts[horizon->levels] + count;
	}
	RESIZE(horizon->bounds, horizon->starts[horizon->levels]);
	for (size_t i = 0; i < horizon->bounds.count; i++)
		horizon->bounds.at[i] = INT32_MIN;
}

void horizon_add(struct key_horizon *horizon, size_t slot, Key key)
{
	for (unsigned level = 0; level < horizon->levels; level++) {
		Key *bound = &horizon->bounds.at[horizon->starts[level] + (slot >>= FAN_BITS)];
		*bound = MIN(*bound, key);
	}
}

void horizon_advance(struct key_horizon *horizon, const struct store *store, Step step)
{
	for (; horizon->born < horizon->births.count && horizon->births.at[horizon->born].birth < step;
	     horizon->born++) {
		const uint32_t slot = horizon->births.at[horizon->born].slot;
		horizon_add(horizon, slot, store->slots.at[slot].key);
	}
}

static uint32_t search_slots(Key *bound, const struct store *store, size_t node, Key key, Step step)
{
	Key least = INT32_MAX;
	for (size_t slot = MIN((node + 1) * FAN, store->slots.count); slot-- > node * FAN;) {
		const Key own = store->slots.at[slot].key;
		const Key born = own && own > -(Key)step ? own : INT32_MAX;
		if (born < key)
			return (uint32_t)slot + 1;
		least = MIN(least, born);
	}
	*bound = least;
	return 0;
}

static uint32_t search(struct key_horizon *horizon, const struct store *store, unsigned level, size_t node, Key key,
		       Step step)
{
	Key *bound = &horizon->bounds.at[horizon->starts[level] + node], least = INT32_MAX;
	if (!level)
		return search_slots(bound, store, node, key, step);
	const Key *below = &horizon->bounds.at[horizon->starts[level - 1]];
	for (size_t child = MIN((node + 1) * FAN, horizon->starts[level] - horizon->starts[level - 1]);
	     child-- > node * FAN;) {
		const uint32_t found = below[child] < key ? search(horizon, store, level - 1, child, key, step) : 0;
		if (found)
			return found;
		least = MIN(least, below[child]);
	}
	*bound = least;
	return 0;
}

uint32_t horizon_find(struct key_horizon *horizon, const struct store *store, Key key, Step step)
{
	horizon_advance(horizon, store, step);
	return search(horizon, store, horizon->levels - 1, 0, key, step);
}
