#include "filters/conereduce/key_horizon.h"

enum { FAN_BITS = 4, FAN = 1 << FAN_BITS };

void horizon_reset(struct key_horizon *horizon, const struct store *store)
{
	size_t count = MAX(store->slots.count, (size_t)2), size = 0;
	for (horizon->levels = 0; count > 1; horizon->levels++) {
		count = (count + FAN - 1) / FAN;
		horizon->starts[horizon->levels] = size;
		size += FAN * count; /* every node has a full set of children */
	}
	RESIZE(horizon->bounds, size);
	for (size_t i = 0; i < size; i++)
		horizon->bounds.at[i] = INT32_MAX;
	for (size_t slot = 0; slot < store->slots.count; slot++)
		if (store->slots.at[slot].key)
			horizon_add(horizon, slot, store->slots.at[slot].key);
}

void horizon_add(struct key_horizon *horizon, size_t slot, Key key)
{
	for (unsigned level = 0; level < horizon->levels; level++, slot >>= FAN_BITS) {
		Key *bound = &horizon->bounds.at[horizon->starts[level] + slot];
		if (level && *bound <= key)
			return;
		*bound = key;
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

/* A bit for each child whose bound is less than the key. The loop becomes a few vector instructions. */
static ALWAYS_INLINE uint32_t lesser_children(const Key *children, Key key)
{
	static const uint32_t bits[FAN] = {0x1,	  0x2,	 0x4,	0x8,   0x10,   0x20,   0x40,   0x80,
					   0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};
	uint32_t lesser = 0;
#pragma GCC unroll 4
	for (unsigned i = 0; i < FAN; i++)
		lesser |= bits[i] & -(uint32_t)(children[i] < key);
	return lesser;
}

/* Goes down through the last child whose bound is less than the key. Where there is none, it repairs the node's bound,
 * and goes back up. */
uint32_t horizon_find(struct key_horizon *horizon, const struct store *store, Key key, Step step)
{
	size_t node = 0;
	horizon_advance(horizon, store, step);
	for (unsigned level = horizon->levels - 1;;) {
		const Key *children = &horizon->bounds.at[horizon->starts[level] + node * FAN];
		const uint32_t lesser = lesser_children(children, key);
		if (lesser) {
			node = node * FAN + highest_bit(lesser);
			if (!level--)
				return (uint32_t)node + 1;
			continue;
		}
		if (++level == horizon->levels)
			return 0;
		Key least = INT32_MAX;
		for (size_t i = 0; i < FAN; i++)
			least = MIN(least, children[i]);
		horizon->bounds.at[horizon->starts[level] + node] = least;
		node /= FAN;
	}
}
