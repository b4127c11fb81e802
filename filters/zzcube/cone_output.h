/* Steps on cells with explicit boundaries, written as a cone stream: at once if it is in chapters, and otherwise at
 * the end. */
#ifndef ZZCUBE_CONE_OUTPUT_H
#define ZZCUBE_CONE_OUTPUT_H

#include "common/command/chapters.h"
#include "common/topology/cone.h"
#include "formats/streams/piece_gate.h"

struct cone_output {
	bool stream;
	struct piece_gate gate;
	size_t alive;
	LongStep steps;
	Text time;	      /* the last that was set */
	bool idle;	      /* no step has that time */
	struct decimal until; /* if it has a text, the time of the last frame, which no step has */
	Text until_text;
	struct cone cone; /* all the cells, if not in chapters */
	Indices unused;	  /* in chapters: the numbers of deleted cells, which new cells take again */
	Dim dim;	  /* of the cell being inserted */
	size_t faces;	  /* and its faces so far */
	Cell cell;
};

void cone_output_start(struct cone_output *out, int max_dim, struct chapters chapters);

/* The time of the steps from now on. In chapters it is written at once, so that a chapter can close. */
void cone_output_set_time(struct cone_output *out, const struct decimal *time);

/* Says that the data reach the time that was set last. A time that is only set may never come. */
void cone_output_end_frame(struct cone_output *out);

/* An insertion takes three kinds of call. The first returns a text, to which the caller appends the label before it
 * adds any face. The last returns the name by which the cell is a face and is deleted. */
Text *cone_output_begin_cell(struct cone_output *out, Dim dim);
void cone_output_add_face(struct cone_output *out, Cell face, bool negative);
Cell cone_output_end_cell(struct cone_output *out);

void cone_output_delete(struct cone_output *out, Cell cell);

/* Ends the stream, frees `out`, and returns the exit status of success. */
int cone_output_finish(struct cone_output *out, unsigned threads);

#endif
