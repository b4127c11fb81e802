/* The `c` and `p` records of a reduced stream in chapters: zigzag-reduced(5). */
#ifndef CONEREDUCE_CHAPTER_OUTPUT_H
#define CONEREDUCE_CHAPTER_OUTPUT_H

#include "filters/conereduce/bar_path.h"
#include "filters/conereduce/history.h"
#include "filters/conereduce/reduction.h"
#include "formats/streams/chapter_writer.h"

/* Before the last chapter is written: makes the final choice of --top, and keeps those of the chapter's chosen bars
 * that win. They are then written at once, and their cells declared only once. */
void settle_ranking(struct chapter_writer *writer, const struct chapter *chapter, Bars *bars);

/* Is shown each chain that is written, on any thread. What it puts into a text is gathered in the order of the bars. */
struct chain_watcher {
	void (*see)(const void *context, const struct bar *bar, const struct bar_path *path, const WholeChain *whole,
		    Text *text);
	const void *context;
	Text *gathered;
};

/* Writes a chapter's chosen bars, which it sorts, and ends the chapter. `end` is the last step of the history if that
 * is to be written now. It and the watcher may be NULL. The reduction has prepared the bars' chains, if it has any. */
void write_chapter_bars(struct chapter_writer *writer, const struct reduction *reduction, const struct history *history,
			Bars *bars, const struct moment *end, const struct chain_watcher *watcher);

/* Writes bars that are in order, without chains. */
void write_pairs(struct chapter_writer *writer, const struct chapter *chapter, const Bars *bars);

#endif
