#include "filters/conereduce/bar_choice.h"

#include "common/base/sort.h"

/* The cells of the top dimension come back in their own order, which alone decides its bars. So those need no plug. */
static bool needs_plug(const struct bar_choice *choice, const struct bar *bar)
{
	const struct chapter *chapter = choice->chapter;
	return bar->death == NEVER && chapter->ending == ENDS_AT_CUT && bar->dim < chapter->cone.top &&
	       choice_has_dim(choice, bar->dim) && chapter_has_bar(chapter, bar);
}

/* A left bar that dies in this chapter, or a right bar. */
static bool touches_an_end(const struct bar_choice *choice, const struct bar *bar)
{
	const struct chapter *chapter = choice->chapter;
	return chapter->in_piece && choice_has_dim(choice, bar->dim) && chapter_has_bar(chapter, bar) &&
	       (bar->death == NEVER ? chapter->ending == ENDS_HISTORY : is_left_bar(chapter, bar));
}

/* If there are `rivals`, a bar that passes becomes one of them, with the payload. */
static ALWAYS_INLINE bool is_candidate(const struct bar_choice *choice, struct ranking *rivals, const struct bar *bar,
				       void *payload)
{
	const struct chapter *chapter = choice->chapter;
	const struct selection *wanted = choice->earlier->selection;
	if (!choice_has_dim(choice, bar->dim) || !chapter_has_bar(chapter, bar) ||
	    (bar->death == NEVER && chapter->ending != ENDS_HISTORY))
		return false;
	if (bar->birth > chapter->opening && bar->death != NEVER) { /* most are judged without their times */
		if (wanted->skip_zero_length && bar_has_zero_length(bar, &chapter->cone.clock))
			return false;
		if (choice->by_dim_alone)
			return true;
	}
	struct timed_bar whole;
	chapter_bar(&whole, chapter, bar);
	if (!selection_admits(wanted, &whole))
		return false;
	if (!wanted->top)
		return true;
	if (!ranking_wants(choice->earlier, &whole) || (rivals && !ranking_wants(rivals, &whole)))
		return false;
	if (rivals)
		ranking_add(rivals, &whole, payload);
	return true;
}

struct bar_choice choice_new(const struct chapter *chapter, const struct ranking *earlier, bool with_chains)
{
	struct selection rest = *earlier->selection;
	rest.dims = 0;
	rest.skip_zero_length = false;
	return (struct bar_choice){chapter, earlier, with_chains, selection_takes_all(&rest)};
}

bool choice_may_need(const struct bar_choice *choice, const struct bar *bar)
{
	return choice_may_need_beside(choice, NULL, bar);
}

bool choice_may_need_beside(const struct bar_choice *choice, struct ranking *rivals, const struct bar *bar)
{
	return needs_plug(choice, bar) || touches_an_end(choice, bar) ||
	       (choice->with_chains && is_candidate(choice, rivals, bar, NULL));
}

struct listed_bars {
	const struct chapter *chapter;
	const struct bar *at;
	const struct selection *selection;
};

static int by_whole_birth(const void *context, uint32_t a, uint32_t b)
{
	const struct listed_bars *bars = context;
	return ORDER(chapter_moment(bars->chapter, bars->at[a].birth).step,
		     chapter_moment(bars->chapter, bars->at[b].birth).step);
}

/* The sweep's key: closed births from youngest to oldest, and then open births from oldest to youngest. */
static int by_key(const void *context, uint32_t a, uint32_t b)
{
	const struct listed_bars *bars = context;
	struct timed_bar left, right;
	chapter_bar(&left, bars->chapter, &bars->at[a]);
	chapter_bar(&right, bars->chapter, &bars->at[b]);
	if (left.dim != right.dim || left.type != right.type)
		return left.dim != right.dim ? ORDER(left.dim, right.dim) : ORDER(left.type, right.type);
	return left.type == BAR_OC ? ORDER(left.birth.step, right.birth.step)
				   : ORDER(right.birth.step, left.birth.step);
}

static int by_rank(const void *context, uint32_t a, uint32_t b)
{
	const struct listed_bars *bars = context;
	struct timed_bar left, right;
	chapter_bar(&left, bars->chapter, &bars->at[a]);
	chapter_bar(&right, bars->chapter, &bars->at[b]);
	return left.dim != right.dim ? ORDER(left.dim, right.dim) : outranks(bars->selection, &left, &right) ? -1 : 1;
}

static void sort_bars(struct listed_bars listed, struct bar *bars, size_t count, Comparison *compare)
{
	if (!count)
		return;
	struct bar *unsorted = memcpy(NEW(struct bar, count), bars, count * sizeof *bars);
	listed.at = unsorted;
	uint32_t *order = sorted_order(count, compare, &listed);
	for (size_t i = 0; i < count; i++)
		bars[i] = unsorted[order[i]];
	free(order);
	free(unsorted);
}

static uint64_t by_death(const void *item)
{
	const struct bar *bar = item;
	return bar->death;
}

size_t sort_by_death(const struct chapter *chapter, Bars *bars)
{
	SORT(*bars, by_death);
	const size_t dead = RANK(*bars, by_death, NEVER);
	if (dead < bars->count)
		sort_bars((struct listed_bars){.chapter = chapter}, bars->at + dead, bars->count - dead,
			  by_whole_birth);
	return dead;
}

void sort_by_rank(const struct bar_choice *choice, Bars *bars)
{
	sort_bars((struct listed_bars){.chapter = choice->chapter, .selection = choice->earlier->selection}, bars->at,
		  bars->count, by_rank);
}

/* Replaces the bars by the ranked ones, whose payloads point into them. */
static void keep_winners(struct ranking *rivals, Bars *bars)
{
	RankedBars winners = ranking_finish(rivals, BY_BIRTH, NULL);
	Bars kept = {0};
	for (size_t i = 0; i < winners.count; i++)
		APPEND(kept, *(const struct bar *)winners.at[i].payload);
	ranked_free(&winners);
	free(bars->at);
	*bars = kept;
}

void choice_apply(const struct bar_choice *choice, Bars *bars, Bars *live, Bars *at_ends)
{
	const struct chapter *chapter = choice->chapter;
	const bool is_whole =
		!chapter->in_piece && !chapter->before && !chapter->written && chapter->ending == ENDS_HISTORY;
	struct selection wanted = *choice->earlier->selection;
	struct ranking rivals = {.selection = &wanted};
	size_t kept = 0;
	live->count = 0;
	if (is_whole && selection_takes_all(&wanted))
		return;
	if (!is_whole) /* a shard is one of the longest bars of all chapters, which are not yet known */
		wanted.shards = 0;
	for (struct bar *bar = bars->at; bar != bars->at + bars->count; bar++)
		if (needs_plug(choice, bar))
			APPEND(*live, *bar);
		else if (touches_an_end(choice, bar))
			APPEND(*at_ends, *bar);
		else if (is_candidate(choice, &rivals, bar, bar) && !wanted.top)
			bars->at[kept++] = *bar;
	bars->count = kept;
	if (wanted.top)
		keep_winners(&rivals, bars);
	sort_bars((struct listed_bars){.chapter = chapter}, live->at, live->count, by_key);
}
