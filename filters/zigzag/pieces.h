/* A history in pieces: the rules of its Makefile, and the jobs that run make. */
#ifndef ZIGZAG_PIECES_H
#define ZIGZAG_PIECES_H

#include "filters/zigzag/sources.h"

/* Adds the jobs that claim the folder and copy pipes into it, and makes the inputs' paths absolute. Call it once. */
void pieces_start(struct plan *plan, struct front *front, const char *work);

/* What is in the folder when make has run. */
struct joined {
	struct word reduced, reference;
	struct sources sources; /* for the caller to free */
};

/* `filters` is their folder. */
struct joined add_pieces(struct plan *plan, const struct front *front, const char *folder, const char *filters,
			 bool tells);

#endif
