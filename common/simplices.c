#include "common/simplices.h"

#include "common/label.h"

#define LONG_NAME (UINT64_C(8) << 56)

/* A live simplex's record: these words, then two for each vertex's key, then each face's record. */
enum { CELL, COFACES, SIZE, KEYS };

static size_t faces_offset(unsigned size)
{
	return KEYS + 2 * (size_t)size;
}

void simplices_open(struct simplices *alive, struct cone *cone)
{
	*alive = (struct simplices){.cone = cone, .table = table_new(0)};
	memset(alive->unused, 0xff, sizeof alive->unused);
}

void simplices_close(struct simplices *alive)
{
	names_free(&alive->long_names);
	free(alive->table.slots);
	free(alive->records.at);
}

static VertexKey key_of(struct simplices *alive, struct span name, struct place place)
{
	if (name.length < 8)
		return (uint64_t)name.length << 56 | reverse_bytes(load_word(name.at)) >> (64 - 8 * name.length);
	vertex_check_length(name, place);
	return LONG_NAME | names_add(&alive->long_names, name);
}

static bool comes_before(VertexKey key, struct span name, const struct simplex *simplex, unsigned i)
{
	if (key & simplex->keys[i] & LONG_NAME)
		return vertex_compare(name, simplex->names[i]) < 0;
	return key < simplex->keys[i];
}

void simplex_parse(struct simplices *alive, struct span rest, struct place place, struct simplex *simplex)
{
	if (!rest.length)
		fail_at(place, "the step names no vertex");
	for (simplex->size = 0; rest.length; simplex->size++) {
		const struct span name = take_field(&rest);
		const VertexKey key = key_of(alive, name, place);
		unsigned i = simplex->size;
		if (i > DIM_LIMIT)
			fail_at(place, "the simplex passes the limit of dimension %d", DIM_LIMIT);
		for (; i && comes_before(key, name, simplex, i - 1); i--) {
			simplex->keys[i] = simplex->keys[i - 1];
			simplex->names[i] = simplex->names[i - 1];
		}
		if (i && simplex->keys[i - 1] == key)
			fail_at(place, "the vertex %.*s is repeated in the simplex", SHOWN(name));
		simplex->keys[i] = key;
		simplex->names[i] = name;
	}
}

/* The label of the simplex without vertex `skipped`, which may be past its last. */
static ALWAYS_INLINE void put_label(Text *text, const struct simplex *simplex, unsigned skipped)
{
	size_t length = 0;
	for (unsigned i = 0; i < simplex->size; i++)
		length += simplex->names[i].length + 1;
	char *cursor = text_room(text, length);
	for (unsigned i = 0; i < simplex->size; i++)
		if (i != skipped) {
			cursor = emit_padded(cursor, simplex->names[i]);
			*cursor++ = ',';
		}
	text_commit(text, cursor - 1);
}

/* For a message that ends the program, which is why the text is not freed. */
static struct span label_of(const struct simplex *simplex, unsigned skipped)
{
	Text text = {0};
	put_label(&text, simplex, skipped);
	return text_span(&text);
}

/* A simplex's hash is the sum of its vertices' hashes, so a face's hash costs one subtraction. */
static uint32_t vertex_hash(VertexKey key)
{
	return low_half(scramble(key));
}

static uint32_t simplex_hash(const struct simplex *simplex)
{
	uint32_t hash = 0;
	for (unsigned i = 0; i < simplex->size; i++)
		hash += vertex_hash(simplex->keys[i]);
	return hash;
}

/* The slot of the simplex without vertex `skipped`, or SIZE_MAX. */
static ALWAYS_INLINE size_t find(const struct simplices *alive, const struct simplex *simplex, unsigned skipped,
				 uint32_t hash)
{
	const struct table *table = &alive->table;
	const unsigned size = simplex->size - (skipped < simplex->size);
	for (size_t slot = table_first(table, hash); table_found(table, hash, &slot); slot = table_next(table, slot)) {
		const uint32_t *record = &alive->records.at[table->slots[slot].index];
		VertexKey differences = 0;
		if (record[SIZE] != size)
			continue;
		for (unsigned i = 0; i < size; i++) {
			VertexKey key = 0;
			memcpy(&key, record + KEYS + 2 * (size_t)i, sizeof key);
			differences |= key ^ simplex->keys[i + (i >= skipped)];
		}
		if (!differences)
			return slot;
	}
	return SIZE_MAX;
}

static uint32_t new_record(struct simplices *alive, unsigned size)
{
	uint32_t offset = alive->unused[size];
	if (offset != NONE) {
		alive->unused[size] = alive->records.at[offset];
		return offset;
	}
	const size_t end = alive->records.count + faces_offset(size) + size;
	offset = (uint32_t)alive->records.count;
	RESIZE(alive->records, narrow_index(end, "words for live simplices"));
	return offset;
}

void simplices_insert(struct simplices *alive, const struct simplex *simplex, Step step, struct place place)
{
	const unsigned size = simplex->size, face_count = size > 1 ? size : 0;
	const uint32_t hash = simplex_hash(simplex), offset = new_record(alive, size);
	uint32_t *records = alive->records.at, *record = records + offset;
	if (find(alive, simplex, NONE, hash) != SIZE_MAX) {
		const struct span label = label_of(simplex, NONE);
		fail_at(place, "cannot insert %.*s: it is already in the complex", SHOWN(label));
	}
	for (unsigned j = 0; j < face_count; j++) {
		const size_t slot = find(alive, simplex, j, hash - vertex_hash(simplex->keys[j]));
		if (slot == SIZE_MAX) {
			const struct span label = label_of(simplex, NONE), face = label_of(simplex, j);
			fail_at(place, "cannot insert %.*s: its face %.*s is not in the complex", SHOWN(label),
				SHOWN(face));
		}
		const uint32_t face = alive->table.slots[slot].index;
		record[faces_offset(size) + j] = face;
		records[face + COFACES]++;
		cone_add_face(alive->cone, records[face + CELL], j & 1, 1);
	}
	record[CELL] = cone_add_cell(alive->cone, step, NEVER, (Dim)(size - 1), face_count);
	record[COFACES] = 0;
	record[SIZE] = size;
	for (unsigned i = 0; i < size; i++)
		memcpy(record + KEYS + 2 * (size_t)i, &simplex->keys[i], sizeof(VertexKey));
	table_insert(&alive->table, hash, offset);
	put_label(&alive->cone->labels.text, simplex, NONE);
	strings_end(&alive->cone->labels);
}

static struct span live_coface(const struct cone *cone, Cell face)
{
	for (Cell cell = face; cell < cone->cells.count; cell++)
		FOR_FACES (entry, cone, cell)
			if (cone_face(cone, entry) == face && cone->cells.at[cell].out == NEVER)
				return cone_label(cone, cell);
	return span_of("");
}

void simplices_delete(struct simplices *alive, const struct simplex *simplex, Step step, struct place place)
{
	const unsigned size = simplex->size;
	const size_t slot = find(alive, simplex, NONE, simplex_hash(simplex));
	if (slot == SIZE_MAX) {
		const struct span label = label_of(simplex, NONE);
		fail_at(place, "cannot delete %.*s: it is not in the complex", SHOWN(label));
	}
	const uint32_t offset = alive->table.slots[slot].index;
	uint32_t *records = alive->records.at, *record = records + offset;
	if (record[COFACES]) {
		const struct span label = label_of(simplex, NONE), coface = live_coface(alive->cone, record[CELL]);
		fail_at(place, "cannot delete %.*s: it is a face of %.*s, which is still in the complex", SHOWN(label),
			SHOWN(coface));
	}
	for (unsigned j = 0; size > 1 && j < size; j++)
		records[record[faces_offset(size) + j] + COFACES]--;
	alive->cone->cells.at[record[CELL]].out = step;
	table_remove(&alive->table, slot);
	*record = alive->unused[size];
	alive->unused[size] = offset;
}
