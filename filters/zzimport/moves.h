/* Turns frames of simplices, given in order of time, into steps. A frame's cells stay until the next frame, or with
 * a window for that long, and then those leave that no later frame has listed. Only live cells are held. */
#ifndef ZZIMPORT_MOVES_H
#define ZZIMPORT_MOVES_H

#include "filters/zzimport/imports.h"
#include "filters/zzimport/simplex_table.h"
#include "formats/streams/zigzag.h"

/* A frame whose cells have not left yet. */
struct held_frame {
	Indices cells;	      /* faces first */
	size_t owned;	      /* how many of them no later frame has listed */
	struct kept_time end; /* of its window */
};

/* A zeroed one is ready to take vertices into its table. */
struct moves {
	struct simplex_table table;
	struct import_options options;
	struct zigzag_writer writer;
	ARRAY(struct held_frame) frames; /* a ring, in which frame k has place k modulo the count */
	uint64_t oldest, next;		 /* the frames that are held; they are numbered from 1 */
	bool leaving;			 /* the oldest frame leaves in this move */
	struct kept_time now;		 /* the time of the latest frame, which may yet get more simplices */
	Text announced;	  /* the time that the output has reached, if it was written ahead of its steps */
	Words last_frame; /* for each simplex the last frame that listed it, or 0 if it is not alive */
	Indices entering;
	size_t alive; /* cells, with those that are entering */
	struct arena scratch;
};

/* Writes the header. */
void moves_start(struct moves *moves, const struct import_options *options);

/* Opens the frame at this time, unless it is open, and writes all earlier moves. The time is not in the past.
 * Under --stream it forgets the names of the vertices that leave. */
void moves_advance(struct moves *moves, const struct decimal *time);

/* Adds a simplex and its faces to the open frame. */
void moves_add(struct moves *moves, const struct simplex *simplex);

/* Writes the remaining moves, frees everything, and returns the exit status. */
int moves_finish(struct moves *moves);

#endif
