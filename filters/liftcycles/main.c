/* liftcycles: lifts each chain of a reduced stream to an apex representative. */
#include "common/command/ranking.h"
#include "common/text/ordered_output.h"
#include "common/text/output.h"
#include "filters/liftcycles/in_chapters.h"
#include "filters/liftcycles/lift_pair.h"
#include "formats/streams/apex_writer.h"
#include "formats/streams/pair_records.h"

enum { TERMS_A_TASK = 8192, TERMS_A_BATCH = 64 * TERMS_A_TASK };

struct job {
	struct pair pair;
	size_t line, first, end; /* its terms in the batch */
	struct lift_result result;
};

/* Pairs are read in batches, and each batch is lifted in parallel. */
struct batch {
	const struct cone *cone;
	Field field;
	unsigned threads;
	const char *file;
	ARRAY(struct job) jobs;
	Indices task_ends;
	Chain terms;
	struct lifter *lifters[THREAD_LIMIT];
};

static void lift_task(void *context, size_t task, unsigned worker, Text *text)
{
	struct batch *batch = context;
	if (!batch->lifters[worker])
		batch->lifters[worker] = lifter_new(batch->cone, batch->field);
	struct lifter *lifter = batch->lifters[worker];
	for (size_t i = task ? batch->task_ends.at[task - 1] : 0; i < batch->task_ends.at[task]; i++) {
		struct job *job = &batch->jobs.at[i];
		job->result = lift_pair(lifter, job->pair, batch->terms.at + job->first, job->end - job->first);
		if (!job->result.fault)
			put_prism(text, batch->cone, &lifter->prism, &(Words){0});
	}
}

static _Noreturn void refuse(const struct batch *batch, const struct job *job)
{
	const struct cone *cone = batch->cone;
	const struct place place = {batch->file, job->line};
	const Column found = job->result.found;
	const bool of_low = job->result.fault == LIFT_WRONG_LOW;
	const char *what = of_low ? "the last row of the chain's boundary" : "the last column of the chain";
	const Column wanted = of_low ? job->pair.low : job->pair.column;
	if (job->result.fault == LIFT_WRONG_DIMENSION)
		fail_at(place, "the term %s differs in dimension from the column", COLUMN_NAME(cone, found));
	if (found == NONE)
		fail_at(place, "%s should be %s, but there is none", what, COLUMN_NAME(cone, wanted));
	fail_at(place, "%s is %s, not %s", what, COLUMN_NAME(cone, found), COLUMN_NAME(cone, wanted));
}

static void lift_batch(struct batch *batch)
{
	for (size_t i = 0, start = 0; i < batch->jobs.count; i++)
		if (batch->jobs.at[i].end - start >= TERMS_A_TASK || i + 1 == batch->jobs.count) {
			PUSH(batch->task_ends, (uint32_t)i + 1);
			start = batch->jobs.at[i].end;
		}
	parallel_write(threads_for(batch->threads, batch->terms.count), batch->task_ends.count, lift_task, batch);
	for (size_t i = 0; i < batch->jobs.count; i++)
		if (batch->jobs.at[i].result.fault)
			refuse(batch, &batch->jobs.at[i]);
	report_count("bars", batch->jobs.count);
	report_count("terms", batch->terms.count);
	batch->jobs.count = batch->task_ends.count = batch->terms.count = 0;
}

/* Adds the pair whose terms are the batch's last, from `first` on. */
static void add_job(struct batch *batch, struct pair pair, size_t line, size_t first)
{
	APPEND(batch->jobs, (struct job){.pair = pair, .line = line, .first = first, .end = batch->terms.count});
	if (batch->terms.count >= TERMS_A_BATCH)
		lift_batch(batch);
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

static void add_winners(struct batch *batch, struct ranking *ranking)
{
	RankedBars winners = ranking_finish(ranking, BY_BIRTH, discard_candidate);
	for (size_t i = 0; i < winners.count; i++) {
		struct candidate *winner = winners.at[i].payload;
		const size_t first = batch->terms.count;
		for (size_t j = 0; j < winner->terms.count; j++)
			PUSH(batch->terms, winner->terms.at[j]);
		add_job(batch, winner->pair, winner->line, first);
		discard_candidate(winner);
	}
	ranked_free(&winners);
}

static void lift_selected(struct batch *batch, struct stream *in, const struct selection *wanted)
{
	struct pair_reader reader = {.stream = in, .cone = batch->cone};
	struct ranking ranking = {.selection = wanted};
	struct pair pair;
	struct bar local;
	while (pairs_next(&reader, &pair, &local)) {
		const struct timed_bar bar = bar_timed(&local, &batch->cone->clock);
		if (!in->rest.length)
			STREAM_FAIL(in, "this is a pairs-only stream, with no chain to lift: pass it through "
					"conereduce, without --pairs-only");
		if (!selection_admits(wanted, &bar))
			continue;
		if (!wanted->top) {
			const size_t first = batch->terms.count;
			pairs_take_terms(&reader, &batch->terms);
			add_job(batch, pair, in->lines.place.line, first);
		} else if (ranking_wants(&ranking, &bar)) {
			struct candidate *candidate = NEW(struct candidate, 1);
			*candidate = (struct candidate){.pair = pair, .line = in->lines.place.line};
			pairs_take_terms(&reader, &candidate->terms);
			discard_candidate(ranking_add(&ranking, &bar, candidate));
		}
	}
	add_winners(batch, &ranking);
	lift_batch(batch);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct cone cone = {0};
	struct batch batch = {.cone = &cone, .threads = default_threads()};
	const struct option options[] = {selection_options(&wanted), threads_option(&batch.threads), {0}};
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

	if (in->header.chapters.stream)
		return lift_chapters(in, &wanted);
	batch.field = in->header.field;
	batch.file = in->lines.place.file;
	cells_read(in, &cone, (struct cell_reading){.labels = true, .field = batch.field});
	const struct header header = header_after(&in->header, STREAM_APEX, batch.field, &wanted);
	selection_check_dims(&wanted, header.max_dim, batch.file);
	selection_set_clock(&wanted, &cone.clock);
	stream_write_head(&header, &cone.clock);
	lift_selected(&batch, in, &wanted);
	stream_close(in);
	const int status = stream_finish();

	for (unsigned i = 0; i < batch.threads; i++)
		lifter_free(batch.lifters[i]);
	free(batch.jobs.at);
	free(batch.task_ends.at);
	free(batch.terms.at);
	cone_free(&cone);
	return status;
}
