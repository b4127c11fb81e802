/* zztighten: rewrites an apex stream with the same bars and shorter cycles. */
#include "common/base/invariant.h"
#include "common/text/ordered_output.h"
#include "common/text/output.h"
#include "filters/zztighten/chapter_output.h"
#include "filters/zztighten/local_rules.h"
#include "filters/zztighten/loose_parts.h"
#include "filters/zztighten/pockets.h"
#include "filters/zztighten/pushing.h"
#include "filters/zztighten/reroute.h"
#include "filters/zztighten/straighten.h"
#include "formats/streams/apex_writer.h"

enum { BARS_PER_BATCH = 4096, PIECES_PER_BATCH = 1 << 20, BARS_PER_TASK = 8 };

/* One thread's scratch space. */
struct tighteners {
	struct pusher *pusher;
	struct router *router;
	struct straightener *straightener;
	struct pockets *pockets;
	struct prism rerouted;
	Indices steps;
};

struct batch {
	struct reference reference;
	struct coface_index index;
	unsigned threads;
	uint32_t effort;
	bool in_chapters, past_end; /* the second: the last step has been written */
	struct prism *prisms;
	size_t count, pieces;
	struct tighteners *tighteners[THREAD_LIMIT];
};

static void shrink(struct tighteners *own, const struct coface_index *index, struct prism *prism,
		   const struct scope *scope)
{
	pusher_load(own->pusher, prism, scope);
	pusher_store(own->pusher);
	const uint64_t cost = prism_cost(prism, index->cone);
	drop_loose_parts(index, prism);
	if (!prism->bar.dim)
		keep_single_path(index, prism);
	if (prism_cost(prism, index->cone) < cost) {
		pusher_load(own->pusher, prism, scope);
		pusher_store(own->pusher);
	}
	INVARIANT(prism_cost(prism, index->cone) <= cost);
}

/* Keeps the rerouted chain if it is cheaper. */
static void try_rerouting(struct tighteners *own, const struct coface_index *index, struct prism *prism,
			  const struct scope *scope)
{
	if (!reroute(own->router, prism, scope, &own->rerouted))
		return;
	shrink(own, index, &own->rerouted, scope);
	if (prism_cost(&own->rerouted, index->cone) < prism_cost(prism, index->cone))
		SWAP(struct prism, *prism, own->rerouted);
}

static void tighten(struct tighteners *own, const struct batch *batch, struct prism *prism)
{
	const struct coface_index *index = &batch->index;
	const struct scope scope = scope_for(index, prism, batch->effort);
	shrink(own, index, prism, &scope);
	if (has_pockets(index, prism)) {
		own->pockets = own->pockets ? own->pockets : pockets_new(index);
		pusher_load(own->pusher, prism, &scope);
		push_across_pockets(own->pockets, own->pusher, &prism->bar);
		pusher_store(own->pusher);
		drop_loose_parts(index, prism);
	}
	if (prism->bar.dim != 1 || !index->graphical)
		return;
	if (!own->router) {
		own->router = router_new(index);
		own->straightener = straightener_new(index);
	}
	if (prism->bar.type == BAR_CC) {
		/* A long cycle earns a wide search. It needs none if a narrow one finds a short cycle. */
		const struct scope narrow = scope_narrowed(&scope);
		if (scope_vertices(&narrow, prism->horizontal.count) < scope_vertices(&scope, prism->horizontal.count))
			try_rerouting(own, index, prism, &narrow);
		try_rerouting(own, index, prism, &scope);
	}
	pusher_load(own->pusher, prism, &scope);
	straighten(own->straightener, own->pusher, &prism->bar, &scope);
	pusher_store(own->pusher);
	drop_loose_parts(index, prism);
}

static struct tighteners *tighteners_of(struct batch *batch, unsigned worker)
{
	if (!batch->tighteners[worker]) {
		batch->tighteners[worker] = NEW(struct tighteners, 1);
		batch->tighteners[worker]->pusher = pusher_new(&batch->index);
	}
	return batch->tighteners[worker];
}

static void tighten_task(void *context, size_t task, unsigned worker)
{
	struct batch *batch = context;
	tighten(tighteners_of(batch, worker), batch, &batch->prisms[task]);
	if (task % BARS_PER_TASK == 0)
		report_progress("bars of this batch", task, batch->count);
}

static void write_task(void *context, size_t task, unsigned worker, Text *text)
{
	struct batch *batch = context;
	for (size_t i = task * BARS_PER_TASK; i < MIN((task + 1) * BARS_PER_TASK, batch->count); i++)
		if (batch->in_chapters)
			put_chapter(text, batch->index.cone, &batch->prisms[i], &tighteners_of(batch, worker)->steps);
		else
			put_prism(text, batch->index.cone, &batch->prisms[i], &(Words){0});
}

static void index_task(void *context, size_t task, unsigned worker)
{
	struct batch *batch = context;
	(void)worker;
	if (task)
		batch->index = coface_index_new(&batch->reference.cone);
	else
		reference_index(&batch->reference);
}

/* One bar may take as long as many others, so none waits for its turn to be written. */
static void run_batch(struct batch *batch)
{
	const unsigned threads = threads_for(batch->threads, 16 * batch->pieces);
	parallel_for(threads, batch->count, tighten_task, batch);
	parallel_write(threads, (batch->count + BARS_PER_TASK - 1) / BARS_PER_TASK, write_task, batch);
	for (; batch->count; batch->prisms[batch->count] = (struct prism){0})
		prism_free(&batch->prisms[--batch->count]);
	batch->pieces = 0;
}

/* In chapters, writes the bars that are waiting and then the last step, once. */
static void end_deaths(struct batch *batch, const struct apex_reader *reader)
{
	if (!batch->in_chapters || batch->past_end)
		return;
	run_batch(batch);
	put_last_step(&output, &batch->reference.cone.clock, &reader->sequence.until);
	batch->past_end = true;
}

struct intake {
	struct batch *batch;
	struct apex_reader *reader;
	struct apex_bar *bar;
	struct sum *sum;
};

/* A bar joins the batch only once it has passed its checks. */
static void take_bars(void *context)
{
	const struct intake *intake = context;
	struct batch *batch = intake->batch;
	while (apex_next(intake->reader, intake->bar)) {
		if (never_dies(&intake->bar->timed) && batch->reference.cut_short)
			return;
		if (never_dies(&intake->bar->timed))
			end_deaths(batch, intake->reader);
		reference_place_bar(&batch->reference, intake->bar);
		rules_check(&batch->reference, intake->bar, intake->sum, &batch->prisms[batch->count]);
		batch->pieces += intake->bar->terms.count;
		if (++batch->count == BARS_PER_BATCH || batch->pieces >= PIECES_PER_BATCH)
			run_batch(batch);
	}
}

static void free_batch(struct batch *batch)
{
	for (unsigned i = 0; i < batch->threads; i++) {
		struct tighteners *own = batch->tighteners[i];
		if (!own)
			continue;
		pusher_free(own->pusher);
		if (own->router) {
			router_free(own->router);
			straightener_free(own->straightener);
		}
		if (own->pockets)
			pockets_free(own->pockets);
		prism_free(&own->rerouted);
		free(own->steps.at);
		free(own);
	}
	coface_index_free(&batch->index);
	free(batch->prisms);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct batch batch = {.threads = default_threads(), .effort = 1};
	const struct option options[] = {
		{"effort", "N", "let the searches in dimension 1 work N times as long (default 1)", parse_positive,
		 &batch.effort},
		selection_options(&wanted),
		threads_option(&batch.threads),
		{0},
	};
	const struct command command = {
		.name = "zztighten",
		.operands = "REF [FILE]...",
		.summary = "Shorten the cycles of apex streams. REF is the zigzag or cone file they came from.",
		.example = "zz2cone walk.zz | conereduce | liftcycles | zztighten walk.zz | zzslice --changes",
		.least = 1,
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands operands = parse_command_line(&command, argc, argv);
	struct apex_reader reader;
	struct apex_bar bar = {0};

	if ((wanted.dims && !(wanted.dims & bit(1))) || (wanted.skipped_dims & bit(1)))
		note_no_effect("effort", "no cycle of dimension 1 is selected");
	reference_read(&batch.reference, operands.at[0], batch.threads);
	parallel_for(threads_for(batch.threads, batch.reference.cone.cells.count), 2, index_task, &batch);
	apex_open(&reader, NULL, operands_after(operands, 1), &wanted);
	reference_match(&batch.reference, &reader);
	batch.index.field = reader.header.field;
	batch.prisms = NEW(struct prism, BARS_PER_BATCH);
	struct sum sum = sum_new(reader.header.field, batch.reference.cone.cells.count);
	const struct header header = header_after(&reader.header, STREAM_APEX, reader.header.field, &wanted);
	batch.in_chapters = header.chapters.stream;
	if (!batch.in_chapters)
		report_held_failure();
	const size_t shards_at_start = reader.header.shards.held_count;
	reader.passes_shards_on = true;
	stream_write_head(&header, batch.in_chapters ? NULL : &reader.clock);
	struct intake intake = {&batch, &reader, &bar, &sum};
	if (batch.in_chapters)
		report_attempt(take_bars, &intake);
	else
		take_bars(&intake);
	run_batch(&batch);
	report_held_failure();
	end_deaths(&batch, &reader);

	reference_match_end(&batch.reference, &reader);
	if (reader.header.shards.held_count > shards_at_start)
		stream_write_shards(&reader.header.shards, &wanted);
	free_batch(&batch);
	sum_free(&sum);
	apex_bar_free(&bar);
	apex_close(&reader);
	reference_free(&batch.reference);
	return stream_finish();
}
