/* Reduces a cone chapter by chapter. A version 1 stream is a single chapter. */
#ifndef CONEREDUCE_ENGINE_H
#define CONEREDUCE_ENGINE_H

#include "filters/conereduce/reduction.h"
#include "formats/streams/stream.h"

struct request {
	struct selection *wanted;
	enum method method;
	unsigned threads;
	bool chains;
	Text options; /* of a piece: those that the join needs to know */
};

/* Reads and closes the input, and writes the stream with this header, all but its `#end`. */
void reduce_stream(struct stream *in, const struct header *header, const struct request *request);

#endif
