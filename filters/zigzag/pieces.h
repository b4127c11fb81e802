/* A history in pieces: the Makefile and the scripts of the work folder, and the jobs that write and run them.
 *
 * Each rule runs a script that holds its whole command, and what is known of the inputs. A script is written only if
 * it changes, so make redoes just what the change touches, and no user's text passes through make. */
#ifndef ZIGZAG_PIECES_H
#define ZIGZAG_PIECES_H

#include "filters/zigzag/sources.h"

/* Makes the paths of the inputs absolute, and adds the jobs that copy pipes into the folder. Call it once. */
void pieces_fix_inputs(struct plan *plan, struct front *front, const char *work);

/* Refuses a folder that holds other files than such a run's. */
void pieces_check_folder(const char *work);

/* What is in the folder when make has run. */
struct joined {
	struct word reduced, reference;
	struct sources sources; /* for the caller to free */
};

/* `filters` is their folder. */
struct joined add_pieces(struct plan *plan, const struct front *front, const char *work, const char *filters,
			 bool tells);

#endif
