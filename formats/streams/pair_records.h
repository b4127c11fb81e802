/* The `p` records of a reduced stream: zigzag-reduced(5). */
#ifndef STREAMS_PAIR_RECORDS_H
#define STREAMS_PAIR_RECORDS_H

#include "formats/streams/cone_records.h"

struct pair_reader {
	struct stream *stream; /* past its cells */
	const struct cone *cone;
	BarEnds ends;
	bool started;
};

/* Moves to the next pair that is a bar. After the last one it returns false and frees its memory. */
bool pairs_next(struct pair_reader *reader, struct pair *pair, struct bar *bar);

/* Appends the terms of the current pair to a chain over columns. */
void pairs_take_terms(struct pair_reader *reader, Chain *chain);

/* Reads all the pairs that are left, and sorts their bars by birth. */
Bars pairs_read_bars(struct stream *stream, const struct lives *lives);

/* As pair_bar, but fails at the place unless the low comes before the column, one dimension down. */
struct bar pair_checked_bar(const struct cone *cone, struct pair pair, struct place place);

/* A column's name for a message, such as 7 or ^7. */
struct shown end_name(struct bar_end end);
#define COLUMN_NAME(cone, column) (end_name(column_end(cone, column)).text)

void put_pair(Text *text, const struct cone *cone, Field field, struct pair pair, const struct term *terms,
	      size_t count);

/* Writes these bars' pairs, without chains. */
void pairs_write(const struct cone *cone, const Step *deaths, const Bars *bars, unsigned threads);

#endif
