/* Arithmetic in Z/p, for a prime p below 2^31. */
#ifndef TOPOLOGY_FIELD_H
#define TOPOLOGY_FIELD_H

#include "common/text/span.h"

/* False unless the text is such a prime. */
bool field_parse(struct span text, Field *field);

static inline Coef field_add(Field p, Coef a, Coef b)
{
	return a + b >= p ? a + b - p : a + b;
}

static inline Coef field_negate(Field p, Coef a)
{
	return a ? p - a : 0;
}

static inline Coef field_multiply(Field p, Coef a, Coef b)
{
	return p == 2 ? a & b : (Coef)((uint64_t)a * b % p);
}

/* `a` is not zero. */
Coef field_invert(Field p, Coef a);

/* The residue of the integer with this sign and size. */
static inline Coef field_residue(Field p, bool negative, uint32_t size)
{
	/* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): p is a prime */
	const Coef residue = size < p ? size : size % p;
	return negative ? field_negate(p, residue) : residue;
}

#endif
