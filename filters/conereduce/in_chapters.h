/* Reduces a cone chapter by chapter, and writes each bar once it has died. */
#ifndef CONEREDUCE_IN_CHAPTERS_H
#define CONEREDUCE_IN_CHAPTERS_H

#include "filters/conereduce/reduction.h"
#include "formats/streams/stream.h"

/* `settings` has the method, and its problem the field, the threads and whether chains are wanted.
 * Writes the whole stream, and returns the exit status. */
int reduce_chapters(struct stream *in, const struct header *header, struct selection *wanted,
		    struct reduction settings);

#endif
