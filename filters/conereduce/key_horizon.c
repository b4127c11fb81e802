#include "filters/conereduce/key_horizon.h"

enum { FAN_BITS = 4, FAN = 1 << FAN_BITS };

void horizon_reset(struct key_horizon *horizon, size_t slots)
{
	size_t count = MAX(slots, (size_t)2);
	horizon->bounds.count = 0;
	for (horizon->levels = 0; count > 1; horizon->levels++) {
		count = (count + FAN - 1) / FAN;
		horizon->starts[horizon->levels] = horizon->bounds.count;
		for (size_t i = 0; i < count || i % FAN; i++) /* every node has a full set of children */
			APPEND(horizon->bounds, (Key){i < count ? INT32_MIN : INT32_MAX});
	}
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

/* The slot's key, if it has a vector that is born before this step. */
static ALWAYS_INLINE Key born_key(const struct slot *slot, Step step)
{
	return slot->key && slot->key > -(Key)step ? slot->key : INT32_MAX;
}

static uint32_t search_slots(Key *bound, const struct store *store, size_t node, Key key, Step step)
{
	const struct slot *first = store->slots.at + node * FAN;
	const size_t count = MIN((size_t)FAN, store->slots.count - node * FAN);
	for (size_t i = count; i--;)
		if (first[i].key < key && born_key(first + i, step) < key)
			return (uint32_t)(node * FAN + i + 1);
	*bound = INT32_MAX;
	for (size_t i = 0; i < count; i++)
		*bound = MIN(*bound, born_key(first + i, step));
	return 0;
}

/* Goes down through the last child whose bound is less than the key. Where there is none, it repairs the node's bound,
 * and goes back up. */
static uint32_t search(struct key_horizon *horizon, const struct store *store, Key key, Step step)
{
	size_t node = 0;
	for (unsigned level = horizon->levels - 1; level < horizon->levels;) {
		Key *bound = &horizon->bounds.at[horizon->starts[level] + node];
		if (level) {
			const Key *first = &horizon->bounds.at[horizon->starts[level - 1] + node * FAN];
			size_t child = FAN;
			while (child && first[child - 1] >= key)
				child--;
			if (child) {
				node = node * FAN + child - 1;
				level--;
				continue;
			}
			Key least = INT32_MAX;
			for (size_t i = 0; i < FAN; i++)
				least = MIN(least, first[i]);
			*bound = least;
		} else {
			const uint32_t found = search_slots(bound, store, node, key, step);
			if (found)
				return found;
		}
		node /= FAN;
		level++;
	}
	return 0;
}

uint32_t horizon_find(struct key_horizon *horizon, const struct store *store, Key key, Step step)
{
	horizon_advance(horizon, store, step);
	return search(horizon, store, key, step);
}
