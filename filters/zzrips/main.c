/* zzrips: the zigzag of Rips, Cech or nearest-neighbour complexes of points that change. */
#include "common/frames/overview.h"
#include "filters/zzrips/frames.h"
#include "filters/zzrips/oscillating.h"
#include "filters/zzrips/spacing.h"
#include "formats/points/files.h"
#include "formats/table/order.h"

static bool parse_size(struct span text, double *size)
{
	struct decimal number;
	return decimal_parse(text, &number) && (*size = decimal_to_double(&number)) >= 0 && *size <= 1e150;
}

static void parse_radius(const struct option *option, const char *value)
{
	if (!parse_size(span_of(value), option->target))
		option_refuse(option, value, "a number from 0 to 1e150");
}

static void parse_factors(const struct option *option, const char *value)
{
	double *factors = option->target;
	struct span rest = span_of(value);
	if (!parse_size(span_cut(&rest, ','), &factors[0]) || !parse_size(rest, &factors[1]) || factors[0] <= 0 ||
	    factors[0] > factors[1])
		option_refuse(option, value, "two numbers with 0 < ETA <= RHO");
}

static int run_oscillating(struct operands files, struct rips_options *rips, const double *factors)
{
	struct points points = {0};
	struct flag_zigzag flag;
	points_read(&points, files, &rips->input);
	if (points.frames.times.count > 1)
		fail("--oscillating takes one cloud, and the input has %zu frames", points.frames.times.count);
	const struct box *box = box_of_frame(&rips->box, &points, 0);
	struct flag_settings settings = rips->flag;
	settings.names.fixed = &points.names.strings;
	flag_open(&flag, &rips->transition, &settings);
	write_oscillating(&flag, &points, box, factors[0], factors[1]);
	points_free(&points);
	return flag_finish(&flag);
}

int main(int argc, char **argv)
{
	struct rips_options rips = {.rule.radius = -1,
				    .balls.radius = -1,
				    .input = DEFAULT_POINT_OPTIONS,
				    .transition = DEFAULT_TRANSITION,
				    .threads = default_threads()};
	double factors[2] = {0};
	bool sort = false;
	const struct option options[] = {
		{"radius", "R", "join points that are at most R apart", parse_radius, &rips.rule.radius},
		{"balls", "R", "the union of balls of radius R, with its holes and voids", parse_radius,
		 &rips.balls.radius},
		{"knn", "K", "join each point to its K nearest", parse_positive, &rips.rule.knn},
		{"oscillating", "ETA,RHO", "the oscillating Rips zigzag of one cloud", parse_factors, factors},
		box_option(&rips.box),
		collapse_options(&rips.flag),
		MAX_DIM_OPTION(&rips.transition.max_dim),
		late_option(&rips.input.table),
		sort_option(&sort),
		point_options(&rips.input),
		transition_options(&rips.transition),
		chapter_options(&rips.flag.chapters),
		overview_options(true),
		threads_option(&rips.threads),
		{0},
	};
	const struct command command = {
		.name = "zzrips",
		.operands = "[FILE]...",
		.summary = "Write the zigzag of moving points or of a run of clouds, from tables, arrays, meshes or "
			   "molecules.",
		.example = "zzrips --columns id,t,x,y --radius 0.6 walkers.txt | zz2cone | conereduce --pairs-only | "
			   "zzbars",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);
	const bool oscillating = factors[0] > 0, balls = rips.balls.radius >= 0;

	if (!overview_suggests() && (rips.rule.radius >= 0) + (rips.rule.knn > 0) + oscillating + balls != 1)
		fail_usage("choose one of --radius, --balls, --knn and --oscillating");
	if (balls && rips.flag.collapse == COLLAPSE_ALWAYS)
		fail_usage("--collapse does not go with --balls: it needs a complex that fills every clique, and near "
			   "points may fit in no ball");
	if (balls) {
		note_no_effect("auto-collapse", "balls cannot be collapsed");
		rips.rule.radius = 2 * rips.balls.radius;
		rips.flag.listed = rips.transition.max_dim > 0; /* without triangles it is a flag complex */
		rips.flag.collapse = COLLAPSE_NEVER;
		rips.balls.largest = (size_t)rips.transition.max_dim + 2;
	}
	if (oscillating && rips.transition.join != JOIN_UNION)
		fail_usage("--oscillating has joins of its own, and takes no --join");
	if (oscillating && rips.input.table.late.text)
		fail_usage("--oscillating takes one cloud, so no row can be late, and --late does not apply");
	rips.flag.chapters.stream |= rips.input.table.late.text != NULL;
	if (oscillating && option_was_given("spans"))
		fail_usage("--oscillating has times of its own, so give --spans to zz2cone");
	if (oscillating)
		note_no_effect("first-frame", "--oscillating has times of its own");
	check_sort_option(sort, &rips.input.table, rips.flag.chapters.stream);
	rips.holds_frames = !rips.flag.chapters.stream || (sort && !point_files_are_in_order(&rips.input, files));
	const int status = overview_only() ? read_for_overview(files, &rips.input, &rips.box, !rips.holds_frames)
			   : oscillating   ? run_oscillating(files, &rips, factors)
					   : write_frames(files, &rips);
	box_choice_free(&rips.box);
	return status;
}
