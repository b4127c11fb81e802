/* The terms of boundaries in streams, and the test that a boundary's boundary is zero. */
#ifndef STREAMS_BOUNDARY_TERMS_H
#define STREAMS_BOUNDARY_TERMS_H

#include "common/topology/cone.h"
#include "formats/streams/stream.h"

/* A term's coefficient as an integer. */
struct integer {
	bool negative;
	uint32_t size;
};

/* The residue P-1 is written as -1. */
static inline struct integer integer_of(Coef coef, Field field)
{
	return field > 2 && coef == field - 1 ? (struct integer){true, 1} : (struct integer){false, coef};
}

static inline struct integer face_integer(const struct cone *cone, uint32_t entry)
{
	return (struct integer){cone->faces.at[entry] & 1, cone_face_size(cone, entry)};
}

/* Takes the term `7`, `-7` or `COEF:7`. If `coned` is not NULL, the name may also be `^7`. */
static ALWAYS_INLINE bool take_term(struct span *rest, struct integer *coef, bool *coned, Step *name)
{
	coef->negative = rest->length && *rest->at == '-';
	coef->size = 1;
	span_skip(rest, coef->negative);
	bool caret = coned && span_accept(rest, '^');
	if (!take_digits(rest, name))
		return false;
	if (coned)
		*coned = caret;
	if (USUALLY(take_field_end(rest)))
		return true;
	if (caret || !span_accept(rest, ':'))
		return false;
	coef->size = *name;
	caret = coned && span_accept(rest, '^');
	if (coned)
		*coned = caret;
	return take_digits(rest, name) && take_field_end(rest);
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

/* A boundary's fingerprint is the weighted sum of a hash of each face, so the faces' fingerprints cancel
 * if its own boundary is zero. Over Z/2 the sum is taken bit by bit; otherwise over the integers, modulo 2^64. */
static inline uint64_t add_fingerprint(Field field, uint64_t sum, struct integer coef, uint64_t fingerprint)
{
	if (field == 2)
		return sum ^ (coef.size & 1) * fingerprint;
	return sum + (coef.negative ? 0 - (uint64_t)coef.size : coef.size) * fingerprint;
}

/* The exact test, for a cell whose faces' fingerprints do not cancel. `name` is for the message. */
void check_square(const struct cone *cone, Cell cell, uint32_t name, Field field, struct place place);

#endif
