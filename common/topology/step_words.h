/* A step on a simplex as words: a head, and then a key for each vertex, in order. */
#ifndef TOPOLOGY_STEP_WORDS_H
#define TOPOLOGY_STEP_WORDS_H

#include "common/text/label.h"
#include "common/text/name_pool.h"

/* A vertex as one word: a short name itself, so that words sort as names do, or a long one's number. */
typedef uint64_t VertexKey;

#define LONG_NAME (UINT64_C(8) << 56)

static inline uint64_t step_head(uint32_t hash, unsigned size, bool inserts)
{
	return pack(hash, size << 1 | inserts);
}

static inline unsigned head_size(uint64_t head)
{
	return low_half(head) >> 1;
}

/* A simplex's hash is the sum of these, so that a face's hash costs one subtraction. */
static inline uint32_t vertex_hash(VertexKey key)
{
	return low_half(scramble(key));
}

/* A short key is the name's length, and then its bytes. */
static ALWAYS_INLINE VertexKey vertex_key(struct name_pool *long_names, struct span name, struct place place)
{
	if (name.length < 8)
		return (uint64_t)name.length << 56 |
		       reverse_bytes(load_word(name.at) & (bit(8 * name.length) - 1)) >> 8;
	vertex_check_length(name, place);
	return LONG_NAME | pool_add(long_names, name);
}

static ALWAYS_INLINE bool key_comes_before(const struct name_pool *long_names, VertexKey a, VertexKey b)
{
	return a & b & LONG_NAME ? pool_compare(long_names, low_half(a), low_half(b)) < 0 : a < b;
}

/* Appends a step to a queue, and returns it. Its vertices are separated by spaces, in a tidy line. */
static ALWAYS_INLINE const uint64_t *step_encode(Words *queue, struct name_pool *long_names, bool inserts,
						 struct span vertices, struct place place)
{
	if (!vertices.length)
		fail_at(place, "the step names no vertex");
	RESERVE(*queue, DIM_LIMIT + 2);
	uint64_t *step = queue->at + queue->count, *keys = step + 1, hash = 0;
	unsigned size = 0;
	for (; vertices.length; size++) {
		const struct span name = take_field(&vertices);
		const VertexKey key = vertex_key(long_names, name, place);
		unsigned i = size;
		if (size > DIM_LIMIT)
			fail_at(place, "the simplex passes the limit of dimension %d", DIM_LIMIT);
		for (; i && key_comes_before(long_names, key, keys[i - 1]); i--)
			keys[i] = keys[i - 1];
		if (i && keys[i - 1] == key)
			fail_at(place, "the vertex %s is repeated in the simplex", SHOWN(name));
		keys[i] = key;
		hash += vertex_hash(key);
	}
	*step = step_head(low_half(hash), size, inserts);
	queue->count += 1 + size;
	return step;
}

static inline size_t label_room(uint64_t head)
{
	return (size_t)head_size(head) * (NAME_LIMIT + 1);
}

/* The label of a step's simplex without vertex `skipped`, which may be past its last. */
static ALWAYS_INLINE char *emit_step_label(char *cursor, const struct name_pool *long_names, const uint64_t *step,
					   unsigned skipped)
{
	const unsigned size = head_size(*step);
	for (unsigned i = 0; i < size; i++) {
		const VertexKey key = step[1 + i];
		if (i == skipped)
			continue;
		if (key & LONG_NAME) {
			cursor = emit_padded(cursor, pool_at(long_names, low_half(key)));
		} else {
			store_word(cursor, reverse_bytes(key << 8));
			cursor += key >> 56;
		}
		*cursor++ = ',';
	}
	return cursor - 1;
}

#endif
