/* The stages that lead from the files, through any unpacking or decoding, to the front end. */
#ifndef ZIGZAG_SOURCES_H
#define ZIGZAG_SOURCES_H

#include "filters/zigzag/front.h"
#include "filters/zigzag/plan.h"

/* The files as the front end gets them. */
struct sources {
	const struct front *front;
	WordList files, values; /* there is no file if the one input is converted as it is read */
	bool is_table;		/* the one file is the table that zzpoints made of them */
};

/* If the inputs are to be read again, or must be files, this adds the jobs that convert them. */
struct sources sources_prepare(struct plan *plan, const struct front *front, bool read_again);

/* Adds a job that runs zzpoints. Its table, in a scratch file, takes the place of the files. */
void sources_keep_table(struct plan *plan, struct sources *sources);

/* Adds a job that ends in the front end, to which more options may be added. For a zigzag that is zz2cone. */
void add_front(struct plan *plan, const struct sources *sources);

/* Adds the options with which a stage places cycles over the data, which must be files. */
void add_scene(struct plan *plan, const struct sources *sources);
void sources_free(struct sources *sources);

#endif
