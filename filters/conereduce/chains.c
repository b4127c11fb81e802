#include "filters/conereduce/chains.h"

#include "common/text/ordered_output.h"
#include "filters/conereduce/expansion.h"
#include "formats/streams/pair_records.h"

struct writing {
	const struct reduction *reduction;
	const Bars *bars;
	size_t task_size;
	struct chain_scratch *scratches[THREAD_LIMIT];
};

static void put_pairs(void *context, size_t task, unsigned worker, Text *text)
{
	struct writing *writing = context;
	const struct reduction *reduction = writing->reduction;
	const struct problem *problem = &reduction->problem;
	const size_t first = task * writing->task_size, count = MIN(writing->task_size, writing->bars->count - first);
	const struct bar *bars = writing->bars->at + first;
	if (!writing->scratches[worker])
		writing->scratches[worker] = NEW(struct chain_scratch, 1);
	build_chains(writing->scratches[worker], reduction, bars, count);
	for (size_t i = 0; i < count; i++) {
		const Chain *chain = &writing->scratches[worker]->chains[i];
		put_pair(text, problem->cone, problem->field,
			 pairing_pair(problem->cone, problem->deaths, bars[i].birth), chain->at, chain->count);
	}
	report_progress("chains written", first, writing->bars->count);
}

void write_chains(struct reduction *reduction, const Bars *bars)
{
	const struct problem *problem = &reduction->problem;
	const bool few = bars->count < (size_t)4 * CHAINS_A_TASK * problem->threads;
	struct writing writing = {.reduction = reduction, .bars = bars};
	reduction_prepare_chains(reduction, bars);
	writing.task_size = few ? EXPANSIONS_A_PASS : CHAINS_A_TASK;
	parallel_write(problem->threads, (bars->count + writing.task_size - 1) / writing.task_size, put_pairs,
		       &writing);
	for (unsigned worker = 0; worker < problem->threads; worker++)
		chain_scratch_free(writing.scratches[worker]);
	report_count("bars", bars->count);
}
