/* Finds the last slot whose key is less than a given one. Past it an insertion takes over no pivot, so
 * the rest of its reduction changes nothing. It is a tree of lower bounds on the keys, which only rise
 * once they are set; a search repairs the bounds that it finds too low. */
#ifndef CONEREDUCE_KEY_HORIZON_H
#define CONEREDUCE_KEY_HORIZON_H

#include "filters/conereduce/cycle_basis.h"

enum { HORIZON_LEVELS = 8 };

/* A zeroed horizon must be reset before use. */
struct key_horizon {
	ARRAY(Key) bounds;
	size_t starts[HORIZON_LEVELS]; /* of each level of bounds, from the one just above the slots */
	unsigned levels;
	ARRAY(struct new_cycle {
		Step birth;
		uint32_t slot;
	}) births; /* rising; the basis holds them from before they are born */
	size_t born;
};

/* For a basis whose slots have been renumbered. */
void horizon_reset(struct key_horizon *horizon, size_t slots);

/* Takes in the key of a slot that had no vector. */
void horizon_add(struct key_horizon *horizon, size_t slot, Key key);

/* Takes in the cycles that are born before this step. */
void horizon_advance(struct key_horizon *horizon, const struct store *store, Step step);

/* One more than the last slot with a smaller key, among the cycles born before this step; or 0. */
uint32_t horizon_find(struct key_horizon *horizon, const struct store *store, Key key, Step step);

#endif
