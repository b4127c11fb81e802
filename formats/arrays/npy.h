/* NumPy's .npy files, versions 1 to 3, of numbers in one to three dimensions. */
#ifndef ARRAYS_NPY_H
#define ARRAYS_NPY_H

#include "common/text/byte_reader.h"

struct npy_shape {
	size_t rank, sizes[3];
};

bool npy_detect(struct byte_reader *source);

/* Appends the values in C order, whatever the file's order, type and byte order. */
struct npy_shape npy_read(struct byte_reader *source, Reals *values);

#endif
