#include "common/topology/field.h"

bool field_parse(struct span text, Field *field)
{
	uint64_t number = 0;
	if (!span_to_count(text, INT32_MAX, &number) || number < 2)
		return false;
	*field = (Field)number;
	for (uint32_t divisor = 2; divisor * divisor <= *field; divisor++)
		if (*field % divisor == 0)
			return false;
	return true;
}

/* Euclid's algorithm; each remainder is its factor times a, modulo p. */
Coef field_invert(Field p, Coef a)
{
	if (a == 1 || a == p - 1)
		return a;
	int64_t factor = 1, last_factor = 0;
	for (uint32_t remainder = a, last = p; remainder > 1;) {
		const int64_t next_factor = last_factor - factor * (last / remainder);
		const uint32_t next = last % remainder;
		last_factor = factor;
		factor = next_factor;
		last = remainder;
		remainder = next;
	}
	return (Coef)(factor < 0 ? factor + p : factor);
}
