/* zzlevel: the levelset zigzag of a piecewise-linear function on a mesh.
 *
 * Between two vertices' values a level set is a graph: a point on each mesh edge that it crosses, and
 * a segment in each triangle. To pass a vertex, the zigzag adds the cone from it over the part of the
 * graph that is about to go and the part that is about to come, which gives the homotopy type of the
 * level through the vertex, and then removes all but the new part. Ties go by vertex number. */
#include "common/base/sort.h"
#include "common/frames/transition.h"
#include "common/time/timeline.h"
#include "filters/zzlevel/doubts.h"
#include "filters/zzlevel/triangles.h"
#include "formats/mesh/mesh_file.h"
#include "formats/mesh/mesh_function.h"
#include "formats/streams/zigzag.h"

/* The zigzag's vertices are the complex's vertices, and then the points on its edges. */
struct sweep {
	struct triangulation complex;
	size_t vertex_count;
	struct timeline timeline;
	struct ranked_vertex {
		uint32_t rank; /* of its value */
		Vertex vertex;
	} * order;	 /* by rising value */
	uint32_t *turns; /* each vertex's place in that order */
	struct strings names;
	struct zigzag_writer writer;
	bool *left_out; /* for each vertex of the mesh: it is missing, or welded to another */
	bool fill;
	ARRAY(struct cone_cell {
		Vertex vertices[3];
		uint8_t size;
		bool comes, goes;
	}) pieces; /* of the current vertex's cone, faces first */
};

static uint64_t by_rank(const void *item)
{
	const struct ranked_vertex *vertex = item;
	return vertex->rank;
}

static void order_vertices(struct sweep *sweep, const struct decimal *values)
{
	const struct triangulation *complex = &sweep->complex;
	sweep->order = NEW(struct ranked_vertex, sweep->vertex_count);
	sweep->turns = NEW(uint32_t, sweep->vertex_count);
	for (Vertex vertex = 0; vertex < sweep->vertex_count; vertex++) {
		const Vertex source = vertex < complex->mesh_vertices
					      ? vertex
					      : complex->centres.at[vertex - complex->mesh_vertices].corner;
		sweep->order[vertex] = (struct ranked_vertex){timeline_add(&sweep->timeline, values[source]), vertex};
	}
	uint32_t *ranks = timeline_sort(&sweep->timeline);
	for (size_t i = 0; i < sweep->vertex_count; i++)
		sweep->order[i].rank = ranks[sweep->order[i].rank];
	sort_items(sweep->order, sweep->vertex_count, sizeof *sweep->order, by_rank);
	for (uint32_t turn = 0; turn < sweep->vertex_count; turn++)
		sweep->turns[sweep->order[turn].vertex] = turn;
	free(ranks);
}

static void put_vertex(Text *text, const struct triangulation *complex, Vertex vertex, uint32_t base)
{
	if (vertex < complex->mesh_vertices) {
		put_number(text, vertex + base);
		return;
	}
	const struct centre *centre = &complex->centres.at[vertex - complex->mesh_vertices];
	put_format(text, "%uf%u", centre->corner + base, centre->face + base);
}

static void name_vertices(struct sweep *sweep, uint32_t base)
{
	const struct triangulation *complex = &sweep->complex;
	Text *text = &sweep->names.text;
	for (Vertex vertex = 0; vertex < sweep->vertex_count; vertex++) {
		put_vertex(text, complex, vertex, base);
		strings_end(&sweep->names);
	}
	for (size_t i = 0; i < complex->edges.count; i++) {
		put_vertex(text, complex, complex->edges.at[i].u, base);
		put_char(text, '-');
		put_vertex(text, complex, complex->edges.at[i].v, base);
		strings_end(&sweep->names);
	}
}

enum { ON_EDGE = 3 };

/* An edge or a triangle at one of its vertices. */
typedef ARRAY(struct incidence {
	uint32_t turn, index;
	uint32_t corner; /* which one of the triangle the vertex is, or ON_EDGE */
}) Incidences;

static uint64_t by_turn(const void *item)
{
	const struct incidence *incidence = item;
	return incidence->turn;
}

static void add_from_turn(Incidences *list, size_t first, struct incidence incidence)
{
	if (incidence.turn >= first)
		APPEND(*list, incidence);
}

/* By turn from the first on, with the edges first. */
static Incidences list_incidences(const struct sweep *sweep, size_t first)
{
	const struct triangulation *complex = &sweep->complex;
	Incidences list = {0};
	for (uint32_t i = 0; i < complex->edges.count; i++) {
		add_from_turn(&list, first, (struct incidence){sweep->turns[complex->edges.at[i].u], i, ON_EDGE});
		add_from_turn(&list, first, (struct incidence){sweep->turns[complex->edges.at[i].v], i, ON_EDGE});
	}
	for (uint32_t i = 0; i < complex->triangles.count; i++)
		for (uint32_t corner = 0; corner < 3; corner++)
			add_from_turn(
				&list, first,
				(struct incidence){sweep->turns[complex->triangles.at[i].corners[corner]], i, corner});
	SORT(list, by_turn);
	return list;
}

/* Adds a point or a segment of a level, which may come or go or stay, and the cone over it. */
static void add_coned(struct sweep *sweep, Vertex apex, uint32_t edge, uint32_t other, bool comes, bool goes)
{
	const Vertex a = (Vertex)sweep->vertex_count + edge, b = (Vertex)sweep->vertex_count + other;
	const uint8_t size = other == NONE ? 1 : 2;
	APPEND(sweep->pieces, (struct cone_cell){{a, b}, size, comes, goes});
	if (size == 1 || sweep->fill)
		APPEND(sweep->pieces, (struct cone_cell){{apex, a, b}, (uint8_t)(size + 1), true, true});
}

static void add_incidence(struct sweep *sweep, Vertex apex, const struct incidence *incidence)
{
	const uint32_t turn = sweep->turns[apex], corner = incidence->corner;
	if (corner == ON_EDGE) {
		const struct edge edge = sweep->complex.edges.at[incidence->index];
		const bool above = sweep->turns[edge.u ^ edge.v ^ apex] > turn;
		add_coned(sweep, apex, incidence->index, NONE, above, !above);
		return;
	}
	const struct triangle *triangle = &sweep->complex.triangles.at[incidence->index];
	const uint32_t to_a = triangle->sides[(corner + 2) % 3], to_b = triangle->sides[(corner + 1) % 3],
		       across = triangle->sides[corner];
	const bool a_above = sweep->turns[triangle->corners[(corner + 1) % 3]] > turn;
	const bool b_above = sweep->turns[triangle->corners[(corner + 2) % 3]] > turn;
	if (a_above == b_above) {
		add_coned(sweep, apex, to_a, to_b, a_above, !a_above);
		return;
	}
	add_coned(sweep, apex, across, NONE, false, false);
	add_coned(sweep, apex, to_a, across, a_above, !a_above);
	add_coned(sweep, apex, to_b, across, b_above, !b_above);
}

static const struct decimal *time_of_turn(const struct sweep *sweep, size_t turn)
{
	return &sweep->timeline.times.at[sweep->order[turn].rank];
}

static bool crosses_level(const struct sweep *sweep, uint32_t edge, uint32_t turn)
{
	return (sweep->turns[sweep->complex.edges.at[edge].u] < turn) !=
	       (sweep->turns[sweep->complex.edges.at[edge].v] < turn);
}

/* Writes the level at the start of a piece. Returns the turn of the first vertex above it. */
static uint32_t write_opening(struct sweep *sweep)
{
	const struct triangulation *complex = &sweep->complex;
	const Vertex first_point = (Vertex)sweep->vertex_count;
	uint32_t turn = 0;
	while (turn < sweep->vertex_count &&
	       piece_side(&sweep->writer.gate.span, time_of_turn(sweep, turn)) == BEFORE_PIECE)
		turn++;
	for (uint32_t edge = 0; turn && edge < complex->edges.count; edge++)
		if (crosses_level(sweep, edge, turn))
			zigzag_write_step(&sweep->writer, 'i', &(Vertex){first_point + edge}, 1);
	for (size_t i = 0; turn && i < complex->triangles.count; i++) {
		Vertex points[3];
		size_t count = 0;
		for (size_t side = 0; side < 3; side++)
			if (crosses_level(sweep, complex->triangles.at[i].sides[side], turn))
				points[count++] = first_point + complex->triangles.at[i].sides[side];
		if (count)
			zigzag_write_step(&sweep->writer, 'i', points, count);
	}
	return turn;
}

static void write_levels(struct sweep *sweep)
{
	const size_t first = write_opening(sweep);
	const Incidences incidences = list_incidences(sweep, first);
	for (size_t turn = first, next = 0; turn < sweep->vertex_count && !zigzag_is_over(&sweep->writer); turn++) {
		const Vertex apex = sweep->order[turn].vertex;
		if (turn == first || sweep->order[turn].rank != sweep->order[turn - 1].rank)
			zigzag_set_time(&sweep->writer, time_of_turn(sweep, turn));
		if (apex < sweep->complex.mesh_vertices && sweep->left_out[apex])
			continue;
		sweep->pieces.count = 0;
		APPEND(sweep->pieces, (struct cone_cell){{apex}, 1, true, true});
		for (; next < incidences.count && incidences.at[next].turn == turn; next++)
			add_incidence(sweep, apex, &incidences.at[next]);
		const struct cone_cell *pieces = sweep->pieces.at;
		for (size_t i = 0; i < sweep->pieces.count; i++)
			if (pieces[i].comes)
				zigzag_write_step(&sweep->writer, 'i', pieces[i].vertices, pieces[i].size);
		for (size_t i = sweep->pieces.count; i--;)
			if (pieces[i].goes)
				zigzag_write_step(&sweep->writer, 'd', pieces[i].vertices, pieces[i].size);
	}
	free(incidences.at);
}

int main(int argc, char **argv)
{
	struct mesh_function function = NO_MESH_FUNCTION;
	int max_dim = 1;
	bool weld = false;
	struct chapters chapters = {0};
	const struct option options[] = {
		{"weld", NULL, "join vertices that are at the same position", parse_flag, &weld},
		MAX_DIM_OPTION(&max_dim),
		mesh_function_options(&function),
		chapter_options(&chapters),
		{0},
	};
	const struct command command = {
		.name = "zzlevel",
		.operands = "[FILE]",
		.summary =
			"Write the levelset zigzag of a function on a mesh (OFF, OBJ, PLY, STL) or a grid (PGM, .npy).",
		.example = "zzlevel --axis z torus.obj | zz2cone | conereduce | zzbars --dim 0 --type oo",
		.most = 1,
		.options = options,
	};
	const char *path = parse_command_line(&command, argc, argv).at[0];
	struct mesh mesh = {0};

	if (!mesh_function_given(&function))
		function.axis = 2;
	mesh_read(&mesh, path);
	struct decimal *values = mesh_function_values(&function, &mesh);
	if (mesh.grid_width)
		note_no_effect("weld", "no two vertices of a grid are at one position");
	note_constant_function(&mesh, values);
	note_tetrahedra(&mesh);
	note_point_cloud(&mesh);
	struct sweep sweep = {.left_out = find_left_out_vertices(&mesh, weld), .fill = max_dim > 0};
	sweep.complex = triangulate(&mesh);
	if (sweep.complex.crossed_faces)
		report_note((struct place){mesh.file, 0},
			    "a face crosses itself, so its triangles may leave its outline; split it in a mesh editor "
			    "(%zu in all)",
			    sweep.complex.crossed_faces);
	sweep.vertex_count = sweep.complex.mesh_vertices + sweep.complex.centres.count;
	order_vertices(&sweep, values);
	name_vertices(&sweep, mesh.base);
	free(values);
	mesh_free(&mesh);
	zigzag_start(&sweep.writer, (struct vertex_names){.fixed = &sweep.names}, max_dim, chapters);
	write_levels(&sweep);

	triangulation_free(&sweep.complex);
	timeline_free(&sweep.timeline);
	free(sweep.order);
	free(sweep.turns);
	free(sweep.left_out);
	strings_free(&sweep.names);
	free(sweep.pieces.at);
	return zigzag_finish(&sweep.writer);
}
