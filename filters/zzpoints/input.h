/* What the readers of all formats share: the options, the frame being filled, and the stage that takes it. */
#ifndef ZZPOINTS_INPUT_H
#define ZZPOINTS_INPUT_H

#include "common/text/byte_reader.h"
#include "common/time/late_rows.h"
#include "filters/zzpoints/piece.h"
#include "formats/table/columns.h"

struct input_options {
	struct table_options table;
	const char *only;
	uint32_t wide;
	bool stream, sort, as_given;
	uint64_t first_frame;
	struct wanted_frames wanted;
	bool frames_stand_alone; /* no frame of the output depends on an earlier one of the input */
	bool series;		 /* a row is a sample */
	bool counts_samples;	 /* and its time is its number, whatever the table says */
};

struct input {
	struct input_options *options;
	struct stage *first; /* the sorter */
	struct stage *writer;
	struct late_rows late;
	struct operands later; /* the files after this one */
	int descriptor;
	bool timed;
	struct frame frame;
	struct frame_kind kind; /* of the first frame */
	uint64_t counted;	/* the time of the next frame that has none of its own */
	struct names only;
	bool *met; /* for each of those names */
	size_t absent;
	bool reads_on;		   /* past the piece, since the rows seem to be out of order */
	struct kept_time row_time; /* of the last row of a table */
	Text box, number;
};

void input_start(struct input *input);
void input_finish(struct input *input);

/* Says whether this file has times of its own; all files must agree. Counted frames need no sorting. */
void input_set_timed(struct input *input, bool timed);

/* For formats whose frames come in order: none is held back, unless --sort was given. */
void input_expect_order(const struct input *input);

/* Passes on the frame, and empties it. */
void input_pass(struct input *input);

/* Gives the frame the next number as its time. */
void input_count_frame(struct input *input);

/* The piece, if a reader may pass over the frames before its start; and otherwise one that has no start. */
const struct piece_span *input_piece(const struct input *input);

/* Counts frames that have no time of their own, and are passed over. */
void input_skip_frames(struct input *input, uint64_t count);

/* False once the piece has all its frames. */
static inline bool input_wants_more(const struct input *input)
{
	return !input->options->wanted.complete || input->reads_on;
}

/* Whether --only is absent, or lists this name. */
bool input_keeps(struct input *input, struct span name);

/* Counts an absent point, and gives a note for the first. */
void input_note_absent(struct input *input, struct place place);

/* Refuses the options that need a table. `format` is such as "an XYZ file". */
void input_refuse_table_options(const struct input *input, struct place place, const char *format);

#endif
