#include "formats/mesh/mesh.h"

#include "common/base/hash_table.h"

void mesh_add_vertex(struct mesh *mesh, const struct decimal *coordinates, struct place place)
{
	static const struct decimal zero = {.text = "0", .length = 1};
	if (mesh_vertex_count(mesh) >= STEP_LIMIT)
		fail_at(place, "the mesh passes the limit of %u vertices", STEP_LIMIT);
	for (size_t axis = 0; axis < MAX(mesh->dims, 3); axis++) {
		const struct decimal kept = axis < mesh->dims ? decimal_keep(&mesh->texts, coordinates[axis]) : zero;
		if (axis < 3)
			APPEND(mesh->coordinates, kept);
		else
			APPEND(mesh->further, kept);
	}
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
	arena_free(&mesh->texts);
}
