#include "filters/conereduce/whole_output.h"

#include "common/text/output.h"
#include "filters/conereduce/expansion.h"
#include "formats/streams/pair_records.h"

struct writing {
	const struct problem *problem;
	Text *texts; /* one for each slot */
};

static void put_pairs(void *context, const struct batch *batch)
{
	const struct writing *writing = context;
	const struct problem *problem = writing->problem;
	Text text = writing->texts[batch->slot]; /* a copy, so that workers share no cache line */
	for (size_t i = 0; i < batch->count; i++)
		put_pair(&text, problem->cone, problem->field,
			 pairing_pair(problem->cone, problem->deaths, batch->bars[i].birth), batch->columns[i].at,
			 batch->columns[i].count);
	writing->texts[batch->slot] = text;
}

static bool write_pairs(void *context, const struct batch *batch)
{
	const struct writing *writing = context;
	output_take(&writing->texts[batch->slot]);
	return true;
}

void write_whole_bars(const struct reduction *reduction, const Bars *bars)
{
	const struct problem *problem = &reduction->problem;
	if (!problem->chains) {
		pairs_write(problem->cone, problem->deaths, bars, problem->threads);
		return;
	}
	struct writing writing = {problem, NEW(Text, slots_for(problem->threads))};
	expand_bars(reduction, bars, (struct batch_user){put_pairs, write_pairs, &writing});
	for (size_t slot = 0; slot < slots_for(problem->threads); slot++)
		free(writing.texts[slot].at);
	free(writing.texts);
	report_count("bars", bars->count);
}
