/* The column being reduced: a vector whose least index is found in a few word operations.
 * The indices present are the leaves of a 64-way tree of bits, as in Bauer, Kerber, Reininghaus and
 * Wagner's PHAT. Functions take `binary`, a constant at each call, for Z/2 with no values at all. */
#ifndef CONEREDUCE_WORKING_COLUMN_H
#define CONEREDUCE_WORKING_COLUMN_H

#include "common/topology/field.h"

struct carry {
	uint64_t *words;  /* a bit for each index */
	uint64_t *mids;	  /* a bit for each word that is not zero */
	uint64_t *tops;	  /* a bit for each mid that may be not zero */
	uint64_t *values; /* for each index a sum below 2^63 that is not yet reduced; NULL if binary */
	size_t top_count;
	Field field;
	uint64_t excess; /* the multiple of the field that is taken off a value that grows too large */
};

/* An empty carry over the indices below `size`. It has values if asked, or if the field is not Z/2. */
struct carry carry_new(Field field, size_t size, bool with_values);
void carry_free(struct carry *carry);

/* In a local copy with a constant count of 1, this lets the compiler keep the top in a register. */
static ALWAYS_INLINE size_t top_of(const struct carry *carry, uint32_t index)
{
	return carry->top_count == 1 ? 0 : index >> 18;
}

static ALWAYS_INLINE void carry_mark(const struct carry *carry, uint32_t index)
{
	carry->words[index >> 6] |= bit(index);
	carry->mids[index >> 12] |= bit(index >> 6);
	carry->tops[top_of(carry, index)] |= bit(index >> 12);
}

static ALWAYS_INLINE void carry_toggle(const struct carry *carry, uint32_t index)
{
	const uint64_t before = carry->words[index >> 6], after = before ^ bit(index);
	carry->words[index >> 6] = after;
	carry->mids[index >> 12] ^= (uint64_t)(!before | !after) << (index >> 6 & 63);
	carry->tops[top_of(carry, index)] |= bit(index >> 12);
}

/* `amount` is below 2^62, and is 1 if binary. */
static ALWAYS_INLINE void carry_add(const struct carry *carry, uint32_t index, uint64_t amount, bool binary)
{
	if (binary) {
		carry_toggle(carry, index);
		return;
	}
	const uint64_t value = carry->values[index] + amount;
	carry->values[index] = value >> 63 ? value - carry->excess : value;
	carry_mark(carry, index);
}

/* Unmarks and returns the least marked index, which is not below `from`; NONE if there is none. */
static ALWAYS_INLINE uint32_t carry_pop_index(const struct carry *carry, uint32_t from)
{
	for (size_t top = top_of(carry, from); top < carry->top_count;) {
		const uint64_t mids = carry->tops[top];
		if (!mids) {
			top++;
			continue;
		}
		const size_t mid = 64 * top + lowest_bit(mids);
		const uint64_t words = carry->mids[mid];
		if (!words) {
			carry->tops[top] = mids & (mids - 1);
			continue;
		}
		const size_t word = 64 * mid + lowest_bit(words);
		const uint64_t bits = carry->words[word], bits_left = bits & (bits - 1);
		const uint64_t words_left = words & (words - !bits_left);
		carry->words[word] = bits_left;
		carry->mids[mid] = words_left;
		carry->tops[top] = mids & (mids - !words_left);
		return (uint32_t)(64 * word + lowest_bit(bits));
	}
	return NONE;
}

/* Removes and returns the pivot, the least term that is not zero. Its index is NONE if there is none. */
static ALWAYS_INLINE struct term carry_pop(const struct carry *carry, uint32_t from, bool binary)
{
	for (;;) {
		const uint32_t index = carry_pop_index(carry, from);
		if (binary || index == NONE)
			return (struct term){index, 1};
		const Coef coef = (Coef)(carry->values[index] % carry->field);
		carry->values[index] = 0;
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
static ALWAYS_INLINE void carry_add_list(const struct carry *carry, const uint32_t *list, size_t size, Coef factor,
					 bool binary)
{
	for (size_t i = 0; i < size; i += binary ? 1 : 2)
		carry_add(carry, list[i], binary ? 1 : (uint64_t)factor * list[i + 1], binary);
}

/* Appends the terms, none of which is below `from`, as such a list, and leaves them in the carry. */
void carry_copy(const struct carry *carry, uint32_t from, Indices *list);

/* Over Z/2, a long vector is kept as whole groups of words instead. */
enum { GROUP_WORDS = 8, GROUP_BITS = 64 * GROUP_WORDS };

/* The number of words that are not zero. Sets `*last` to the last of them, if there is one. */
size_t carry_count_words(const struct carry *carry, size_t *last);

typedef void DenseAdder(const struct carry *carry, size_t first_group, const uint64_t *words, size_t groups);

/* The widest one that this processor runs. ZIGZAG_SIMD=none or avx2 asks for a narrower one. */
DenseAdder *choose_dense_adder(void);

#endif
