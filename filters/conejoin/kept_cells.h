/* The cells of the chosen joined bars' chains, with their faces, as the `c` records that are to be written. */
#ifndef CONEJOIN_KEPT_CELLS_H
#define CONEJOIN_KEPT_CELLS_H

#include "common/text/text.h"

/* A zeroed list is empty. A cell's record and faces start where those of the cell before end. */
struct kept_cells {
	ARRAY(struct kept_cell {
		LongStep name;
		size_t end;
		uint32_t last_face;
	}) cells;
	Text records;
	Indices faces;
};

static inline void kept_cells_free(struct kept_cells *kept)
{
	free(kept->cells.at);
	free(kept->records.at);
	free(kept->faces.at);
}

#endif
