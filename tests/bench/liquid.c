/* liquid POINTS FRAMES SEED [STRIDE]: a .npy array of hard spheres that jostle in a periodic cube, one to each unit of
 * volume. The cube's side is the least whole number that has room for them. STRIDE is in thousandths, from the first
 * frame on. */
#include "common/text/output.h"
#include "formats/arrays/samples.h"
#include "tests/helpers/npy_header.h"
#include "tests/helpers/random.h"
#include "tests/helpers/words.h"

#include <math.h>

enum { SWEEPS_BEFORE = 40, MOST_IN_CELL = 8 };

#define STRIDE 0.12 /* the longest move along an axis */
#define CORE 0.88   /* no two come nearer */

struct liquid {
	uint32_t count, side;
	float (*positions)[3];
	struct unit_cell {
		uint32_t count, points[MOST_IN_CELL];
	} * cells;
	Random random;
};

static struct unit_cell *cell_near(const struct liquid *liquid, const float *position, unsigned offsets)
{
	size_t index = 0;
	for (size_t axis = 0; axis < 3; axis++, offsets /= 3)
		index = index * liquid->side + ((size_t)position[axis] + liquid->side + offsets % 3 - 1) % liquid->side;
	return &liquid->cells[index];
}

static struct unit_cell *cell_of(const struct liquid *liquid, const float *position)
{
	return cell_near(liquid, position, 1 + 3 + 9);
}

static bool is_free(const struct liquid *liquid, uint32_t point, const float *position)
{
	for (unsigned offsets = 0; offsets < 27; offsets++) {
		const struct unit_cell *cell = cell_near(liquid, position, offsets);
		for (uint32_t i = 0; i < cell->count; i++) {
			double square = 0;
			for (size_t axis = 0; axis < 3; axis++) {
				const double gap =
					fabs((double)position[axis] - (double)liquid->positions[cell->points[i]][axis]);
				square += MIN(gap, liquid->side - gap) * MIN(gap, liquid->side - gap);
			}
			if (cell->points[i] != point && square < CORE * CORE)
				return false;
		}
	}
	return cell_of(liquid, position)->count < MOST_IN_CELL;
}

static void put_in_cell(const struct liquid *liquid, uint32_t point)
{
	struct unit_cell *cell = cell_of(liquid, liquid->positions[point]);
	cell->points[cell->count++] = point;
}

static void try_move(struct liquid *liquid, uint32_t point, double stride)
{
	float moved[3];
	for (size_t axis = 0; axis < 3; axis++)
		moved[axis] = (float)fmod((double)liquid->positions[point][axis] + liquid->side +
						  stride * (2 * random_uniform(&liquid->random) - 1),
					  liquid->side);
	if (!is_free(liquid, point, moved))
		return;
	struct unit_cell *cell = cell_of(liquid, liquid->positions[point]);
	for (uint32_t i = 0; i < cell->count; i++)
		if (cell->points[i] == point)
			cell->points[i] = cell->points[--cell->count];
	memcpy(liquid->positions[point], moved, sizeof moved);
	put_in_cell(liquid, point);
}

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("liquid", "POINTS FRAMES SEED [STRIDE]", 3, 4, argc, argv);
	struct liquid liquid = {.count = helper_number(words.at[0]), .side = 3, .random = helper_number(words.at[2])};
	const uint32_t frames = helper_number(words.at[1]);
	const double stride = words.count > 3 ? helper_number(words.at[3]) / 1000.0 : STRIDE;
	while (liquid.side * liquid.side * liquid.side < liquid.count)
		liquid.side++;
	liquid.positions = allocate(liquid.count, sizeof *liquid.positions);
	liquid.cells = NEW(struct unit_cell, (size_t)liquid.side * liquid.side * liquid.side);
	for (uint32_t point = 0; point < liquid.count; point++) {
		float *position = liquid.positions[point];
		do
			for (size_t axis = 0; axis < 3; axis++)
				position[axis] = (float)random_below(&liquid.random, liquid.side) + 0.5F;
		while (cell_of(&liquid, position)->count);
		put_in_cell(&liquid, point);
	}
	put_npy_header(machine_is_big_endian() ? ">f4" : "<f4", false, (const uint32_t[]){frames, liquid.count, 3}, 3);
	for (uint32_t sweep = 0; sweep < SWEEPS_BEFORE + frames; sweep++) {
		for (uint32_t point = 0; point < liquid.count; point++)
			try_move(&liquid, point, sweep < SWEEPS_BEFORE ? STRIDE : stride);
		if (sweep >= SWEEPS_BEFORE)
			put_span(&output, (struct span){(const char *)liquid.positions,
							liquid.count * sizeof *liquid.positions});
		output_spill();
	}
	free(liquid.positions);
	free(liquid.cells);
	return output_finish();
}
