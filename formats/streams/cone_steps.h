/* The `i` and `d` records of a cone stream in chapters: zigzag-cone(5). */
#ifndef STREAMS_CONE_STEPS_H
#define STREAMS_CONE_STEPS_H

#include "formats/streams/boundary_terms.h"
#include "formats/streams/time_records.h"

/* An insertion as far as the space before its label. */
static inline char *emit_insertion(char *cursor, uint32_t number, Dim dim)
{
	cursor = emit_number(emit_span(cursor, span_of("i ")), number);
	*cursor++ = ' ';
	cursor = emit_dim(cursor, dim);
	*cursor++ = ' ';
	return cursor;
}

static inline char *emit_face(char *cursor, uint32_t number, bool negative)
{
	return emit_number(emit_coefficient(cursor, (struct integer){negative, 1}), number);
}

static inline char *emit_deletion(char *cursor, uint32_t number)
{
	return emit_number(emit_span(cursor, span_of("d ")), number);
}

/* Appends steps to a cone. Its first three members are set, and the others zeroed. */
struct step_reader {
	struct stream *stream;
	bool labels; /* whether to keep them */
	Field field; /* if not 0, each boundary's boundary must vanish over it */

	ARRAY(struct numbered_cell {
		uint64_t fingerprint;
		Cell cell; /* NONE while no live cell has the number */
		Dim dim;
	}) cells;
	size_t alive;
	Step steps; /* of the cone */
	ARRAY(struct step_line {
		Step step;
		size_t line;
	}) lines; /* of each step of this cone that is not on the line after the last */
};

/* Takes the current record, unless the input has ended or it is a `t` record; and so on, up to `most` steps in the
 * cone. */
void cone_steps_read(struct step_reader *reader, struct cone *cone, Step most);

/* Ends a cone's steps. Fails if a face was deleted before its coface. */
void cone_steps_close(struct step_reader *reader, const struct cone *cone);

/* After a failed attempt to read or close them: keeps those of the steps taken that were right, and closes the clock.
 */
void cone_steps_salvage(struct cone *cone, Step taken);
void cone_steps_free(struct step_reader *reader);

/* Reads all the records into a zeroed cone. */
void cone_steps_read_all(struct stream *stream, struct cone *cone, bool labels, Field field);

#endif
