#include "formats/mesh/mesh.h"

#include "common/base/hash_table.h"

enum { MOST_PADDING = 3 };

void mesh_add_kept_vertex(struct mesh *mesh, const struct decimal coordinates[3], struct place place)
{
	if (mesh_vertex_count(mesh) >= STEP_LIMIT)
		fail_at(place, "the mesh passes the limit of %u vertices", STEP_LIMIT);
	for (size_t axis = 0; axis < 3; axis++)
		APPEND(mesh->coordinates, coordinates[axis]);
}

void mesh_add_vertex(struct mesh *mesh, const struct decimal *coordinates, struct place place)
{
	struct decimal first[3] = {MESH_ZERO, MESH_ZERO, MESH_ZERO};
	for (size_t axis = 0; axis < mesh->dims; axis++) {
		const struct decimal kept = decimal_keep(&mesh->texts, coordinates[axis]);
		if (axis < 3)
			first[axis] = kept;
		else
			APPEND(mesh->further, kept);
	}
	mesh_add_kept_vertex(mesh, first, place);
}

void mesh_add_face(struct mesh *mesh, const Vertex *corners, size_t count)
{
	for (size_t i = 0; i < count; i++)
		PUSH(mesh->corners, corners[i]);
	mesh_end_face(mesh);
}

void mesh_mark_missing(struct mesh *mesh, size_t vertex, size_t count)
{
	mesh->missing = mesh->missing ? mesh->missing : NEW(bool, count);
	mesh->missing[vertex] = true;
}

void mesh_note_missing(const struct mesh *mesh, const char *file)
{
	size_t missing = 0;
	for (size_t vertex = 0; mesh->missing && vertex < mesh_vertex_count(mesh); vertex++)
		missing += mesh->missing[vertex];
	note_missing_values(missing, mesh_vertex_count(mesh), file);
}

void note_missing_values(size_t missing, size_t count, const char *file)
{
	if (missing == count)
		fail_at((struct place){file, 0}, "no input: every value is NaN");
	if (missing)
		report_note((struct place){file, 0}, "leaving out %zu of the %zu values, which are NaN", missing,
			    count);
}

bool mesh_source_ends(struct byte_reader *source)
{
	const struct span rest = bytes_peek(source, MOST_PADDING + 1);
	for (size_t i = 0; i < rest.length; i++)
		if (i == MOST_PADDING || (rest.at[i] && !is_space(rest.at[i])))
			return false;
	return true;
}

static bool same_position(const struct mesh *mesh, Vertex a, Vertex b)
{
	for (size_t axis = 0; axis < mesh->dims; axis++)
		if (decimal_compare(mesh_coordinate(mesh, a, axis), mesh_coordinate(mesh, b, axis)))
			return false;
	return true;
}

Vertex *mesh_first_at_position(const struct mesh *mesh)
{
	Vertex *firsts = NEW(Vertex, mesh_vertex_count(mesh));
	struct hash_table table = hash_table_new(mesh_vertex_count(mesh));
	for (Vertex vertex = 0; vertex < mesh_vertex_count(mesh); vertex++) {
		uint64_t sum = 0;
		for (size_t axis = 0; axis < mesh->dims; axis++)
			sum = scramble(sum + double_bits(decimal_to_double(mesh_coordinate(mesh, vertex, axis)) + 0.0));
		size_t slot = hash_table_first(&table, low_half(sum));
		while (hash_table_found(&table, low_half(sum), &slot) &&
		       !same_position(mesh, vertex, table.slots[slot].index))
			slot = hash_table_next(&table, slot);
		firsts[vertex] = table.slots[slot].index == NONE ? vertex : table.slots[slot].index;
		if (firsts[vertex] == vertex)
			hash_table_insert(&table, low_half(sum), vertex);
	}
	free(table.slots);
	return firsts;
}

void mesh_free(struct mesh *mesh)
{
	free(mesh->further.at);
	free(mesh->coordinates.at);
	free(mesh->corners.at);
	free(mesh->ends.at);
	free(mesh->missing);
	free(mesh->values.at);
	free(mesh->volume.values.at);
	arena_free(&mesh->texts);
}
