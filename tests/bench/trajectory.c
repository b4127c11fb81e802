/* Points on random walks, in each format that zzpoints reads: trajectory FORMAT FRAMES SEED */
#include "common/base/report.h"
#include "common/text/output.h"
#include "tests/helpers/random.h"

enum { POINTS = 500, SIDE = 100000 /* in thousandths */, STRIDE = 100 };
enum format { XYZ, LAMMPS, SCALED, TABLE, DEGREES, WIDE, SERIES };

static void put_fixed(char before, uint32_t units, uint32_t scale)
{
	if (before)
		put_char(&output, before);
	put_number(&output, units / scale);
	const size_t point = output.count;
	put_number(&output, scale + units % scale);
	output.at[point] = '.';
}

static void put_opening(enum format format, uint32_t frame)
{
	if (format == XYZ)
		put_format(&output, "%d\nLattice=\"100 0 0 0 100 0 0 0 100\" Properties=species:S:1:pos:R:3\n", POINTS);
	else if (format == LAMMPS || format == SCALED)
		put_format(&output,
			   "ITEM: TIMESTEP\n%u\nITEM: NUMBER OF ATOMS\n%d\nITEM: BOX BOUNDS pp pp pp\n0 100\n0 100\n0 "
			   "100\nITEM: ATOMS id type %s\n",
			   frame, POINTS, format == SCALED ? "xs ys zs" : "x y z");
	else if (!frame && (format == TABLE || format == DEGREES))
		put_string(&output, format == TABLE ? "t,id,x,y,z\n" : "t,id,lat,lon\n");
	else if (format == WIDE)
		put_number(&output, frame);
}

static void put_point(enum format format, uint32_t frame, uint32_t id, const uint32_t *position)
{
	if (format == TABLE || format == DEGREES) {
		put_number(&output, frame);
		put_char(&output, ',');
	}
	if (format == XYZ)
		put_char(&output, 'C');
	else if (format <= DEGREES)
		put_number(&output, id);
	put_string(&output, format == LAMMPS || format == SCALED ? " 1" : "");
	for (size_t axis = 0; axis < (format == SERIES ? 1U : format == DEGREES ? 2U : 3U); axis++)
		put_fixed((char)(format == SERIES   ? 0
				 : format <= SCALED ? ' '
						    : ','),
			  position[axis], format == SCALED || format == DEGREES ? SIDE : 1000);
	if (format != WIDE || id + 1 == POINTS)
		put_char(&output, '\n');
}

int main(int argc, char **argv)
{
	static uint32_t positions[POINTS][3];
	uint64_t frames = 0, seed = 0;
	report_start("trajectory", false, false);
	const int format = argc == 4 ? span_among(span_of(argv[1]), "xyz lammps scaled table degrees wide series") : -1;
	if (format < 0 || !span_to_count(span_of(argv[2]), STEP_LIMIT, &frames) ||
	    !span_to_count(span_of(argv[3]), UINT32_MAX, &seed))
		fail("usage: trajectory xyz|lammps|scaled|table|degrees|wide|series FRAMES SEED");
	for (uint32_t frame = 0; frame < frames; frame++) {
		put_opening((enum format)format, frame);
		for (uint32_t id = 0; id < POINTS; id++) {
			for (size_t axis = 0; axis < 3; axis++)
				positions[id][axis] = (positions[id][axis] +
						       (frame ? SIDE - STRIDE + random_below(&seed, 2 * STRIDE + 1)
							      : random_below(&seed, SIDE))) %
						      SIDE;
			put_point((enum format)format, frame, id, positions[id]);
		}
		output_spill();
	}
	return output_finish();
}
