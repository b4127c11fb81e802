/* One file of apex streams, bar by bar: zigzag-apex(5). */
#ifndef STREAMS_APEX_INPUT_H
#define STREAMS_APEX_INPUT_H

#include "common/time/step_index.h"
#include "formats/streams/apex_bar.h"
#include "formats/streams/chapter_records.h"

struct apex_input {
	struct stream *stream; /* at the `b` record of `bar`, or NULL when it is used up */
	struct timed_bar bar;
	/* For a stream in chapters. */
	struct bar_sequence sequence;
	struct step_index timed_steps; /* of this chapter */
	ARRAY(struct decimal) times;
	struct arena texts;
	Moments moments; /* of the bar that is being read */
	Words ranges;	 /* the long steps of its records */
};

/* Reads on to the next `b` record, and sets `bar`. False at the end of this stream. `clock` is that of a whole stream.
 */
bool apex_input_advance(struct apex_input *input, const struct clock *clock, struct selection *selection);

/* Reads that bar's records, or passes over them if `bar` is NULL. */
void apex_input_read(struct apex_input *input, const struct clock *clock, struct apex_bar *bar);
void apex_input_free(struct apex_input *input);

#endif
