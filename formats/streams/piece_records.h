/* What the writer and the reader of a piece share: jumps, the length of lists, and the sum of bytes. See
 * zigzag-piece(5). */
#ifndef STREAMS_PIECE_RECORDS_H
#define STREAMS_PIECE_RECORDS_H

#include "formats/streams/cell_store.h"

enum { ITEMS_A_RECORD = 1024 }; /* a longer list goes on in the next */

/* Puts a `j` record before the lines of the text from `start` on, if they are worth it. The record that is put next
 * must open with this tag and step. */
void insert_jump(Text *text, size_t start, char tag, LongStep step);

/* At a `j` record: makes the record that it leads to the next one, unless that opens with a step below `least`, or is
 * not where it should be. */
void take_jump(struct stream *in, LongStep least);

uint64_t byte_sum(struct span bytes);

#endif
