/* The `t` and `c` records, which make up a cone stream and open a reduced one: zigzag-cone(5). */
#ifndef STREAMS_CONE_RECORDS_H
#define STREAMS_CONE_RECORDS_H

#include "common/topology/cone.h"
#include "formats/streams/stream.h"

struct cell_reading {
	bool labels;		   /* whether to keep them */
	Field field;		   /* if not 0, each boundary's boundary must vanish over it */
	const struct header *echo; /* if not NULL, write this header and pass the records on */
};

/* Reads into a zeroed cone, and indexes its steps. */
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

/* A term's coefficient as an integer. */
struct integer {
	bool negative;
	uint32_t size;
};

/* Takes the term `7`, `-7` or `COEF:7`. If `coned` is not NULL, the name may also be `^7`. */
static ALWAYS_INLINE bool take_term(struct span *rest, struct integer *coef, bool *coned, Step *name)
{
	coef->negative = rest->length && *rest->at == '-';
	coef->size = 1;
	span_skip(rest, coef->negative);
	bool caret = coned && span_accept(rest, '^');
	if (!take_digits(rest, name))
		return false;
	if (!caret && span_accept(rest, ':')) {
		coef->size = *name;
		caret = coned && span_accept(rest, '^');
		if (!take_digits(rest, name))
			return false;
	}
	if (coned)
		*coned = caret;
	return take_field_end(rest);
}

enum { TERM_ROOM = 2 * NUMBER_ROOM + 2 };

/* Emits the space and the coefficient that stand before a term's name. */
static inline char *emit_coefficient(char *cursor, struct integer coef)
{
	cursor[0] = ' ';
	cursor[1] = '-';
	cursor += 1 + coef.negative;
	if (coef.size != 1) {
		cursor = emit_number(cursor, coef.size);
		*cursor++ = ':';
	}
	return cursor;
}

#endif
