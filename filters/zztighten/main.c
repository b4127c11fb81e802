/* zztighten: rewrites an apex stream with the same bars and shorter cycles. */
#include "common/parallel.h"
#include "filters/zztighten/parts.h"
#include "filters/zztighten/pushing.h"
#include "filters/zztighten/reroute.h"
#include "formats/rules.h"

enum {
	BARS_A_BATCH = 4096,
	PIECES_A_BATCH = 1 << 20,
	BARS_A_TASK = 8,
	LEAST_EFFORT = 60000, /* for the search of one bar, which gets more for each of its pieces */
	EFFORT_A_PIECE = 200
};

/* One thread's scratch space. */
struct workshop {
	struct pusher *pusher;
	struct router *router;
	struct prism rival;
};

struct batch {
	struct setting setting;
	unsigned threads;
	struct prism *prisms;
	size_t count, pieces;
	struct workshop *workshops[THREAD_LIMIT];
};

static void shrink(struct workshop *shop, const struct setting *setting, struct prism *prism)
{
	push_across_cofaces(shop->pusher, prism);
	const uint64_t cost = prism_cost(prism, setting->cone);
	drop_loose_parts(setting, prism);
	if (!prism->bar.dim)
		keep_one_strand(setting, prism);
	if (prism_cost(prism, setting->cone) < cost)
		push_across_cofaces(shop->pusher, prism);
}

static struct prism *tighten(struct workshop *shop, const struct setting *setting, struct prism *prism)
{
	const size_t effort = LEAST_EFFORT + EFFORT_A_PIECE * (prism->horizontal.count + prism->vertical.count);
	shrink(shop, setting, prism);
	if (prism->bar.dim != 1 || prism->bar.type != BAR_CC || !setting->graphical)
		return prism;
	if (!shop->router)
		shop->router = router_new(setting);
	shop->rival.bar = prism->bar;
	if (!reroute(shop->router, &shop->rival, effort))
		return prism;
	shrink(shop, setting, &shop->rival);
	return prism_cost(&shop->rival, setting->cone) < prism_cost(prism, setting->cone) ? &shop->rival : prism;
}

static void tighten_task(void *context, size_t task, unsigned worker, Text *text)
{
	struct batch *batch = context;
	if (!batch->workshops[worker]) {
		batch->workshops[worker] = NEW(struct workshop, 1);
		batch->workshops[worker]->pusher = pusher_new(&batch->setting);
	}
	for (size_t i = task * BARS_A_TASK; i < MIN((task + 1) * BARS_A_TASK, batch->count); i++)
		put_prism(text, batch->setting.cone,
			  tighten(batch->workshops[worker], &batch->setting, &batch->prisms[i]));
	report_progress("bars of this batch", task * BARS_A_TASK, batch->count);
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
		if (shop->router)
			router_free(shop->router);
		prism_free(&shop->rival);
		free(shop);
	}
	setting_free(&batch->setting);
	free(batch->prisms);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct batch batch = {.threads = default_threads()};
	const struct option options[] = {SELECTION_OPTIONS(&wanted), THREADS_OPTION(&batch.threads), {0}};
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
	struct reference reference;
	struct apex_reader reader;
	struct apex_bar bar = {0};

	reference_read(&reference, operands.at[0], batch.threads);
	batch.setting = setting_new(&reference.cone);
	apex_open(&reader, NULL, operands_after(operands, 1), &wanted);
	reference_match(&reference, &reader);
	batch.setting.field = reader.header.field;
	batch.prisms = NEW(struct prism, BARS_A_BATCH);
	struct sum sum = sum_new(reader.header.field, reference.cone.cells.count);
	stream_write_head(&reader.header, &reader.clock);
	while (apex_next(&reader, &bar)) {
		rules_check(&reference, &bar, &sum, &batch.prisms[batch.count++]);
		batch.pieces += bar.terms.count;
		if (batch.count == BARS_A_BATCH || batch.pieces >= PIECES_A_BATCH)
			run_batch(&batch);
	}
	run_batch(&batch);

	free_batch(&batch);
	sum_free(&sum);
	apex_bar_free(&bar);
	apex_close(&reader);
	reference_free(&reference);
	return stream_finish();
}
