/* The zigzag or cone file, step by step, read straight from its definition in the manual. */
#ifndef ZZCHECK_REPLAY_H
#define ZZCHECK_REPLAY_H

#include "filters/zzcheck/complex.h"
#include "formats/streams/stream.h"

struct replay {
	struct stream *stream;
	struct live_complex complex; /* the larger of the two at this step: a cell that it deletes is still there */
	LongStep step;
	Cell cell;
	bool inserts, timed;
	struct decimal time; /* of this step */

	struct decimal coming_time;
	Text time_text, coming_text;
	Text labels[DIM_LIMIT + 2]; /* of a simplex's faces, and then its own */
	Spans vertices;
	Chain boundary;
	/* For a cone. */
	struct clock clock;
	ARRAY(struct departure {
		Step out;
		Cell cell;
	}) departures;		   /* a heap */
	struct hash_table by_name; /* its hash is one-to-one */
	Indices names;		   /* of each cell */
};

/* Takes over the stream. */
void replay_open(struct replay *replay, struct stream *stream, Field field);

/* Takes the next step. False after the last, when the complex is the last one. */
bool replay_next(struct replay *replay);
void replay_close(struct replay *replay);

#endif
