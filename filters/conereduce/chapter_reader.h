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
bool behind; /* the current record has been taken */
};

/* Appends the chapter's own steps to its opening ones, and indexes them. Returns whether the input has ended. */
bool chapter_read(struct chapter_reader *reader, struct chapter *chapter);
void chapter_reader_free(struct chapter_reader *reader);

#endif
