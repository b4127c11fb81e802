#include "filters/zzlevel/triangles.h"

#include "common/base/sort.h"
#include "common/text/name_table.h"
#include "filters/zzlevel/outline.h"

static uint32_t find_edge(const struct triangulation *complex, struct edge edge)
{
	const struct hash_table *table = &complex->edge_table;
	const uint32_t hash = low_half(scramble(edge_key(&edge)));
	for (size_t slot = hash_table_first(table, hash); hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot))
		if (table->slots[slot].index < complex->edges.count &&
		    edge_key(&complex->edges.at[table->slots[slot].index]) == edge_key(&edge))
			return table->slots[slot].index;
	return NONE;
}

static bool is_missing(const struct triangulation *complex, Vertex vertex)
{
	return complex->missing && vertex < complex->mesh_vertices && complex->missing[vertex];
}

/* NONE for a loop, and for an edge with a missing end. */
static uint32_t add_edge(struct triangulation *complex, Vertex a, Vertex b)
{
	const struct edge edge = edge_between(a, b);
	uint32_t index = find_edge(complex, edge);
	if (index == NONE && a != b && !is_missing(complex, a) && !is_missing(complex, b)) {
		index = narrow_index(complex->edges.count, "edges");
		APPEND(complex->edges, edge);
		hash_table_insert(&complex->edge_table, low_half(scramble(edge_key(&edge))), index);
	}
	return index;
}

static void add_triangle(struct triangulation *complex, Vertex a, Vertex b, Vertex c)
{
	struct triangle triangle = {.corners = {a, b, c}};
	const Vertex *corners = triangle.corners;
	uint32_t sides[3]; /* each is opposite its corner */
	sort_numbers(triangle.corners, 3);
	for (size_t i = 0; i < 3; i++)
		sides[i] = add_edge(complex, corners[(i + 1) % 3], corners[(i + 2) % 3]);
	if (sides[0] == NONE || sides[2] == NONE)
		return;
	struct hash_table *table = &complex->triangle_table;
	const uint32_t hash = low_half(scramble(pack(corners[0], sides[0])));
	for (size_t slot = hash_table_first(table, hash); hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot))
		if (table->slots[slot].index < complex->triangles.count &&
		    memcmp(&complex->triangles.at[table->slots[slot].index], &triangle, sizeof triangle) == 0)
			return;
	hash_table_insert(table, hash, narrow_index(complex->triangles.count, "triangles"));
	APPEND(complex->triangles, triangle);
}

/* One with a repeated or missing corner leaves its other faces. */
static void add_tetrahedron(struct triangulation *complex, struct names *known, Vertex *corners)
{
	bool whole = true;
	sort_numbers(corners, 4);
	for (size_t i = 0; i < 4; i++) {
		add_triangle(complex, corners[i], corners[(i + 1) % 4], corners[(i + 2) % 4]);
		whole &= corners[i] != corners[(i + 1) % 4] && !is_missing(complex, corners[i]);
	}
	if (whole && names_add(known, (struct span){(const char *)corners, 4 * sizeof *corners}) ==
			     complex->tetrahedra.count / 4)
		for (size_t i = 0; i < 4; i++)
			PUSH(complex->tetrahedra, corners[i]);
}

/* A polygon's corners, each once in a row. */
static void list_corners(const struct mesh *mesh, size_t face, Indices *corners)
{
	corners->count = 0;
	for (size_t i = face ? mesh->ends.at[face - 1] : 0; i < mesh->ends.at[face]; i++)
		if (!corners->count || mesh->corners.at[i] != corners->at[corners->count - 1])
			PUSH(*corners, mesh->corners.at[i]);
	if (corners->count > 1 && corners->at[0] == corners->at[corners->count - 1])
		corners->count--;
}

/* Whether an earlier polygon has the same sides. */
static bool is_repeat(struct triangulation *complex, struct names *polygons, const Indices *corners)
{
	Indices sides = {0};
	for (size_t i = 0; i < corners->count; i++)
		PUSH(sides, add_edge(complex, corners->at[i], corners->at[(i + 1) % corners->count]));
	for (size_t i = 0; complex->missing && i < corners->count; i++) /* its sides may be left out */
		PUSH(sides, corners->at[i]);
	sort_numbers(sides.at, sides.count);
	const size_t before = names_count(polygons);
	names_add(polygons, (struct span){(const char *)sides.at, sides.count * sizeof *sides.at});
	free(sides.at);
	return names_count(polygons) == before;
}

static void add_fan(struct triangulation *complex, const Indices *corners, uint32_t face)
{
	const Vertex *at = corners->at;
	bool clear = true;
	for (size_t i = 2; i + 1 < corners->count; i++)
		clear &= at[i] != at[0] && find_edge(complex, edge_between(at[0], at[i])) == NONE;
	if (clear) {
		for (size_t i = 2; i < corners->count; i++)
			add_triangle(complex, at[0], at[i - 1], at[i]);
		return;
	}
	const Vertex centre = narrow_index(complex->mesh_vertices + complex->centres.count, "vertices");
	size_t valued = 0;
	while (valued + 1 < corners->count && is_missing(complex, at[valued]))
		valued++;
	if (is_missing(complex, at[valued]))
		return;
	APPEND(complex->centres, (struct centre){at[valued], face});
	for (size_t i = 0; i < corners->count; i++)
		add_triangle(complex, centre, at[i], at[(i + 1) % corners->count]);
}

/* Cuts off ears, and leaves the corners that remain: three, unless the outline crosses itself or every
 * diagonal is an edge already. */
static void cut_ears(struct triangulation *complex, struct outline *outline, Indices *corners)
{
	const Vertex *at = corners->at;
	Indices left = {0};
	uint32_t corner = 0;
	size_t count = corners->count;
	for (size_t tried = 0; count > 3 && tried < count; tried++) {
		const struct outline_corner ear = outline->corners.at[corner];
		if (outline_is_ear(outline, corner) && at[ear.before] != at[ear.after] &&
		    find_edge(complex, edge_between(at[ear.before], at[ear.after])) == NONE) {
			add_triangle(complex, at[ear.before], at[corner], at[ear.after]);
			outline_cut(outline, corner);
			count--;
			tried = SIZE_MAX;
		}
		corner = ear.after;
	}
	for (; left.count < count; corner = outline->corners.at[corner].after)
		PUSH(left, at[corner]);
	SWAP(Indices, left, *corners);
	free(left.at);
}

static void add_polygon(struct triangulation *complex, const struct mesh *mesh, struct outline *outline,
			Indices *corners, uint32_t face)
{
	outline_set(outline, mesh, corners);
	if (!outline_takes_fan(outline)) {
		cut_ears(complex, outline, corners);
		complex->crossed_faces += corners->count > 3;
	}
	add_fan(complex, corners, face);
}

struct triangulation triangulate(const struct mesh *mesh, bool solid)
{
	struct triangulation complex = {
		.mesh_vertices = mesh_vertex_count(mesh),
		.base = mesh->base,
		.missing = mesh->missing,
		.edge_table = hash_table_new(mesh->corners.count / 2),
		.triangle_table = hash_table_new(mesh->ends.count),
	};
	struct names polygons = {0}, tetrahedra = {0};
	Indices corners = {0};
	struct outline outline = {0};
	for (size_t face = 0; face < mesh->ends.count; face++) { /* every side is known before any diagonal */
		list_corners(mesh, face, &corners);
		if (corners.count == 3)
			add_triangle(&complex, corners.at[0], corners.at[1], corners.at[2]);
		if (corners.count == 4 && solid)
			add_tetrahedron(&complex, &tetrahedra, corners.at);
		for (size_t i = 0; corners.count != 3 && i < corners.count; i++)
			add_edge(&complex, corners.at[i], corners.at[(i + 1) % corners.count]);
	}
	for (uint32_t face = 0; face < mesh->ends.count; face++) {
		list_corners(mesh, face, &corners);
		if (corners.count > (solid ? 4U : 3U) && !is_repeat(&complex, &polygons, &corners))
			add_polygon(&complex, mesh, &outline, &corners, face);
	}
	names_free(&polygons);
	names_free(&tetrahedra);
	outline_free(&outline);
	free(corners.at);
	return complex;
}

void triangulation_free(struct triangulation *complex)
{
	free(complex->centres.at);
	free(complex->edges.at);
	free(complex->edge_table.slots);
	free(complex->triangles.at);
	free(complex->triangle_table.slots);
	free(complex->tetrahedra.at);
}

void put_vertex_name(Text *text, const struct triangulation *complex, Vertex vertex)
{
	put_number(text, source_of(complex, vertex) + complex->base);
	if (vertex >= complex->mesh_vertices) {
		put_char(text, 'f');
		put_number(text, complex->centres.at[vertex - complex->mesh_vertices].face + complex->base);
	}
}
