/* liftcycles: lifts each chain of a reduced stream to an apex representative. */
#include "common/command/ranking.h"
#include "common/text/output.h"
#include "filters/liftcycles/batch.h"
#include "filters/liftcycles/in_chapters.h"
#include "formats/streams/apex_writer.h"
#include "formats/streams/pair_records.h"

/* A stream of version 1, whose chains are columns of V. */
struct columns {
	struct cone cone;
	const char *file;
	struct batch batch;
	ARRAY(struct pair) pairs; /* one for each job */
};

static struct lift_result lift_column(const void *context, size_t job, struct lifter *lifter, const Chain *terms,
				      struct lifted *lifted)
{
	const struct columns *columns = context;
	const struct lift_result result = lift_pair(lifter, columns->pairs.at[job], terms);
	if (!result.fault)
		put_prism(&lifted->text, &columns->cone, &lifter->prism, &(Words){0});
	return result;
}

static void write_bars(void *context, size_t first_job, size_t end_job, struct lifted *lifted)
{
	(void)context;
	(void)first_job;
	(void)end_job;
	output_take(&lifted->text);
}

static _Noreturn void refuse(const struct columns *columns, const struct job_fault *fault)
{
	const struct cone *cone = &columns->cone;
	const struct pair pair = columns->pairs.at[fault->job];
	const struct place place = {columns->file, fault->line};
	const Column found = fault->result.found;
	const bool of_low = fault->result.fault == LIFT_WRONG_LOW;
	const char *what = of_low ? "the last row of the chain's boundary" : "the last column of the chain";
	const Column wanted = of_low ? pair.low : pair.column;
	if (fault->result.fault == LIFT_WRONG_DIMENSION)
		fail_at(place, "the term %s differs in dimension from the column", COLUMN_NAME(cone, found));
	if (found == NONE)
		fail_at(place, "%s should be %s, but there is none", what, COLUMN_NAME(cone, wanted));
	fail_at(place, "%s is %s, not %s", what, COLUMN_NAME(cone, found), COLUMN_NAME(cone, wanted));
}

static void lift_waiting(struct columns *columns)
{
	report_count("bars", columns->pairs.count);
	report_count("terms", columns->batch.terms.count);
	const struct job_fault fault = batch_lift(&columns->batch);
	if (fault.result.fault)
		refuse(columns, &fault);
	columns->pairs.count = 0;
}

/* Adds the pair whose terms are the batch's last. */
static void add_job(struct columns *columns, struct pair pair, size_t line)
{
	APPEND(columns->pairs, pair);
	if (batch_add(&columns->batch, line))
		lift_waiting(columns);
}

/* A pair that waits until --top is decided. */
struct candidate {
	struct pair pair;
	size_t line;
	Chain terms;
};

static void discard_candidate(void *payload)
{
	struct candidate *candidate = payload;
	if (candidate)
		free(candidate->terms.at);
	free(candidate);
}

static void add_winners(struct columns *columns, struct ranking *ranking)
{
	RankedBars winners = ranking_finish(ranking, BY_BIRTH, discard_candidate);
	for (size_t i = 0; i < winners.count; i++) {
		struct candidate *winner = winners.at[i].payload;
		for (size_t j = 0; j < winner->terms.count; j++)
			PUSH(columns->batch.terms, winner->terms.at[j]);
		add_job(columns, winner->pair, winner->line);
		discard_candidate(winner);
	}
	ranked_free(&winners);
}

static void lift_selected(struct columns *columns, struct stream *in, const struct selection *wanted)
{
	struct pair_reader reader = {.stream = in, .cone = &columns->cone};
	struct ranking ranking = {.selection = wanted};
	struct pair pair;
	struct bar local;
	while (pairs_next(&reader, &pair, &local)) {
		const struct timed_bar bar = bar_timed(&local, &columns->cone.clock);
		if (!in->rest.length)
			STREAM_FAIL(in, "this is a pairs-only stream, with no chain to lift: pass it through "
					"conereduce, without --pairs-only");
		if (!selection_admits(wanted, &bar))
			continue;
		if (!wanted->top) {
			pairs_take_terms(&reader, &columns->batch.terms);
			add_job(columns, pair, in->lines.place.line);
		} else if (ranking_wants(&ranking, &bar)) {
			struct candidate *candidate = NEW(struct candidate, 1);
			*candidate = (struct candidate){.pair = pair, .line = in->lines.place.line};
			pairs_take_terms(&reader, &candidate->terms);
			discard_candidate(ranking_add(&ranking, &bar, candidate));
		}
	}
	add_winners(columns, &ranking);
	lift_waiting(columns);
}

static void lift_columns(struct stream *in, struct selection *wanted, unsigned threads)
{
	const struct header header = header_after(&in->header, STREAM_APEX, in->header.field, wanted);
	struct columns columns = {.file = in->lines.place.file};
	columns.batch = (struct batch){.cone = &columns.cone,
				       .field = header.field,
				       .threads = threads,
				       .lift = lift_column,
				       .write = write_bars,
				       .context = &columns};
	cells_read(in, &columns.cone, (struct cell_reading){.labels = true, .field = header.field});
	selection_check_dims(wanted, header.max_dim, columns.file);
	selection_set_clock(wanted, &columns.cone.clock);
	stream_write_head(&header, &columns.cone.clock);
	lift_selected(&columns, in, wanted);
	stream_close(in);
	batch_free(&columns.batch);
	free(columns.pairs.at);
	cone_free(&columns.cone);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	unsigned threads = default_threads();
	const struct option options[] = {selection_options(&wanted), threads_option(&threads), {0}};
	const struct command command = {
		.name = "liftcycles",
		.operands = "[FILE]",
		.summary =
			"Lift the chains of a reduced stream to an apex stream: a cycle for every step of every bar.",
		.example = "zz2cone walk.zz | conereduce | liftcycles >walk.apex",
		.most = 1,
		.options = options,
	};
	struct stream *in = stream_open(parse_command_line(&command, argc, argv).at[0], STREAM_REDUCED);

	(in->header.chapters.stream ? lift_chapters : lift_columns)(in, &wanted, threads);
	return stream_finish();
}
