/* zztighten: rewrites an apex stream with the same bars and shorter cycles. */
#include "common/base/threads.h"
#include "filters/zztighten/loose_parts.h"
#include "filters/zztighten/pushing.h"
#include "filters/zztighten/reroute.h"
#include "filters/zztighten/straighten.h"
#include "formats/proof/local_rules.h"

enum {
	BARS_A_BATCH = 4096,
	PIECES_A_BATCH = 1 << 20,
	BARS_A_TASK = 8,
	LEAST_EFFORT = 60000,
	EFFORT_A_PIECE = 400,
	EFFORT_A_TIME = 10000,
	MOST_TIMES = 32
};

/* One thread's scratch space. */
struct workshop {
	struct pusher *pusher;
	struct router *router;
	struct straightener *straightener;
	struct prism rival;
};

struct batch {
	struct reference reference;
	struct setting setting;
	unsigned threads;
	uint32_t effort;
	struct prism *prisms;
	size_t count, pieces;
	struct workshop *workshops[THREAD_LIMIT];
};

static void shrink(struct workshop *shop, const struct setting *setting, struct prism *prism)
{
	pusher_load(shop->pusher, prism);
	pusher_store(shop->pusher);
	const uint64_t cost = prism_cost(prism, setting->cone);
	drop_loose_parts(setting, prism);
	if (!prism->bar.dim)
		keep_one_strand(setting, prism);
	if (prism_cost(prism, setting->cone) < cost) {
		pusher_load(shop->pusher, prism);
		pusher_store(shop->pusher);
	}
}

/* The work that each search for one bar may do. It depends on no other bar, so shards agree. */
static size_t effort_for(const struct prism *prism, const struct clock *clock)
{
	const size_t times = clock->ticks.count ? (size_t)(clock_tick(clock, MIN(prism->bar.death, clock->steps)) -
							   clock_tick(clock, prism->bar.birth))
						: 0;
	return LEAST_EFFORT + EFFORT_A_PIECE * (prism->horizontal.count + prism->vertical.count) +
	       EFFORT_A_TIME * MIN(times, MOST_TIMES);
}

static struct prism *tighten(struct workshop *shop, const struct batch *batch, struct prism *prism)
{
	const struct setting *setting = &batch->setting;
	const size_t effort = batch->effort * effort_for(prism, &setting->cone->clock);
	shrink(shop, setting, prism);
	if (prism->bar.dim != 1 || !setting->graphical)
		return prism;
	if (!shop->router) {
		shop->router = router_new(setting);
		shop->straightener = straightener_new(setting);
	}
	shop->rival.bar = prism->bar;
	if (prism->bar.type == BAR_CC && reroute(shop->router, &shop->rival, effort)) {
		shrink(shop, setting, &shop->rival);
		if (prism_cost(&shop->rival, setting->cone) < prism_cost(prism, setting->cone))
			prism = &shop->rival;
	}
	pusher_load(shop->pusher, prism);
	straighten(shop->straightener, shop->pusher, &prism->bar, effort);
	pusher_store(shop->pusher);
	drop_loose_parts(setting, prism);
	return prism;
}

static void tighten_task(void *context, size_t task, unsigned worker, Text *text)
{
	struct batch *batch = context;
	if (!batch->workshops[worker]) {
		batch->workshops[worker] = NEW(struct workshop, 1);
		batch->workshops[worker]->pusher = pusher_new(&batch->setting);
	}
	for (size_t i = task * BARS_A_TASK; i < MIN((task + 1) * BARS_A_TASK, batch->count); i++)
		put_prism(text, batch->setting.cone, tighten(batch->workshops[worker], batch, &batch->prisms[i]));
	report_progress("bars of this batch", task * BARS_A_TASK, batch->count);
}

static void index_task(void *context, size_t task, unsigned worker)
{
	struct batch *batch = context;
	(void)worker;
	if (task)
		batch->setting = setting_new(&batch->reference.cone);
	else
		reference_index(&batch->reference);
}

static void run_batch(struct batch *batch)
{
	parallel_write(threads_for(batch->threads, 16 * batch->pieces), (batch->count + BARS_A_TASK - 1) / BARS_A_TASK,
		       tighten_task, batch);
	for (; batch->count; batch->prisms[batch->count] = (struct prism){0})
		prism_free(&batch->prisms[--batch->count]);
	batch->pieces = 0;
}

static void free_batch(struct batch *batch)
{
	for (unsigned i = 0; i < batch->threads; i++) {
		struct workshop *shop = batch->workshops[i];
		if (!shop)
			continue;
		pusher_free(shop->pusher);
		if (shop->router) {
			router_free(shop->router);
			straightener_free(shop->straightener);
		}
		prism_free(&shop->rival);
		free(shop);
	}
	setting_free(&batch->setting);
	free(batch->prisms);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct batch batch = {.threads = default_threads(), .effort = 1};
	const struct option options[] = {
		{"effort", "N", "let the searches in dimension 1 work N times as long (default 1)", parse_positive,
		 &batch.effort},
		SELECTION_OPTIONS(&wanted),
		THREADS_OPTION(&batch.threads),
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

	reference_read(&batch.reference, operands.at[0], batch.threads);
	parallel_for(threads_for(batch.threads, batch.reference.cone.cells.count), 2, index_task, &batch);
	apex_open(&reader, NULL, operands_after(operands, 1), &wanted);
	reference_match(&batch.reference, &reader);
	batch.setting.field = reader.header.field;
	batch.prisms = NEW(struct prism, BARS_A_BATCH);
	struct sum sum = sum_new(reader.header.field, batch.reference.cone.cells.count);
	stream_write_head(&reader.header, &reader.clock);
	while (apex_next(&reader, &bar)) {
		rules_check(&batch.reference, &bar, &sum, &batch.prisms[batch.count++]);
		batch.pieces += bar.terms.count;
		if (batch.count == BARS_A_BATCH || batch.pieces >= PIECES_A_BATCH)
			run_batch(&batch);
	}
	run_batch(&batch);

	free_batch(&batch);
	sum_free(&sum);
	apex_bar_free(&bar);
	apex_close(&reader);
	reference_free(&batch.reference);
	return stream_finish();
}
