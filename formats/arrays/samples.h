/* Numbers as a binary file stores them: booleans, integers and floats of up to 64 bits, in either byte order. */
#ifndef ARRAYS_SAMPLES_H
#define ARRAYS_SAMPLES_H

#include "common/base/types.h"

struct sample_type {
	char kind; /* NumPy's letter: 'b' for boolean, 'i' for signed, 'u' for unsigned, 'f' for float */
	bool big_endian;
	size_t size; /* 1, 2, 4 or 8 bytes */
};

bool machine_is_big_endian(void);

/* A boolean becomes 0 or 1, and an integer beyond 2^53 the nearest double. */
void samples_decode(struct sample_type type, const char *bytes, size_t count, double *values);

/* For a type of floats, the nearest of them; otherwise the value itself. NumPy rounds a number like this before it
 * compares an array with it, so that a float32 0.7 is at least 0.7. */
double sample_nearest(struct sample_type type, double value);

#endif
