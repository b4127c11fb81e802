/* Finds the last slot whose key is less than a given one. Past it an insertion takes over no pivot, so
 * the rest of its reduction changes nothing. It is a tree of lower bounds over the keys, which only rise
 * once they are set; a search repairs the bounds that it finds too low. */
#ifndef CONEREDUCE_KEY_HORIZON_H
#define CONEREDUCE_KEY_HORIZON_H

#include "filters/conereduce/cycle_basis.h"

enum { HORIZON_LEVELS = 9 };

/* A zeroed horizon must be reset before use. */
struct key_horizon {
	ARRAY(Key) bounds; /* first the key of each slot whose vector is born, and INT32_MAX for the others */
	size_t starts[HORIZON_LEVELS]; /* of each level of bounds */
	unsigned levels;
	ARRAY(struct new_cycle {
		Step birth;
		uint32_t slot;
	}) births; /* rising; the basis holds them from before they are born */
	size_t born;
};

/* For a basis whose slots have been renumbered, and whose vectors are all born. */
void horizon_reset(struct key_horizon *horizon, const struct store *store);

/* Takes in the key of a slot that had no vector. */
void horizon_add(struct key_horizon *horizon, size_t slot, Key key);

static inline void horizon_raise(struct key_horizon *horizon, size_t slot, Key key)
{
	horizon->bounds.at[slot] = key;
}

/* Takes in the cycles that are born before this step. */
void horizon_advance(struct key_horizon *horizon, const struct store *store, Step step);

/* One more than the last slot with a smaller key, among the cycles born before this step; or 0. */
uint32_t horizon_find(struct key_horizon *horizon, const struct store *store, Key key, Step step);

#endif
