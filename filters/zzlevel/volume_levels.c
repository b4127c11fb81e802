#include "filters/zzlevel/volume_levels.h"

#include "common/base/sort.h"
#include "filters/zzlevel/sweep.h"
#include "formats/mesh/reals.h"

#include <math.h>

/* A corner of a cube has a bit for each axis along which it is far, and a set of corners a bit for each corner. */
enum { CORNERS = 8, ALL_CORNERS = 255, MOST_POLYGON = 12 };

struct volume_levels {
	const struct volume *volume;
	uint32_t strides[3], cubes[3]; /* along an axis of one sample there is one cube, which is flat */
	Vertex *order;		       /* by rising value, with NaN last */
	uint32_t *turns;	       /* each vertex's place in that order, or NONE for NaN */
	bool *simple;		       /* for each cube, by its lowest corner */
	struct arena text;
};

struct cube {
	uint32_t at[3];
	Vertex corners[CORNERS];
	uint32_t turns[CORNERS]; /* NONE for a corner that is missing */
};

static void find_cube(const struct volume_levels *levels, const uint32_t *at, struct cube *cube)
{
	unsigned flat = 0;
	cube->corners[0] = 0;
	for (unsigned axis = 0; axis < 3; axis++) {
		cube->corners[0] += (cube->at[axis] = at[axis]) * levels->strides[axis];
		flat |= (unsigned)(levels->volume->sizes[axis] == 1) << axis;
	}
	for (unsigned corner = 0; corner < CORNERS; corner++) {
		if (corner)
			cube->corners[corner] =
				cube->corners[corner & (corner - 1)] + levels->strides[lowest_bit(corner)];
		cube->turns[corner] = corner & flat ? NONE : levels->turns[cube->corners[corner]];
	}
}

/* Goes through all the cubes, from zeros. */
static bool next_cube(const struct volume_levels *levels, uint32_t *at)
{
	for (unsigned axis = 0; axis < 3; at[axis++] = 0)
		if (++at[axis] < levels->cubes[axis])
			return true;
	return false;
}

static unsigned corners_from(const struct cube *cube, uint32_t turn)
{
	unsigned above = 0;
	for (unsigned corner = 0; corner < CORNERS; corner++)
		above |= (unsigned)(cube->turns[corner] >= turn) << corner;
	return above;
}

static bool differ(unsigned above, unsigned a, unsigned b)
{
	return (above >> a ^ above >> b) & 1;
}

/* It is not one disc if it parts the two diagonals of a side, or two opposite corners from the rest. */
static bool is_one_disc(unsigned above)
{
	for (unsigned corner = 0; corner < CORNERS; corner++) {
		const unsigned pair = 1U << corner | 1U << (corner ^ 7);
		if (above == pair || above == (pair ^ ALL_CORNERS))
			return false;
		for (unsigned axis = 0; axis < 3; axis++) {
			const unsigned a = 1U << axis, b = 1U << (axis + 1) % 3;
			if (differ(above, corner, corner ^ a) && differ(above, corner, corner ^ b) &&
			    !differ(above, corner, corner ^ a ^ b))
				return false;
		}
	}
	return true;
}

static void find_simple_cubes(struct volume_levels *levels)
{
	bool one_disc[ALL_CORNERS + 1];
	uint32_t at[3] = {0};
	for (unsigned above = 0; above <= ALL_CORNERS; above++)
		one_disc[above] = is_one_disc(above);
	do {
		struct cube cube;
		bool simple = true;
		find_cube(levels, at, &cube);
		for (unsigned corner = 0; corner < CORNERS; corner++)
			simple &= cube.turns[corner] != NONE && one_disc[corners_from(&cube, cube.turns[corner])];
		levels->simple[cube.corners[0]] = simple;
	} while (next_cube(levels, at));
}

/* The side that lies across the axis, at this corner. */
static bool is_split(const struct volume_levels *levels, const struct cube *cube, unsigned axis, unsigned corner)
{
	if (corner >> axis & 1)
		return cube->at[axis] + 1 < levels->cubes[axis] &&
		       !levels->simple[cube->corners[0] + levels->strides[axis]];
	return cube->at[axis] && !levels->simple[cube->corners[0] - levels->strides[axis]];
}

/* Walks round the polygon, from side to side. Its current edge runs from a corner below the level to one above. */
static void add_polygon(const struct volume_levels *levels, struct passage *passage, const struct cube *cube,
			unsigned above, enum level_side side)
{
	Point points[MOST_POLYGON];
	size_t count = 0;
	unsigned low = 0, along = 1;
	while (above >> low & 1 || !(above >> (low ^ along) & 1))
		if ((along *= 2) == CORNERS) {
			along = 1;
			low++;
		}
	const unsigned first_low = low, first_along = along;
	unsigned across = along == 1 ? 2 : 1; /* the current side's other axis; both are bits */
	do {
		const unsigned normal = 7 ^ along ^ across, start = low & normal, end = start | along | across;
		points[count++] = passage_point(passage, cube->corners[low], cube->corners[low ^ along]);
		if (differ(above, start, end) && is_split(levels, cube, lowest_bit(normal), low))
			points[count++] = passage_point(passage, cube->corners[start], cube->corners[end]);
		if (above >> (low ^ across) & 1) {
			along = across;
		} else if (above >> (low ^ across ^ along) & 1) {
			low ^= across;
		} else {
			low ^= across ^ along;
			along = across;
		}
		across = normal;
	} while (low != first_low || along != first_along);
	passage_add_polygon(passage, points, count, side);
}

/* Of the tetrahedra that have one of the `wanted` corners, less their missing ones. */
static void add_tetrahedra(struct passage *passage, const struct cube *cube, unsigned above, unsigned wanted,
			   enum level_side side)
{
	static const uint8_t paths[6][4] = {{0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7},
					    {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}};
	for (size_t i = 0; i < COUNT_OF(paths); i++) {
		Vertex corners[4];
		unsigned count = 0, own_above = 0, has = 0;
		for (size_t k = 0; k < 4; k++) {
			const unsigned corner = paths[i][k];
			if (cube->turns[corner] == NONE)
				continue;
			has |= 1U << corner;
			own_above |= (above >> corner & 1) << count;
			corners[count++] = cube->corners[corner];
		}
		if (has & wanted)
			passage_add_simplex(passage, corners, count, own_above, side);
	}
}

/* The level just before a turn. */
static void add_cube(const struct volume_levels *levels, struct passage *passage, const struct cube *cube,
		     uint32_t turn, unsigned wanted, enum level_side side)
{
	const unsigned above = corners_from(cube, turn);
	if (above == 0 || above == ALL_CORNERS)
		return;
	if (levels->simple[cube->corners[0]])
		add_polygon(levels, passage, cube, above, side);
	else
		add_tetrahedra(passage, cube, above, wanted, side);
}

static void add_level(void *context, struct passage *passage, uint32_t turn)
{
	const struct volume_levels *levels = context;
	uint32_t at[3] = {0};
	for (bool more = turn; more; more = next_cube(levels, at)) {
		struct cube cube;
		find_cube(levels, at, &cube);
		add_cube(levels, passage, &cube, turn, ALL_CORNERS, AFTER);
	}
}

static bool add_star(void *context, struct passage *passage, uint32_t turn)
{
	const struct volume_levels *levels = context;
	const Vertex apex = levels->order[turn];
	const uint32_t *sizes = levels->volume->sizes;
	const uint32_t place[3] = {apex % sizes[0], apex / sizes[0] % sizes[1], apex / levels->strides[2]};
	passage_begin(passage, apex);
	for (unsigned corner = 0; corner < CORNERS; corner++) {
		uint32_t at[3];
		struct cube cube;
		bool inside = true;
		for (unsigned axis = 0; axis < 3; axis++)
			inside &= (at[axis] = place[axis] - (corner >> axis & 1)) < levels->cubes[axis];
		if (!inside)
			continue;
		find_cube(levels, at, &cube);
		add_cube(levels, passage, &cube, turn, 1U << corner, BEFORE);
		add_cube(levels, passage, &cube, turn + 1, 1U << corner, AFTER);
	}
	return true;
}

static struct decimal value_of_turn(void *context, size_t turn)
{
	struct volume_levels *levels = context;
	arena_clear(&levels->text);
	return decimal_from_sample(&levels->text, levels->volume->values.at[levels->order[turn]], levels->volume->type);
}

/* The sort is stable, so ties stay in the order of their numbers. */
static int by_value(const void *values, uint32_t a, uint32_t b)
{
	const double left = ((const double *)values)[a], right = ((const double *)values)[b];
	return isnan(left) || isnan(right) ? (isnan(left) != 0) - (isnan(right) != 0) : ORDER(left, right);
}

int write_volume_levels(const struct volume *volume, int max_dim, struct chapters chapters)
{
	const size_t count = volume->values.count;
	struct volume_levels levels = {volume,
				       {1, volume->sizes[0], volume->sizes[0] * volume->sizes[1]},
				       .order = sorted_order(count, by_value, volume->values.at)};
	struct swept_space space = {
		&(struct triangulation){.mesh_vertices = count}, true, 0, value_of_turn, add_level, add_star, &levels};
	levels.turns = NEW(uint32_t, count);
	levels.simple = NEW(bool, count);
	for (unsigned axis = 0; axis < 3; axis++)
		levels.cubes[axis] = MAX(volume->sizes[axis] - 1, 1U);
	for (size_t i = 0; i < count; i++)
		levels.turns[levels.order[i]] =
			isnan(volume->values.at[levels.order[i]]) ? NONE : (uint32_t)space.turns++;
	find_simple_cubes(&levels);
	const int status = write_sweep(&space, max_dim, chapters);
	free(levels.order);
	free(levels.turns);
	free(levels.simple);
	arena_free(&levels.text);
	return status;
}
