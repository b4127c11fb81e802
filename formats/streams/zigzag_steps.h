/* Reads the records of a zigzag, checks each step, and numbers the live cells as a cone in chapters does.
 *
 * Steps are looked up in batches, so that the cache misses of a large complex overlap, and a second thread looks up one
 * batch while the next is read. */
#ifndef STREAMS_ZIGZAG_STEPS_H
#define STREAMS_ZIGZAG_STEPS_H

#include "common/topology/step_words.h"
#include "formats/streams/stream.h"

/* Steps that have passed their checks, and the times among them. */
struct step_batch {
	LongStep before; /* the steps of earlier batches */
	size_t count;
	Words steps;	 /* as in step_words.h */
	Indices numbers; /* for each step its cell's, and for an insertion its faces' */
	ARRAY(struct batch_time {
		size_t after; /* this many of the batch's steps */
		struct decimal time;
	}) times;
	const struct name_pool *long_names;
};

struct step_user {
	void (*use)(void *context, const struct step_batch *batch); /* on the caller's thread, in order */
	void *context;
	/* NULL in chapters, where steps have no limit, and are used and flushed before any wait for input. Otherwise
	 * the user's own cell for each number, so that a refusal can name the oldest coface. */
	const Indices *cells;
	struct piece_span piece; /* nothing after it is read */
};

struct zigzag_end {
	LongStep steps;
	struct decimal until; /* if it has a text, the last time, which is later than the last step's */
	bool stopped;	      /* at a time or a step after the piece */
};

/* Reads the records. Before any failure, the steps before the faulty line are used. */
struct zigzag_end zigzag_read_steps(struct stream *stream, struct step_user user, unsigned threads);

#endif
