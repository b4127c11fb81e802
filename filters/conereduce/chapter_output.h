/* The `c` and `p` records of a reduced stream in chapters: zigzag-reduced(5). */
#ifndef CONEREDUCE_CHAPTER_OUTPUT_H
#define CONEREDUCE_CHAPTER_OUTPUT_H

#include "filters/conereduce/history.h"
#include "filters/conereduce/reduction.h"
#include "formats/streams/chapter_writer.h"

/* Before the last chapter is written: makes the final choice of --top, and keeps those of the chapter's chosen bars
 * that win. They are then written at once, and their cells declared only once. */
void settle_ranking(struct chapter_writer *writer, const struct chapter *chapter, Bars *bars);

/* Writes a chapter's chosen bars, which it sorts, and ends the chapter. If that ends the history, `end` is its last
 * step. The reduction has prepared the bars' chains, if it has any. */
void write_chapter_bars(struct chapter_writer *writer, const struct reduction *reduction, const struct history *history,
			Bars *bars, struct moment end);

#endif
