/* Reads a cone in chapters, and chooses the cuts from its header and its records alone. */
#ifndef CONEREDUCE_CHAPTER_READER_H
#define CONEREDUCE_CHAPTER_READER_H

#include "filters/conereduce/chapter.h"
#include "formats/streams/cone_steps.h"

struct chapter_reader {
	struct step_reader steps;
	struct running_time time;
	struct decimal next_cut; /* under --every */
	struct arena texts;
	bool behind;		/* the current record has been taken */
	struct chapter chapter; /* without plugs */
	Indices numbers;	/* scratch space */
	size_t plug_terms;	/* of some recent chapter, for the caller to set */
};

/* Reads the steps of the chapter, whose carried cells are in place, and sets its ending. */
void chapter_read(struct chapter_reader *reader);

/* Makes the chapter that has been read the current one, with a plug for each bar that the one before left alive.
 * Unless it is the last, the reader gets the carried cells of the next. */
void chapter_turn(struct chapter_reader *reader, struct chapter *current, const struct live_bars *live);
void chapter_reader_free(struct chapter_reader *reader);

#endif
