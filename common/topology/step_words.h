/* A step on a simplex as words: a head, and then a key for each vertex, in order. */
#ifndef TOPOLOGY_STEP_WORDS_H
#define TOPOLOGY_STEP_WORDS_H

#include "common/text/label.h"
#include "common/text/name_pool.h"

/* A vertex as one word: a short name itself, so that words sort as names do, or a long one's number. */
typedef uint64_t VertexKey;

#define LONG_NAME (UINT64_C(8) << 56)

enum { STEP_WORDS = DIM_LIMIT + 3 };

static inline uint64_t step_head(unsigned size, bool inserts)
{
	return size << 1 | inserts;
}

static inline unsigned head_size(uint64_t head)
{
	return low_half(head) >> 1;
}

/* Calls a function with a step's size first. The usual sizes are constants there, so that its loops unroll. */
#define WITH_SIZE(size, function, ...) \
	((size) == 4   ? function(4, __VA_ARGS__) \
	 : (size) == 3 ? function(3, __VA_ARGS__) \
	 : (size) == 2 ? function(2, __VA_ARGS__) \
		       : function(size, __VA_ARGS__))

/* The length of a name, from 1 to 7, and then its bytes, which open the word. */
static inline VertexKey short_key(uint64_t word, size_t length)
{
	return (uint64_t)length << 56 | reverse_bytes(word) >> (64 - 8 * length);
}

/* Adds the vertices of a tidy line to the `size` keys so far, whatever their order and length. Returns their count. */
size_t add_vertices(VertexKey *keys, size_t size, struct name_pool *long_names, struct span names, struct place place);

/* Writes a step, which needs room for STEP_WORDS. Its vertices end a tidy line of lines.h. */
static ALWAYS_INLINE void step_encode(uint64_t *step, struct name_pool *long_names, bool inserts, struct span vertices,
				      const struct place *place)
{
	const char *at = vertices.at, *const end = at + vertices.length;
	size_t size = 0;
	/* Invariant: the names before `at` are short, and rise, as in nearly every step. */
	for (VertexKey last = 0; at < end; last = step[++size]) {
		const uint64_t word = load_word(at), blanks = blank_bits(word);
		const size_t length = blanks ? lowest_bit(blanks) / 8 : 8;
		if (!USUALLY(blanks && (step[size + 1] = short_key(word, length)) > last && size <= DIM_LIMIT))
			break;
		at += length + 1;
	}
	if (!USUALLY(at > end))
		size = add_vertices(step + 1, size, long_names, span_between(at, end), *place);
	*step = step_head((unsigned)size, inserts);
}

static inline size_t label_room(unsigned size)
{
	return (size_t)size * (NAME_LIMIT + 1);
}

/* The label of the simplex with these keys. */
static ALWAYS_INLINE char *emit_keys(char *cursor, const struct name_pool *long_names, const VertexKey *keys,
				     unsigned size)
{
	for (unsigned i = 0; i < size; i++) {
		const VertexKey key = keys[i];
		if (USUALLY(key < LONG_NAME)) {
			store_word(cursor, reverse_bytes(key << (64 - 8 * (key >> 56))));
			cursor += key >> 56;
		} else {
			cursor = emit_padded(cursor, pool_at(long_names, low_half(key)));
		}
		*cursor++ = ',';
	}
	return cursor - 1;
}

#endif
