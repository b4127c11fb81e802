#include "common/topology/step_words.h"

static VertexKey key_of(struct name_pool *long_names, struct span name, struct place place)
{
	if (name.length < 8)
		return short_key(load_word(name.at), name.length);
	vertex_check_length(name, place);
	return LONG_NAME | pool_add(long_names, name);
}

static bool comes_before(const struct name_pool *long_names, VertexKey a, VertexKey b)
{
	return a & b & LONG_NAME ? pool_compare(long_names, low_half(a), low_half(b)) < 0 : a < b;
}

size_t add_vertices(VertexKey *keys, size_t size, struct name_pool *long_names, struct span names, struct place place)
{
	if (!names.length)
		fail_at(place, "the step names no vertex");
	for (; names.length; size++) {
		const struct span name = take_field(&names);
		const VertexKey key = key_of(long_names, name, place);
		size_t own = size;
		if (size > DIM_LIMIT)
			fail_at(place, "the simplex passes the limit of dimension %d", DIM_LIMIT);
		for (; own && comes_before(long_names, key, keys[own - 1]); own--)
			keys[own] = keys[own - 1];
		if (own && keys[own - 1] == key)
			fail_at(place, "the vertex %s is repeated in the simplex", SHOWN(name));
		keys[own] = key;
	}
	return size;
}
