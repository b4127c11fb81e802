/* networks KIND SIZE FRAMES SEED: writes the distances among SIZE points that wander in the unit square.
 *
 *	npy	a stack of matrices of doubles
 *	table	the first matrix as a table with names
 *	list	rows `t u v w`: in each frame, from each point to one of the next 8 */
#include "common/text/output.h"
#include "tests/helpers/npy_header.h"
#include "tests/helpers/random.h"
#include "tests/helpers/words.h"

enum kind { KIND_NPY, KIND_TABLE, KIND_LIST };
enum { PARTNERS = 8 };

#define STRIDE 0.002

struct point {
	double x, y;
};

static double distance(struct point a, struct point b)
{
	return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static void write_array(const struct point *points, uint32_t size)
{
	for (uint32_t i = 0; i < size; i++) {
		for (uint32_t j = 0; j < size; j++)
			put_word(&output, double_bits(distance(points[i], points[j])));
		output_spill();
	}
}

static void write_table(const struct point *points, uint32_t size)
{
	for (uint32_t j = 0; j < size; j++)
		put_format(&output, ",p%u", j);
	for (uint32_t i = 0; i < size; i++) {
		put_format(&output, "\np%u", i);
		for (uint32_t j = 0; j < size; j++)
			put_format(&output, ",%.6f", distance(points[i], points[j]));
		output_spill();
	}
	put_char(&output, '\n');
}

/* The names drift with time, so that a stream has to forget them. */
static void write_list(const struct point *points, uint32_t size, uint32_t frame, Random *random)
{
	for (uint32_t i = 0; i < size; i++) {
		const uint32_t j = (i + 1 + random_below(random, PARTNERS)) % size;
		put_format(&output, "%u %u %u %.6f\n", frame, frame + i, frame + j, distance(points[i], points[j]));
	}
	output_spill();
}

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("networks", "npy|table|list SIZE FRAMES SEED", 4, 4, argc, argv);
	const int kind = span_among(span_of(words.at[0]), "npy table list");
	if (kind < 0)
		fail_usage("'%s' is no kind of input", words.at[0]);
	const uint32_t size = helper_number(words.at[1]), frames = helper_number(words.at[2]);
	Random random = helper_number(words.at[3]);
	struct point *points = NEW(struct point, size);
	for (uint32_t i = 0; i < size; i++) {
		points[i].x = random_uniform(&random);
		points[i].y = random_uniform(&random);
	}
	if (kind == KIND_NPY)
		put_npy_header("<f8", false, (const uint32_t[]){frames, size, size}, 3);
	for (uint32_t frame = 0; frame < frames; frame++) {
		if (kind == KIND_NPY)
			write_array(points, size);
		else if (kind == KIND_LIST)
			write_list(points, size, frame, &random);
		else if (!frame)
			write_table(points, size);
		for (uint32_t i = 0; i < size; i++) {
			points[i].x += STRIDE * (random_uniform(&random) - 0.5);
			points[i].y += STRIDE * (random_uniform(&random) - 0.5);
		}
	}
	free(points);
	return output_finish();
}
