#include "filters/zzplot/page_bars.h"

#include "common/base/sort.h"

enum { MOST_BARS = 10000, MOST_NUMBERS = 4000000 /* about as many as the page's data will hold */ };

struct gatherer {
	struct page_bars *page;
	const struct plot *plot;
	const struct scene *scene;
	Words before, now; /* the cells of two cycles, rising */
	Text key;
};

/* Of those that never die, the oldest is the longest. */
static int by_falling_length(const void *context, uint32_t a, uint32_t b)
{
	const struct gatherer *gatherer = context;
	const struct result *left = gatherer->page->bars.at[a].rows, *right = gatherer->page->bars.at[b].rows;
	const struct decimal *times = gatherer->plot->results.timeline.times.at;
	if (left->death == NEVER || right->death == NEVER)
		return left->death == right->death ? ORDER(left->birth, right->birth)
						   : ORDER(right->death, left->death);
	return decimal_compare_gaps(&times[right->death], &times[right->birth], &times[left->death],
				    &times[left->birth]);
}

static void list_bars(struct gatherer *gatherer)
{
	const struct results *results = &gatherer->plot->results;
	struct page_bars *page = gatherer->page;
	for (size_t first = 0, end = 0; first < results->rows.count; first = end) {
		end = bar_end(results, first);
		APPEND(page->bars, (struct page_bar){results->rows.at + first, end - first});
	}
	uint32_t *order = sorted_order(page->bars.count, by_falling_length, gatherer);
	struct page_bar *sorted = NEW(struct page_bar, page->bars.count);
	for (size_t i = 0; i < page->bars.count; i++)
		sorted[i] = page->bars.at[order[i]];
	free(page->bars.at);
	page->bars.at = sorted;
	page->bars.capacity = page->bars.count;
	free(order);
}

static void list_cells(struct gatherer *gatherer, const struct result *row)
{
	struct page_bars *page = gatherer->page;
	gatherer->now.count = 0;
	for (struct cell_walk walk = scene_walk(gatherer->scene, row); cell_walk_next(&walk);) {
		gatherer->key.count = 0;
		for (size_t i = 0; i < walk.corners.count; i++) {
			const struct corner *corner = &walk.corners.at[i];
			const struct page_corner key = {
				names_add(&page->vertices, corner->vertex),
				gatherer->plot->results.space ? plot_time(gatherer->plot, &corner->time) : 0};
			if (key.vertex == page->first_moments.count) {
				PUSH(page->first_moments, narrow_index(page->moments.count, "moments"));
				scene_check(gatherer->scene, row, corner);
			}
			put_span(&gatherer->key, (struct span){(const char *)&key, sizeof key});
		}
		if (walk.corners.count)
			PUSH(gatherer->now, names_add(&page->cells, text_span(&gatherer->key)));
	}
	SORT(gatherer->now, word_key);
	UNIQUE(gatherer->now, word_key);
}

static void add_moment(struct gatherer *gatherer, const struct result *row)
{
	struct page_bars *page = gatherer->page;
	const Words *before = &gatherer->before, *now = &gatherer->now;
	list_cells(gatherer, row);
	for (size_t i = 0, k = 0; i < before->count || k < now->count;) {
		const uint64_t old = i < before->count ? before->at[i] : NONE,
			       fresh = k < now->count ? now->at[k] : NONE;
		if (old != fresh)
			PUSH(page->changes, (uint32_t)MIN(old, fresh));
		i += old <= fresh;
		k += fresh <= old;
	}
	APPEND(page->moments, (struct page_moment){row, page->changes.count});
	SWAP(Words, gatherer->before, gatherer->now);
}

/* Starts again, and returns how many of the bars fit. */
static size_t add_bars(struct gatherer *gatherer)
{
	struct page_bars *page = gatherer->page;
	names_free(&page->cells);
	names_free(&page->vertices);
	page->cells = page->vertices = (struct names){0};
	page->changes.count = page->moments.count = page->first_moments.count = 0;
	for (size_t i = 0; i < page->kept; i++) {
		const struct page_bar *bar = &page->bars.at[i];
		const size_t shown = MIN(bar->count, page->most_moments);
		gatherer->before.count = 0;
		for (size_t k = 0; k < shown; k++) {
			add_moment(gatherer, &bar->rows[spread_evenly(k, shown, bar->count)]);
			if ((i || k) && page->changes.count + 4 * page->moments.count + 4 * names_count(&page->cells) >
						MOST_NUMBERS)
				return i;
		}
	}
	return page->kept;
}

void page_bars_gather(struct page_bars *page, const struct plot *plot, const struct scene *scene)
{
	struct gatherer gatherer = {.page = page, .plot = plot, .scene = scene};
	size_t most_rows = 0;
	list_bars(&gatherer);
	page->kept = MIN(page->bars.count, (size_t)(plot->limit ? plot->limit : MOST_BARS));
	page->most_moments = SIZE_MAX;
	for (size_t i = 0; i < page->kept; i++)
		most_rows = MAX(most_rows, page->bars.at[i].count);
	for (size_t fitting = 0; (fitting = add_bars(&gatherer)) < page->kept;)
		if (most_rows > 1)
			page->most_moments = most_rows /= 2;
		else
			page->kept = fitting;
	free(gatherer.before.at);
	free(gatherer.now.at);
	free(gatherer.key.at);
}

void page_bars_free(struct page_bars *page)
{
	free(page->bars.at);
	free(page->changes.at);
	free(page->moments.at);
	free(page->first_moments.at);
	names_free(&page->cells);
	names_free(&page->vertices);
}
