/* The zigzag stream: zigzag(5). */
#ifndef STREAMS_ZIGZAG_H
#define STREAMS_ZIGZAG_H

#include "common/topology/cone.h"
#include "formats/streams/stream.h"

/* Reads all the records into a zeroed cone, with labels, and checks every step. */
void zigzag_read(struct stream *stream, struct cone *cone, unsigned threads);

/* Writes steps over vertices whose names are within NAME_LIMIT. A time is written only if a step follows it. */
struct zigzag_writer {
	const struct strings *names;
	Text time; /* the pending `t` record */
	size_t steps;
};

struct zigzag_writer zigzag_start(const struct strings *names, int max_dim);
void zigzag_set_time(struct zigzag_writer *writer, const struct decimal *time);

/* `tag` is 'i' or 'd'. */
void zigzag_write_step(struct zigzag_writer *writer, char tag, const Vertex *vertices, size_t count);
int zigzag_finish(struct zigzag_writer *writer);

#endif
