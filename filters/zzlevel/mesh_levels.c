#include "filters/zzlevel/mesh_levels.h"

#include "common/base/radix_sort.h"
#include "filters/zzlevel/sweep.h"

static uint64_t by_rank(const void *item)
{
	const struct ranked_vertex *vertex = item;
	return vertex->rank;
}

struct mesh_levels mesh_levels_new(const struct triangulation *complex, const struct decimal *values,
				   const bool *left_out)
{
	const size_t count = vertex_count(complex);
	struct mesh_levels levels = {complex, left_out, .order = NEW(struct ranked_vertex, count),
				     .turns = NEW(uint32_t, count)};
	for (Vertex vertex = 0; vertex < count; vertex++)
		levels.order[vertex] = (struct ranked_vertex){
			timeline_add(&levels.values, values[source_of(complex, vertex)]), vertex};
	uint32_t *ranks = timeline_sort(&levels.values);
	for (size_t i = 0; i < count; i++)
		levels.order[i].rank = ranks[levels.order[i].rank];
	sort_items(levels.order, count, sizeof *levels.order, by_rank);
	for (uint32_t turn = 0; turn < count; turn++)
		levels.turns[levels.order[turn].vertex] = turn;
	free(ranks);
	return levels;
}

static struct decimal value_of_turn(void *context, size_t turn)
{
	const struct mesh_levels *levels = context;
	return levels->values.times.at[levels->order[turn].rank];
}

/* A bit for each corner whose turn is this one or later. */
static unsigned corners_from(const struct mesh_levels *levels, const Vertex *corners, size_t size, uint32_t turn)
{
	unsigned above = 0;
	for (size_t i = 0; i < size; i++)
		above |= (unsigned)(levels->turns[corners[i]] >= turn) << i;
	return above;
}

static void add_segment(struct passage *passage, const Vertex *corners, unsigned above)
{
	Point points[3];
	size_t count = 0;
	for (size_t i = 0; i < 3; i++)
		if ((above >> (i + 1) % 3 ^ above >> (i + 2) % 3) & 1)
			points[count++] = passage_point(passage, corners[(i + 1) % 3], corners[(i + 2) % 3]);
	if (count)
		passage_add_cell(passage, points, 2, AFTER);
}

static void add_level(void *context, struct passage *passage, uint32_t turn)
{
	struct mesh_levels *levels = context;
	for (size_t size = 2; turn && size <= 4; size++)
		for (size_t i = 0; i < count_cells(levels->complex, size); i++) {
			Vertex corners[4];
			list_corners_of(levels->complex, size, i, corners);
			const unsigned above = corners_from(levels, corners, size, turn);
			if (size == 3)
				add_segment(passage, corners, above);
			else
				passage_add_simplex(passage, corners, size, above, AFTER);
		}
	levels->incidences = list_incidences(levels->complex, levels->turns, turn);
}

/* The points on the two sides at the apex have been added with those edges. */
static void add_triangle(struct passage *passage, const Vertex *corners, size_t corner, unsigned above)
{
	const size_t i = (corner + 1) % 3, j = (corner + 2) % 3;
	const Point a = passage_point(passage, corners[corner], corners[i]),
		    b = passage_point(passage, corners[corner], corners[j]);
	const enum level_side of_a = above >> i & 1 ? AFTER : BEFORE, of_b = above >> j & 1 ? AFTER : BEFORE;
	if (of_a == of_b) {
		passage_add_cell(passage, (const Point[]){a, b}, 2, of_a);
		return;
	}
	const Point across = passage_point(passage, corners[i], corners[j]);
	passage_add_cell(passage, &across, 1, BOTH);
	passage_add_cell(passage, (const Point[]){a, across}, 2, of_a);
	passage_add_cell(passage, (const Point[]){b, across}, 2, of_b);
}

static bool add_star(void *context, struct passage *passage, uint32_t turn)
{
	struct mesh_levels *levels = context;
	const Vertex apex = levels->order[turn].vertex;
	if (apex < levels->complex->mesh_vertices && levels->left_out[apex])
		return false;
	passage_begin(passage, apex);
	for (; levels->next < levels->incidences.count && levels->incidences.at[levels->next].turn == turn;
	     levels->next++) {
		const struct incidence cell = levels->incidences.at[levels->next];
		Vertex corners[4];
		list_corners_of(levels->complex, cell.size, cell.index, corners);
		const unsigned above = corners_from(levels, corners, cell.size, turn);
		if (cell.size == 2) {
			const Point point = passage_point(passage, corners[0], corners[1]);
			passage_add_cell(passage, &point, 1, above == 3 ? AFTER : BEFORE);
		} else if (cell.size == 3) {
			add_triangle(passage, corners, cell.corner, above);
		} else {
			passage_add_simplex(passage, corners, cell.size, above, BEFORE);
			passage_add_simplex(passage, corners, cell.size, above ^ 1U << cell.corner, AFTER);
		}
	}
	return true;
}

int write_mesh_levels(struct mesh_levels *levels, int max_dim, struct chapters chapters)
{
	const struct swept_space space = {levels->complex,
					  levels->complex->tetrahedra.count,
					  vertex_count(levels->complex),
					  value_of_turn,
					  add_level,
					  add_star,
					  levels};
	const int status = write_sweep(&space, max_dim, chapters);
	timeline_free(&levels->values);
	free(levels->order);
	free(levels->turns);
	free(levels->incidences.at);
	return status;
}
