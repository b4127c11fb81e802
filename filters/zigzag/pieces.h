/* A history in pieces: the rules of its Makefile, and the jobs that run make. */
#ifndef ZIGZAG_PIECES_H
#define ZIGZAG_PIECES_H

#include "filters/zigzag/sources.h"

/* Makes the paths of the inputs absolute, and adds the jobs that copy pipes into the folder. Call it once. */
void pieces_fix_inputs(struct plan *plan, struct front *front, const char *work);

/* What is in the folder when make has run. */
struct joined {
	struct word reduced, reference;
	struct sources sources; /* for the caller to free */
};

/* `filters` is their folder. */
struct joined add_pieces(struct plan *plan, const struct front *front, const char *folder, const char *filters,
			 bool tells);

#endif
