#include "filters/conereduce/whole_output.h"

#include "common/text/output.h"
#include "filters/conereduce/chain_builder.h"
#include "formats/streams/pair_records.h"

struct writing {
	const struct problem *problem;
	Text *texts; /* one for each slot */
};

static void put_pairs(void *context, struct chain_builder *batch, unsigned worker, size_t slot)
{
	const struct writing *writing = context;
	const struct problem *problem = writing->problem;
	Text text = writing->texts[slot]; /* a copy, so that workers share no cache line */
	(void)worker;
	for (size_t i = 0; i < batch->count; i++)
		put_pair(&text, problem->cone, problem->field,
			 pairing_pair(problem->cone, problem->deaths, batch->bars[i].birth), batch->columns[i].at,
			 batch->columns[i].count);
	writing->texts[slot] = text;
}

static void write_pairs(void *context, const struct bar *bars, size_t count, size_t slot)
{
	const struct writing *writing = context;
	(void)bars;
	(void)count;
	output_take(&writing->texts[slot]);
}

void write_whole_bars(const struct reduction *reduction, const Bars *bars)
{
	const struct problem *problem = &reduction->problem;
	if (!problem->chains) {
		pairs_write(problem->cone, problem->deaths, bars, problem->threads);
		return;
	}
	struct writing writing = {problem, NEW(Text, slots_for(problem->threads))};
	build_in_batches(reduction, bars, (struct batch_user){put_pairs, write_pairs, &writing});
	for (size_t slot = 0; slot < slots_for(problem->threads); slot++)
		free(writing.texts[slot].at);
	free(writing.texts);
	report_count("bars", bars->count);
}
