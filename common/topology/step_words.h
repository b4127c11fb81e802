/* A step on a simplex as words: a head, and then a key for each vertex, in order. */
#ifndef TOPOLOGY_STEP_WORDS_H
#define TOPOLOGY_STEP_WORDS_H

#include "common/text/label.h"
#include "common/text/name_pool.h"

/* A vertex as one word: a short name itself, so that words sort as names do, or a long one's number. */
typedef uint64_t VertexKey;

#define LONG_NAME (UINT64_C(8) << 56)

static inline uint64_t step_head(unsigned size, bool inserts)
{
	return size << 1 | inserts;
}

static inline unsigned head_size(uint64_t head)
{
	return low_half(head) >> 1;
}

static inline bool key_comes_before(const struct name_pool *long_names, VertexKey a, VertexKey b)
{
	return a & b & LONG_NAME ? pool_compare(long_names, low_half(a), low_half(b)) < 0 : a < b;
}

/* Puts a vertex among the `size` keys so far. A short key is the name's length, and then its bytes. */
static ALWAYS_INLINE void add_vertex(VertexKey *keys, size_t size, struct name_pool *long_names, struct span name,
				     const struct place *place)
{
	VertexKey key = 0;
	if (name.length < 8) {
		key = reverse_bytes((load_word(name.at) << 8 & ~(~UINT64_C(0xff) << 8 * name.length)) | name.length);
	} else {
		vertex_check_length(name, *place);
		key = LONG_NAME | pool_add(long_names, name);
	}
	if (size > DIM_LIMIT)
		fail_at(*place, "the simplex passes the limit of dimension %d", DIM_LIMIT);
	if (size && (key <= keys[size - 1] || name.length >= 8)) {
		for (; size && key_comes_before(long_names, key, keys[size - 1]); size--)
			keys[size] = keys[size - 1];
		if (size && keys[size - 1] == key)
			fail_at(*place, "the vertex %s is repeated in the simplex", SHOWN(name));
	}
	keys[size] = key;
}

/* Appends a step to a queue, and returns it. Its vertices are separated by spaces, in a tidy line. */
static ALWAYS_INLINE const uint64_t *step_encode(Words *queue, struct name_pool *long_names, bool inserts,
						 struct span vertices, const struct place *place)
{
	if (!vertices.length)
		fail_at(*place, "the step names no vertex");
	RESERVE(*queue, DIM_LIMIT + 2);
	uint64_t *step = queue->at + queue->count;
	size_t size = 0;
	for (; vertices.length; size++)
		add_vertex(step + 1, size, long_names, take_field(&vertices), place);
	*step = step_head((unsigned)size, inserts);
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
