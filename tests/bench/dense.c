/* dense KIND SIZE SEED: small tables that make large complexes, or vertices with many neighbours.
 *
 *   ring    30 clouds of SIZE points on a ring that grows and shrinks   t x y
 *   flock   400 frames of SIZE birds that gather                        t id x y
 *   equal   SIZE equal points                                           x y
 *   hub     one vertex with SIZE edges in one frame                     t u v
 *   server  one vertex that meets SIZE others in turn                   t u v */
#include "common/text/output.h"
#include "tests/helpers/random.h"
#include "tests/helpers/words.h"

enum { RING_FRAMES = 30, FLOCK_FRAMES = 400, FIELD_WIDTH = 10 };

static void make_ring(uint32_t size, Random random)
{
	for (int time = 0; time < RING_FRAMES; time++)
		for (uint32_t i = 0; i < size; i++) {
			const double radius = sin(TAU / 2 * time / (RING_FRAMES - 1)),
				     angle = TAU * random_uniform(&random);
			const double x = radius * cos(angle) + 0.05 * random_gauss(&random);
			const double y = radius * sin(angle) + 0.05 * random_gauss(&random);
			put_format(&output, "%d %.4f %.4f\n", time, x, y);
			output_spill();
		}
}

struct bird {
	double x, y, east, north, heading;
};

/* The mean heading of the birds that are less than 1 away. */
static double heading_near(const struct bird *bird, const struct bird *birds, uint32_t size)
{
	double east = 0, north = 0;
	for (uint32_t i = 0; i < size; i++) {
		const double dx = birds[i].x - bird->x, dy = birds[i].y - bird->y;
		if (dx * dx + dy * dy < 1) {
			east += birds[i].east;
			north += birds[i].north;
		}
	}
	return atan2(north, east);
}

static void make_flock(uint32_t size, Random random)
{
	struct bird *birds = NEW(struct bird, size);
	for (struct bird *bird = birds; bird < birds + size; bird++) {
		bird->x = FIELD_WIDTH * random_uniform(&random);
		bird->y = FIELD_WIDTH * random_uniform(&random);
		bird->heading = TAU * random_uniform(&random);
		bird->east = cos(bird->heading);
		bird->north = sin(bird->heading);
	}
	for (int time = 0; time < FLOCK_FRAMES; time++) {
		for (uint32_t i = 0; i < size; i++)
			birds[i].heading = heading_near(&birds[i], birds, size) + 0.3 * random_gauss(&random);
		for (uint32_t i = 0; i < size; i++) {
			struct bird *bird = &birds[i];
			bird->east = cos(bird->heading);
			bird->north = sin(bird->heading);
			bird->x = fmod(bird->x + 0.1 * bird->east + FIELD_WIDTH, FIELD_WIDTH);
			bird->y = fmod(bird->y + 0.1 * bird->north + FIELD_WIDTH, FIELD_WIDTH);
			put_format(&output, "%d %u %.5f %.5f\n", time, i, bird->x, bird->y);
			output_spill();
		}
	}
	free(birds);
}

static void make_equal(uint32_t size)
{
	for (uint32_t i = 0; i < size; i++) {
		put_format(&output, "0 0\n");
		output_spill();
	}
}

static void make_star(uint32_t size, bool in_turn)
{
	for (uint32_t i = 0; i < size; i++) {
		put_format(&output, "%u hub %u\n", in_turn ? i : 0, i);
		output_spill();
	}
	if (!in_turn)
		put_format(&output, "1 x y\n");
}

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("dense", "KIND SIZE SEED", 3, 3, argc, argv);
	const struct span kind = span_of(words.at[0]);
	const uint32_t size = helper_number(words.at[1]), seed = helper_number(words.at[2]);
	if (span_is(kind, "ring"))
		make_ring(size, seed);
	else if (span_is(kind, "flock"))
		make_flock(size, seed);
	else if (span_is(kind, "equal"))
		make_equal(size);
	else if (span_is(kind, "hub") || span_is(kind, "server"))
		make_star(size, span_is(kind, "server"));
	else
		fail_usage("the kinds are ring, flock, equal, hub and server");
	return output_finish();
}
