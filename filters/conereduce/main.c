/* conereduce: reduces the cone's boundary matrix, and writes the chosen bars' columns of V. */
#include "common/base/threads.h"
#include "filters/conereduce/chains.h"
#include "filters/conereduce/in_chapters.h"
#include "formats/streams/pair_records.h"

/* The bars of the pairs that the input brings, each of which must be one that was found. */
static Bars confirmed_bars(const struct reduction *reduction, struct stream *in)
{
	const struct cone *cone = reduction->problem.cone;
	struct pair_reader reader = {.stream = in, .cone = cone};
	Bars bars = {0};
	struct pair pair;
	struct bar bar;
	while (pairs_next(&reader, &pair, &bar)) {
		if (reduction->problem.deaths[bar.birth] !=
		    MAX(column_step(cone, pair.low), column_step(cone, pair.column)))
			STREAM_FAIL(in, "the pair %s %s is wrong: it is no pair of this cone over Z/%u",
				    COLUMN_NAME(cone, pair.low), COLUMN_NAME(cone, pair.column),
				    reduction->problem.field);
		APPEND(bars, bar);
	}
	stream_close(in);
	bars_sort(&bars);
	return bars;
}

static Field choose_field(const struct stream *in, Field asked)
{
	if (in->header.kind == STREAM_CONE)
		return asked ? asked : 2;
	if (asked && asked != in->header.field)
		fail_at((struct place){in->lines.place.file, 1}, "these pairs are over Z/%u, not Z/%u",
			in->header.field, asked);
	return in->header.field;
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	const struct selection everything = {0};
	Field field = 0;
	unsigned threads = default_threads();
	bool pairs_only = false, all = false;
	int method = METHOD_AUTO;
	const struct option options[] = {
		FIELD_OPTION(&field),
		{"pairs-only", NULL, "write no chains: enough for zzbars, and faster", parse_flag, &pairs_only},
		ALL_BARS_OPTION(&all),
		{"method", "auto|lazy|sweep", "the reduction (default auto); all give the same bars", parse_choice,
		 &method},
		selection_options(&wanted),
		threads_option(&threads),
		{0},
	};
	const struct command command = {
		.name = "conereduce",
		.operands = "[FILE]",
		.summary = "Reduce a cone stream, or add chains to a pairs-only reduced stream.",
		.example = "zz2cone walk.zz | conereduce --dim 1 --top 5 | liftcycles | zzslice --changes",
		.most = 1,
		.options = options,
	};
	struct stream *in = stream_open(parse_command_line(&command, argc, argv).at[0], STREAM_CONE | STREAM_REDUCED);
	const bool given = in->header.kind == STREAM_REDUCED;
	const struct header header = header_after(&in->header, STREAM_REDUCED, choose_field(in, field), &wanted);
	struct cone cone = {0};

	selection_check_dims(&wanted, header.max_dim, in->lines.place.file);
	if (!all)
		selection_skip_artefacts(&wanted, header.max_dim);
	if (header.chapters.stream)
		return reduce_chapters(
			in, &header, &wanted,
			(struct reduction){
				.problem = {.field = header.field, .threads = threads, .chains = !pairs_only},
				.method = (enum method)method});
	cells_read(in, &cone, (struct cell_reading){.field = header.field, .echo = &header});
	if (!given)
		stream_close(in);
	selection_set_clock(&wanted, &cone.clock);

	struct reduction reduction = {
		.problem = {.cone = &cone,
			    .field = header.field,
			    .threads = threads_for(threads, cone.cells.count),
			    .wanted = given ? &everything : &wanted,
			    .chains = !pairs_only},
		.method = (enum method)method,
	};
	reduction_find_pairs(&reduction);
	Bars bars = given ? confirmed_bars(&reduction, in) : pairing_bars(&cone, reduction.problem.deaths);
	selection_apply(&wanted, &cone.clock, &bars);
	if (pairs_only)
		pairs_write(&cone, reduction.problem.deaths, &bars, threads);
	else
		write_chains(&reduction, &bars);
	const int status = stream_finish();

	free(bars.at);
	reduction_free(&reduction);
	cone_free(&cone);
	return status;
}
