#include "filters/conereduce/chains.h"

#include "common/base/threads.h"
#include "formats/streams/pair_records.h"

enum { CHAINS_A_TASK = 256 };

/* One thread's scratch space. */
struct workshop {
	struct recipe recipes[CHAINS_A_TASK];
	Chain chains[CHAINS_A_TASK];
	struct carry scratch;
	size_t scratch_size;
};

struct writing {
	const struct reduction *reduction;
	const Bars *bars;
	size_t task_size;
	struct workshop *workshops[THREAD_LIMIT];
};

/* Expands, a pass at a time, the recipes from `first` on that use its book, and marks them done. */
static void expand_book(struct workshop *shop, Field field, size_t first, size_t count)
{
	const struct book *book = shop->recipes[first].book;
	struct order orders[ORDERS_A_PASS];
	size_t pending = 0;
	if (book->nodes.count >= shop->scratch_size) {
		carry_free(&shop->scratch);
		shop->scratch_size = book->nodes.count + 1;
		shop->scratch = carry_new(field, shop->scratch_size, true);
	}
	for (size_t i = first; i < count; i++) {
		struct recipe *recipe = &shop->recipes[i];
		if (recipe->book == book && recipe->node != NONE) {
			orders[pending++] = (struct order){recipe->node, recipe->floor, &shop->chains[i]};
			recipe->node = NONE;
		}
		if (pending == ORDERS_A_PASS || (pending && i + 1 == count)) {
			book_expand(book, &shop->scratch, orders, pending);
			pending = 0;
		}
	}
}

static void finish_chain(const struct recipe *recipe, Field field, Chain *chain)
{
	for (size_t i = 0; i < chain->count; i++)
		chain->at[i] = (struct term){chain->at[i].index | recipe->coned,
					     field_multiply(field, chain->at[i].coef, recipe->factor)};
	for (size_t i = 0; i < recipe->cycle_size; i++)
		PUSH(*chain, (struct term){cone_column(recipe->cycle[i].index), recipe->cycle[i].coef});
}

static void build_chains(struct workshop *shop, const struct reduction *reduction, const struct bar *bars, size_t count)
{
	const Field field = reduction->problem.field;
	for (size_t i = 0; i < count; i++) {
		shop->recipes[i] = reduction_recipe(reduction, &bars[i]);
		shop->chains[i].count = 0;
	}
	for (size_t i = 0; i < count; i++) {
		if (shop->recipes[i].node != NONE)
			expand_book(shop, field, i, count);
		finish_chain(&shop->recipes[i], field, &shop->chains[i]);
	}
}

static void put_pairs(void *context, size_t task, unsigned worker, Text *text)
{
	struct writing *writing = context;
	const struct reduction *reduction = writing->reduction;
	const struct problem *problem = &reduction->problem;
	const size_t first = task * writing->task_size, count = MIN(writing->task_size, writing->bars->count - first);
	const struct bar *bars = writing->bars->at + first;
	if (!writing->workshops[worker])
		writing->workshops[worker] = NEW(struct workshop, 1);
	build_chains(writing->workshops[worker], reduction, bars, count);
	for (size_t i = 0; i < count; i++) {
		const Chain *chain = &writing->workshops[worker]->chains[i];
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
	writing.task_size = few ? ORDERS_A_PASS : CHAINS_A_TASK;
	parallel_write(problem->threads, (bars->count + writing.task_size - 1) / writing.task_size, put_pairs,
		       &writing);
	for (unsigned worker = 0; worker < problem->threads; worker++) {
		struct workshop *shop = writing.workshops[worker];
		for (size_t i = 0; shop && i < CHAINS_A_TASK; i++)
			free(shop->chains[i].at);
		if (shop)
			carry_free(&shop->scratch);
		free(shop);
	}
	report_count("bars", bars->count);
}
