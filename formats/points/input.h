/* What the readers of all formats of points share: the options, the frame being filled, and its user. */
#ifndef POINTS_INPUT_H
#define POINTS_INPUT_H

#include "common/text/byte_reader.h"
#include "common/time/late_rows.h"
#include "formats/content/format.h"
#include "formats/points/frame.h"
#include "formats/points/options.h"

struct point_user {
	/* A file begins, whose frames are counted or are bound to come in order if `ordered`. Returns whether those
	 * that a piece does not need may be left out. */
	bool (*start_file)(void *context, bool ordered);
	void (*expect)(void *context, const struct decimal *time); /* a counted frame is known to come; may be NULL */
	void (*take)(void *context, struct point_frame *frame);	   /* it may swap the coordinates away */
	void *context;
};

/* Set the first two members of a zeroed one. */
struct input {
	struct point_options *options;
	struct point_user user;

	struct late_rows late;
	struct operands later; /* the files after this one */
	size_t files;
	bool by_stems; /* the files' names differ even without their folders and suffixes */
	enum format format;
	int descriptor;
	bool timed, may_skip;
	bool named, boxed; /* this file gives its points ids; it is a table with a column for the box */
	bool one_cloud;	   /* the input is one table or array of rows, which might be frames after all */
	struct point_frame frame;
	struct frame_kind kind; /* of the first frame */
	uint64_t counted;	/* the time of the next frame that has none of its own */
	struct names only;
	bool *met; /* for each of those names */
	size_t absent;
	bool noted_absence, noted_tracks, scored;
	bool reads_on;		   /* past the piece, since the rows seem to be out of order */
	struct kept_time row_time; /* of the last row of a table, or frame of a GRO file */
	Text box, number;
};

void input_start(struct input *input);

/* Tells of the options that have had no effect. */
void input_finish(struct input *input);
void input_free(struct input *input);

/* Says whether this file has times of its own, and whether they come in order. All files must agree in the first. */
void input_start_file(struct input *input, bool timed, bool ordered);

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

/* The same before a frame that is known to come, and has no time of its own. */
bool input_wants_frame(struct input *input);

/* Whether frames get their numbers as times, though they have their own. */
static inline bool input_renumbers(const struct input *input)
{
	return input->options->wanted.renumber && !input->options->sort && !input->options->table.late.text;
}

/* Whether --only is absent, or lists this name. */
bool input_keeps(struct input *input, struct span name);
bool input_keeps_row(struct input *input, size_t row);

/* Counts an absent point, and gives a note for the first. */
void input_note_absent(struct input *input, struct place place);

/* For a file that is no table: refuses the options that need one, or else an array if it is none either. */
void input_refuse_table_options(const struct input *input);

#endif
