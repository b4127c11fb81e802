/* The zigzag stream: zigzag(5). */
#ifndef STREAMS_ZIGZAG_H
#define STREAMS_ZIGZAG_H

#include "common/text/name_pool.h"
#include "common/topology/cone.h"
#include "formats/streams/piece_gate.h"
#include "formats/streams/stream.h"

/* Reads all the records into a zeroed cone, with labels, and checks every step. */
void zigzag_read(struct stream *stream, struct cone *cone, unsigned threads);

/* The names of the vertices, each within NAME_LIMIT: all at once, or else as they come and go. */
struct vertex_names {
	const struct strings *fixed;
	const struct name_pool *pool;
};

struct zigzag_writer {
	struct vertex_names names;
	struct piece_gate gate;
	bool has_pending;
	struct decimal pending, written; /* the time that waits for a step, and that of the last `t` record */
	Text pending_text, written_text;
	LongStep steps, insertions, limit;
};

/* In chapters, the output is from now on flushed whenever the program waits for input. Under --piece, the caller
 * may start with any complex that is no later than the piece's start. The writer must stay where it is. */
void zigzag_start(struct zigzag_writer *writer, struct vertex_names names, int max_dim, struct chapters chapters);

/* Whether the time has passed the end of a piece, so that no more steps are written. */
static inline bool zigzag_is_over(const struct zigzag_writer *writer)
{
	return writer->gate.side == AFTER_PIECE;
}

/* The time is written only if a step follows it, or if it is the last that is set and the complex is not empty. So a
 * front end hands over the last time of its data by setting it, at the latest just before zigzag_finish. */
void zigzag_set_time(struct zigzag_writer *writer, const struct decimal *time);

/* Says at once that no step to come is earlier, so that a chapter can close. The data must reach this time. */
void zigzag_announce_time(struct zigzag_writer *writer, const struct decimal *time);

/* `tag` is 'i' or 'd'. */
void zigzag_write_step(struct zigzag_writer *writer, char tag, const Vertex *vertices, size_t count);
int zigzag_finish(struct zigzag_writer *writer);

#endif
