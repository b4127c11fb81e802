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
	bool ended;		/* the chapter is the last */
	size_t plug_terms;	/* of some recent chapter, for the caller to set */
};

/* Reads the steps of the chapter, whose opening is in place. It takes a reader, so that it can run in the background.
 */
void chapter_read(void *context);
void chapter_reader_free(struct chapter_reader *reader);

#endif
