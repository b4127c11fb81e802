/* The zigzag or cone file that an apex stream came from, with its cells found by label. */
#ifndef STREAMS_REFERENCE_H
#define STREAMS_REFERENCE_H

#include "formats/streams/apex.h"

struct reference {
	struct cone cone;
	const char *file;
	bool simplicial, cut_short;
	struct hash_table table; /* from a label to its first cell */
	uint32_t *starts; /* for a first cell, where its label's cells start in `copies`; the next entry ends them */
	Cell *copies;
};

/* Reads the file. It is read before the apex stream, while the stages that make that one still work.
 * If it is in chapters and faulty, the failure is held (report.h), and the reference has the steps before it. */
void reference_read(struct reference *reference, const char *path, unsigned threads);

/* Makes the labels ready to be found. It changes nothing in the cone. */
void reference_index(struct reference *reference);

/* Fails unless the apex stream has the reference's steps and times, and a field that suits its cells. */
void reference_match(const struct reference *reference, const struct apex_reader *reader);

/* For a stream in chapters, which is matched bar by bar and at its end. The bar gets the reference's steps. */
void reference_place_bar(const struct reference *reference, struct apex_bar *bar);
void reference_match_end(const struct reference *reference, const struct apex_reader *reader);
void reference_free(struct reference *reference);

/* The last cell with this label that is inserted at or before the step, or NONE. */
Cell reference_find(const struct reference *reference, struct span label, Step step);

#endif
