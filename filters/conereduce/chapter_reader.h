/* Reads a cone in chapters, and proposes its cuts. */
#ifndef CONEREDUCE_CHAPTER_READER_H
#define CONEREDUCE_CHAPTER_READER_H

#include "filters/conereduce/chapter.h"
#include "formats/streams/cone_steps.h"

enum {
	OPENINGS_A_CHAPTER = 8,	 /* each chapter reduces the live complex again, so it is this many times as long */
	LARGE_CHAPTER = 3 << 20, /* steps; from here on memory counts for more than time, and once as long is enough */
	MOST_STEPS = 1 << 28	 /* at which a chapter is cut, whatever that costs */
};

struct chapter_reader {
	struct step_reader steps;
	struct running_time time;
	struct decimal next_cut; /* under --every */
	struct arena texts;
	struct decimal until; /* once the history has ended, the last time of its data, if the stream tells it */
	Step ripe; /* under --stream, the length at which the chapter was first long enough in this time, or 0 */
	size_t most_alive;	/* the most live cells that it has seen in the chapter */
	Step first_length;	/* of the first chapter that it proposed; 0 until then */
	bool more;		/* the data go on after the piece */
	bool opening;		/* no time after the start of the piece has come */
	bool behind;		/* the current record has been taken */
	struct chapter chapter; /* without plugs */
	Indices numbers;	/* scratch space */
	size_t plug_terms;	/* at the last cut that was made */
};

/* Reads the steps of the chapter, whose carried cells are in place, and sets its ending. Closes the stream at its end.
 * A failure of the input is held (report.h), and ends the chapter at the last step that was right. */
void chapter_read(struct chapter_reader *reader);

/* Makes the chapter that has been read the current one, with a plug for each bar that the one before left alive.
 * With `live` NULL there is no cut, and its steps are appended to the current one. Unless it is the last, the reader
 * gets the carried cells of the next. */
void chapter_turn(struct chapter_reader *reader, struct chapter *current, const struct live_bars *live);
void chapter_reader_free(struct chapter_reader *reader);

#endif
