/* The `t` and `c` records, which make up a cone stream and open a reduced one: zigzag-cone(5). */
#ifndef STREAMS_CONE_RECORDS_H
#define STREAMS_CONE_RECORDS_H

#include "formats/streams/boundary_terms.h"

struct cell_reading {
	bool labels;		   /* whether to keep them */
	Field field;		   /* if not 0, each boundary's boundary must vanish over it */
	const struct header *echo; /* if not NULL, write this header and pass the records on */
};

/* Reads into a zeroed cone, and indexes its steps. A cone in chapters is read whole. */
void cells_read(struct stream *stream, struct cone *cone, struct cell_reading reading);

/* All that a barcode needs of the cells, in less room than a cone. */
struct lives {
	struct clock clock;
	Indices outs;	 /* for each step the OUT of the cell it inserts, as in an indexed cone; or 0 */
	ARRAY(Dim) dims; /* and its dimension */
};

/* Reads into zeroed lives, and passes over the boundaries. */
void lives_read(struct stream *stream, struct lives *lives);

/* Reads a whole file that holds a cone stream. */
void cone_read_file(const char *path, struct cone *cone, struct cell_reading reading);

/* Writes a cone stream, all but its `#end`, from a cone with labels. */
void cone_write(const struct cone *cone, unsigned threads);

#endif
