/* randomzz SEED STEPS [timed]: a random zigzag on a few vertices, which grows and shrinks by turns. */
#include "common/text/output.h"
#include "tests/helpers/random.h"
#include "tests/helpers/words.h"

enum { MOST_VERTICES = 8, LARGEST = 4 };

/* A simplex is the set of its vertices' bits. */
static bool can_flip(const bool *alive, unsigned simplex, unsigned vertices)
{
	bool can = count_bits(simplex) <= LARGEST;
	for (unsigned vertex = 1; vertex < 1U << vertices; vertex *= 2)
		if (simplex & vertex)
			can &= simplex == vertex || alive[simplex ^ vertex];
		else
			can &= !alive[simplex | vertex];
	return can;
}

static unsigned choose(Random *random, const bool *alive, unsigned vertices, bool insert)
{
	unsigned chosen = 0;
	for (unsigned simplex = 1, count = 0; simplex < 1U << vertices; simplex++)
		if (alive[simplex] != insert && can_flip(alive, simplex, vertices) && !random_below(random, ++count))
			chosen = simplex;
	return chosen;
}

int main(int argc, char **argv)
{
	static const char *const names[MOST_VERTICES] = {
		"9", "10", "b", "0", "a_rather_long_name", "x:y", "another_long_name", "7"};
	static const double growths[] = {0.25, 0.55, 0.9};
	const struct operands words = helper_operands("randomzz", "SEED STEPS [timed]", 2, 3, argc, argv);
	Random random = helper_number(words.at[0]);
	const unsigned vertices = 3 + random_below(&random, MOST_VERTICES - 2), steps = helper_number(words.at[1]);
	bool alive[1 << MOST_VERTICES] = {0};
	double growth = 0.9;
	for (unsigned step = 0, quarters = 0; step < steps; step++) {
		if (words.at[2] && (!step || !random_below(&random, 3)))
			put_format(&output, "t %g\n", (quarters += 1 + random_below(&random, 9)) / 4.0);
		if (!random_below(&random, 16))
			growth = growths[random_below(&random, COUNT_OF(growths))];
		const bool insert = random_uniform(&random) < growth;
		unsigned simplex = choose(&random, alive, vertices, insert);
		simplex = simplex ? simplex : choose(&random, alive, vertices, !insert);
		alive[simplex] = !alive[simplex];
		put_char(&output, alive[simplex] ? 'i' : 'd');
		for (unsigned vertex = 0; vertex < vertices; vertex++)
			if (simplex >> vertex & 1)
				put_format(&output, " %s", names[vertex]);
		put_char(&output, '\n');
	}
	return output_finish();
}
