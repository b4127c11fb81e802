/* The files of a join, in order of time, and what they all agree on. Each is opened again for every pass. */
#ifndef CONEJOIN_PIECES_H
#define CONEJOIN_PIECES_H

#include "common/base/temporary.h"
#include "formats/streams/stream.h"

/* A chapter of a piece that a later pass may need. If its bars come longest first, each has a mark of its own. */
typedef ARRAY(struct marked_chapter {
	struct line_mark start;
	LongStep first_death, last_death; /* of its finished bars that may be chosen, in the joined history */
}) MarkedChapters;

struct piece_file {
	const char *path;
	struct temporary copy; /* of a pipe */
	struct place head;
	struct piece_span span;

	/* These are set by the first pass. */
	LongStep opening; /* its count of steps */
	LongStep before;  /* the last step of the joined history before its own */
	MarkedChapters with_finished, with_end_bars;
	uint64_t names_at, log_at; /* in the journal */
};

struct pieces {
	ARRAY(struct piece_file) files;
	struct header header;	    /* of the first */
	struct selection selection; /* that they began */
	bool chains;
	bool untimed; /* the joined history has no times */
};

/* Otherwise the finished bars come by death. */
static inline bool bars_come_longest_first(const struct pieces *pieces)
{
	return pieces->chains && pieces->selection.top;
}

/* Refuses pieces that leave a gap, overlap, or were made with different options. */
void pieces_open(struct pieces *pieces, struct operands paths);
void pieces_free(struct pieces *pieces);

/* Opens a piece at the record after its options. */
struct stream *piece_reopen(const struct piece_file *file);

/* The moment in the joined history of a step that the piece has after its opening, or of any step of the first. */
struct moment joined_moment(const struct pieces *pieces, const struct piece_file *file, struct moment own);

/* Whether a bar of a piece is one of the joined history just as it is. If so, it gets the moments that it has there. */
bool take_if_finished(const struct pieces *pieces, const struct piece_file *file, struct timed_bar *bar);

#endif
