/* workload KIND SIZE LENGTH SEED [timed]: the inputs of the benchmark; zigzag-speed(7) describes them. */
#include "tests/bench/workload/workload.h"
#include "tests/helpers/words.h"

void write_tick(const struct workload *work, long time)
{
	if (work->timed)
		put_format(&output, "t %ld\n", time);
}

void write_simplex(char tag, const Vertex *vertices, size_t count)
{
	put_char(&output, tag);
	for (size_t i = 0; i < count; i++) {
		put_char(&output, ' ');
		put_number(&output, vertices[i]);
	}
	put_char(&output, '\n');
	output_spill();
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		Maker *make;
	} kinds[] = {
		{"graph", make_graph},	     {"swarm", make_swarm},   {"layers", make_layers},
		{"oscrips", make_oscrips},   {"volume", make_volume}, {"updown", make_updown},
		{"contacts", make_contacts}, {"points", make_points}, {"mesh", make_mesh},
		{"video", make_video},	     {"crowd", make_crowd},
	};
	const struct operands words = helper_operands("workload", "KIND SIZE LENGTH SEED [timed]", 4, 5, argc, argv);
	struct workload work = {helper_number(words.at[1]), helper_number(words.at[2]), helper_number(words.at[3]),
				words.count == 5};
	if (work.size < 6 || work.size > 1 << 16)
		fail_usage("SIZE runs from 6 to 65536");
	for (size_t i = 0; i < COUNT_OF(kinds); i++)
		if (strcmp(words.at[0], kinds[i].name) == 0) {
			kinds[i].make(&work);
			return output_finish();
		}
	fail_usage("there is no kind '%s'", words.at[0]);
}
