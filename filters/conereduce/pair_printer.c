#include "filters/conereduce/pair_printer.h"

#include "filters/conereduce/chapter_output.h"

static void copy_clock(struct clock *copy, const struct clock *clock)
{
	for (size_t i = 0; i < clock->ticks.count; i++)
		clock_append(copy, clock->ticks.at[i].first, &clock->ticks.at[i].time);
	clock_close(copy, clock->steps);
}

/* A chapter with no cells, of which chapter_bar gives the same bars. */
static struct chapter copy_moments(const struct chapter *chapter)
{
	struct chapter copy = {.carried = chapter->carried, .opening = chapter->opening, .before = chapter->before};
	copy_clock(&copy.cone.clock, &chapter->cone.clock);
	copy_clock(&copy.earlier, &chapter->earlier);
	for (size_t i = 0; i < chapter->names.count; i++)
		PUSH(copy.names, chapter->names.at[i]);
	for (size_t i = 0; i < chapter->plugs.count; i++) {
		struct live_bar bar = chapter->plugs.at[i];
		bar.birth.time = decimal_keep(&copy.earlier.texts, bar.birth.time);
		APPEND(copy.plugs, bar);
	}
	return copy;
}

static void print_pairs(void *context)
{
	struct pair_printer *printer = context;
	sort_by_death(&printer->moments, &printer->bars);
	write_pairs(printer->writer, &printer->moments, &printer->bars);
	writer_end_chapter(printer->writer);
	chapter_free(&printer->moments);
	free(printer->bars.at);
}

void printer_start(struct pair_printer *printer, struct chapter_writer *writer, const struct chapter *chapter,
		   Bars *bars, unsigned threads)
{
	printer->writer = writer;
	printer->moments = copy_moments(chapter);
	printer->bars = *bars;
	*bars = (Bars){0};
	background_start(&printer->background, threads, print_pairs, printer);
}
