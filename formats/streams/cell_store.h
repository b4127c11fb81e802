/* Cells that are named by the steps of a long history, as the `c` records of a reduced stream in chapters give them. */
#ifndef STREAMS_CELL_STORE_H
#define STREAMS_CELL_STORE_H

#include "common/time/moments.h"
#include "common/time/step_index.h"
#include "formats/streams/boundary_terms.h"
#include "formats/streams/chapter_records.h"

/* A zeroed store is empty. */
struct cell_store {
	struct cone cone;	 /* its cells have no steps */
	Moments insertions;	 /* one for each cell */
	Cell first_named;	 /* the cells before this one can no longer be found by name */
	struct step_index names; /* of the others */
};

/* NONE if there is no such cell. */
static inline Cell store_find(const struct cell_store *store, LongStep name)
{
	const uint32_t number = step_index_find(&store->names, name);
	return number == NONE ? NONE : store->first_named + number;
}

/* Adds a cell whose faces are the last `face_count` that the cone was given. Its name must be new. */
Cell store_add(struct cell_store *store, struct moment insertion, Dim dim, struct span label, size_t face_count);
void store_forget_names(struct cell_store *store);

/* Empties it, and keeps most of its memory. */
void store_clear(struct cell_store *store);
void store_free(struct cell_store *store);

/* Takes a term such as 7, -7 or 2:7. */
static inline bool take_long_term(struct span *rest, struct integer *coef, LongStep *name)
{
	*coef = (struct integer){span_accept(rest, '-'), 1};
	bool good = take_long_digits(rest, name);
	if (good && span_accept(rest, ':')) {
		coef->size = (uint32_t)*name;
		good = *name <= UINT32_MAX && take_long_digits(rest, name);
	}
	return good && take_field_end(rest);
}

/* A cell's record is written with these, in this order, and then a newline. */

static inline void put_tag_and_moment(Text *text, char tag, const struct moment *moment)
{
	char *cursor = text_room(text, MOMENT_ROOM);
	*cursor++ = tag;
	*cursor++ = ' ';
	cursor = emit_moment(cursor, moment);
	*cursor++ = ' ';
	text_commit(text, cursor);
}

static inline void put_dim_and_label(Text *text, Dim dim, struct span label)
{
	char *cursor = emit_dim(text_room(text, NUMBER_ROOM + label.length), dim);
	*cursor++ = ' ';
	text_commit(text, emit_span(cursor, label));
}

static inline void put_term(Text *text, struct integer coef, LongStep name)
{
	text_commit(text,
		    emit_long_number(emit_coefficient(text_room(text, (size_t)2 * LONG_NUMBER_ROOM), coef), name));
}

#endif
