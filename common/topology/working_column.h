/* The column being reduced: a vector whose least index is found in a few word operations.
 * The indices present are the leaves of a 64-way tree of bits, as in Bauer, Kerber, Reininghaus and
 * Wagner's PHAT. Functions take `binary`, a constant at each call, for Z/2 with no values at all. */
#ifndef TOPOLOGY_WORKING_COLUMN_H
#define TOPOLOGY_WORKING_COLUMN_H

#include "common/topology/field.h"

struct working_column {
	uint64_t *words;  /* a bit for each index */
	uint64_t *mids;	  /* a bit for each word that is not zero */
	uint64_t *tops;	  /* a bit for each mid that may be not zero */
	uint64_t *values; /* for each index a sum below 2^63 that is not yet reduced; NULL if binary */
	size_t top_count;
	Field field;
	uint64_t excess; /* the multiple of the field that is taken off a value that grows too large */
};

/* An empty working column over the indices below `size`. It has values if asked, or if the field is not Z/2. */
struct working_column working_new(Field field, size_t size, bool with_values);
void working_free(struct working_column *working);

static ALWAYS_INLINE void working_mark(const struct working_column *working, uint32_t index)
{
	working->words[index >> 6] |= bit(index);
	working->mids[index >> 12] |= bit(index >> 6);
	working->tops[index >> 18] |= bit(index >> 12);
}

static ALWAYS_INLINE void working_toggle(const struct working_column *working, uint32_t index)
{
	const uint64_t before = working->words[index >> 6];
	working->words[index >> 6] = before ^ bit(index);
	working->mids[index >> 12] ^= (uint64_t)((before | bit(index)) == bit(index)) << (index >> 6 & 63);
	working->tops[index >> 18] |= bit(index >> 12);
}

/* `amount` is below 2^62, and is 1 if binary. */
static ALWAYS_INLINE void working_add(const struct working_column *working, uint32_t index, uint64_t amount,
				      bool binary)
{
	if (binary) {
		working_toggle(working, index);
		return;
	}
	const uint64_t value = working->values[index] + amount;
	working->values[index] = value >> 63 ? value - working->excess : value;
	working_mark(working, index);
}

/* Unmarks and returns the least marked index, which is not below `from`; NONE if there is none. */
static ALWAYS_INLINE uint32_t working_pop_index(const struct working_column *working, uint32_t from)
{
	for (size_t top = from >> 18; top < working->top_count;) {
		const uint64_t mids = working->tops[top];
		if (!mids) {
			top++;
			continue;
		}
		const size_t mid = 64 * top + lowest_bit(mids);
		const uint64_t words = working->mids[mid];
		if (!words) {
			working->tops[top] = mids & (mids - 1);
			continue;
		}
		const size_t word = 64 * mid + lowest_bit(words);
		const uint64_t bits = working->words[word], bits_left = bits & (bits - 1);
		const uint64_t words_left = words & (words - !bits_left);
		working->words[word] = bits_left;
		working->mids[mid] = words_left;
		working->tops[top] = mids & (mids - !words_left);
		return (uint32_t)(64 * word + lowest_bit(bits));
	}
	return NONE;
}

/* Removes and returns the pivot, the least term that is not zero. Its index is NONE if there is none. */
static ALWAYS_INLINE struct term working_pop(const struct working_column *working, uint32_t from, bool binary)
{
	for (;;) {
		const uint32_t index = working_pop_index(working, from);
		if (binary || index == NONE)
			return (struct term){index, 1};
		const Coef coef = (Coef)(working->values[index] % working->field);
		working->values[index] = 0;
		if (coef)
			return (struct term){index, coef};
	}
}

/* Adding a vector with this pivot that many times cancels a pivot with coefficient 1. */
static inline Coef cancelling_scale(Field field, Coef pivot)
{
	return field_negate(field, field_invert(field, pivot));
}

/* A stored vector is a list of words: its indices if binary, or else each index and its coefficient. */
static ALWAYS_INLINE void working_add_list(const struct working_column *working, const uint32_t *list, size_t size,
					   Coef factor, bool binary)
{
	for (size_t i = 0; i < size; i += binary ? 1 : 2)
		working_add(working, list[i], binary ? 1 : (uint64_t)factor * list[i + 1], binary);
}

/* Appends the terms, none of which is below `from`, as such a list, and leaves them in the working column. */
void working_copy(const struct working_column *working, uint32_t from, Indices *list);

/* Empties it. */
void working_clear(const struct working_column *working);

/* Over Z/2, a long vector is kept as whole groups of words instead. */
enum { GROUP_WORDS = 8, GROUP_BITS = 64 * GROUP_WORDS };

#define DENSE 0x80000000U /* marks a size as a count of groups */

enum {
	LEAST_DENSE = 10, /* terms */
	TERMS_A_GROUP = 2 /* a vector with fewer is added faster term by term */
};

static inline bool is_better_dense(size_t terms, uint32_t pivot, size_t last_word)
{
	return terms >= LEAST_DENSE && terms >= TERMS_A_GROUP * (last_word / GROUP_WORDS + 1 - pivot / GROUP_BITS);
}

/* The number of words that are not zero. Sets `*last` to the last of them, if there is one. */
size_t working_count_words(const struct working_column *working, size_t *last);

typedef void DenseAdder(const struct working_column *working, size_t first_group, const uint64_t *words, size_t groups);

/* The widest one that this processor runs.  */
DenseAdder *choose_dense_adder(void);

#endif
