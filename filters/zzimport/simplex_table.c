#include "filters/zzimport/simplex_table.h"

#include "common/text/label.h"

void simplex_table_take_vertex(struct simplex_table *table, struct simplex *simplex, struct span label,
			       struct place place)
{
	vertex_check_length(label, place);
	spellings_watch(&table->spellings, label, place);
	if (simplex->size > DIM_LIMIT)
		fail_at(place, "the simplex passes the limit of dimension %d", DIM_LIMIT);
	const Vertex vertex = pool_add(&table->vertices, label);
	size_t i = simplex->size++;
	for (; i && vertex_compare(label, pool_at(&table->vertices, simplex->vertices[i - 1])) < 0; i--)
		simplex->vertices[i] = simplex->vertices[i - 1];
	if (i && simplex->vertices[i - 1] == vertex)
		fail_at(place, "the vertex %s is repeated in the simplex", SHOWN(label));
	simplex->vertices[i] = vertex;
}

static uint32_t simplex_hash(const struct simplex *simplex)
{
	uint64_t hash = 0;
	for (size_t i = 0; i < simplex->size; i++)
		hash = (hash + simplex->vertices[i] + 1) * UINT64_C(0x9e3779b97f4a7c15);
	return low_half(scramble(hash));
}

static size_t start_of(const struct simplex_table *table, SimplexId id)
{
	return id ? table->ends.at[id - 1] : 0;
}

static bool is_simplex(const struct simplex_table *table, SimplexId id, const struct simplex *simplex)
{
	const size_t start = start_of(table, id);
	return table->ends.at[id] - start == simplex->size &&
	       memcmp(table->corners.at + start, simplex->vertices, simplex->size * sizeof(Vertex)) == 0;
}

/* The slot of the simplex, or an empty one. */
static size_t find_slot(const struct simplex_table *table, const struct simplex *simplex, uint32_t hash)
{
	const struct hash_table *slots = &table->by_vertices;
	size_t slot = hash_table_first(slots, hash);
	while (hash_table_found(slots, hash, &slot) && !is_simplex(table, slots->slots[slot].index, simplex))
		slot = hash_table_next(slots, slot);
	return slot;
}

SimplexId simplex_table_add(struct simplex_table *table, const struct simplex *simplex)
{
	const uint32_t hash = simplex_hash(simplex);
	if (!table->by_vertices.slots)
		table->by_vertices = hash_table_new(0);
	SimplexId id = table->by_vertices.slots[find_slot(table, simplex, hash)].index;
	if (id != NONE)
		return id;
	Indices *unused = &table->unused[simplex->size - 1];
	if (unused->count) {
		id = unused->at[--unused->count];
	} else {
		id = (SimplexId)table->ends.count;
		RESIZE(table->corners, table->corners.count + simplex->size);
		PUSH(table->ends, narrow_index(table->corners.count, "vertices of simplices"));
	}
	memcpy(table->corners.at + start_of(table, id), simplex->vertices, simplex->size * sizeof(Vertex));
	hash_table_insert(&table->by_vertices, hash, id);
	return id;
}

void simplex_table_remove(struct simplex_table *table, SimplexId id)
{
	struct simplex simplex;
	simplex_table_get(table, id, &simplex);
	hash_table_remove(&table->by_vertices, find_slot(table, &simplex, simplex_hash(&simplex)));
	PUSH(table->unused[simplex.size - 1], id);
}

SimplexId simplex_table_find(const struct simplex_table *table, const struct simplex *simplex)
{
	return table->by_vertices.slots[find_slot(table, simplex, simplex_hash(simplex))].index;
}

void simplex_table_get(const struct simplex_table *table, SimplexId id, struct simplex *simplex)
{
	const size_t start = start_of(table, id);
	simplex->size = table->ends.at[id] - start;
	memcpy(simplex->vertices, table->corners.at + start, simplex->size * sizeof(Vertex));
}

void simplex_face(const struct simplex *simplex, size_t dropped, struct simplex *face)
{
	face->size = simplex->size - 1;
	for (size_t i = 0; i < face->size; i++)
		face->vertices[i] = simplex->vertices[i + (i >= dropped)];
}

const char *simplex_table_label(const struct simplex_table *table, const struct simplex *simplex)
{
	Text text = {0};
	for (size_t i = 0; i < simplex->size; i++) {
		put_span(&text, pool_at(&table->vertices, simplex->vertices[i]));
		put_char(&text, i + 1 < simplex->size ? ',' : '\0');
	}
	return text.at;
}

void simplex_table_free(struct simplex_table *table)
{
	pool_free(&table->vertices);
	spellings_free(&table->spellings);
	free(table->corners.at);
	free(table->ends.at);
	free(table->by_vertices.slots);
	for (size_t i = 0; i < COUNT_OF(table->unused); i++)
		free(table->unused[i].at);
}
