/* waves DEPTH HEIGHT WIDTH LENGTH SEED [rows]: a .npy array of a smooth field with a variance of 1. It is a sum of
 * plane waves of about this length, and is periodic in the last two axes. With `rows`, those two are one. */
#include "common/text/output.h"
#include "formats/arrays/samples.h"
#include "tests/helpers/npy_header.h"
#include "tests/helpers/random.h"
#include "tests/helpers/words.h"

#include <math.h>

enum { WAVES = 24 };

struct wave {
	double turns[3], phase; /* from one sample to the next, and at the first */
};

static struct wave random_wave(Random *random, const uint32_t *sizes, double length)
{
	struct wave wave = {.phase = random_uniform(random)};
	for (size_t axis = 0; axis < 3; axis++) {
		const double turns = random_gauss(random) / sqrt(3) / length;
		wave.turns[axis] = axis ? rint(turns * sizes[axis]) / sizes[axis] : turns;
	}
	return wave;
}

static float sample(const struct wave *waves, uint32_t z, uint32_t y, uint32_t x)
{
	double sum = 0;
	for (const struct wave *wave = waves; wave < waves + WAVES; wave++)
		sum += cos(TAU * (wave->phase + wave->turns[0] * z + wave->turns[1] * y + wave->turns[2] * x));
	return (float)(sum * sqrt(2.0 / WAVES));
}

int main(int argc, char **argv)
{
	const struct operands words =
		helper_operands("waves", "DEPTH HEIGHT WIDTH LENGTH SEED [rows]", 5, 6, argc, argv);
	const uint32_t sizes[] = {helper_number(words.at[0]), helper_number(words.at[1]), helper_number(words.at[2])};
	Random random = helper_number(words.at[4]);
	struct wave waves[WAVES];
	for (size_t i = 0; i < WAVES; i++)
		waves[i] = random_wave(&random, sizes, helper_number(words.at[3]));
	const char *const type = machine_is_big_endian() ? ">f4" : "<f4";
	if (words.count == 6)
		put_npy_header(type, false, (const uint32_t[]){sizes[0], sizes[1] * sizes[2]}, 2);
	else
		put_npy_header(type, false, sizes, 3);
	for (uint32_t z = 0; z < sizes[0]; z++)
		for (uint32_t y = 0; y < sizes[1]; y++) {
			for (uint32_t x = 0; x < sizes[2]; x++)
				put_span(&output,
					 (struct span){(const char *)&(float){sample(waves, z, y, x)}, sizeof(float)});
			output_spill();
		}
	return output_finish();
}
