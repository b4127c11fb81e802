/* The `c` and `p` records of one bar in a reduced stream in chapters: zigzag-reduced(5). */
#ifndef CONEREDUCE_CHAPTER_OUTPUT_H
#define CONEREDUCE_CHAPTER_OUTPUT_H

#include "filters/conereduce/history.h"
#include "formats/streams/chapter_writer.h"

/* Writes the cells that the chapter has yet to give, and then the bar with these terms. */
void write_bar_with_chain(struct chapter_writer *writer, const struct timed_bar *bar, const WholeChain *terms,
			  Field field);

static inline void write_bar_alone(struct chapter_writer *writer, const struct timed_bar *bar)
{
	Text *text = writer_open_bar(writer);
	put_bar_head(text, bar);
	put_char(text, '\n');
	writer_close_bar(writer, bar);
}

#endif
