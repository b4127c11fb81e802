/* NumPy's .npy files, versions 1 to 3, of numbers in one to three dimensions. */
#ifndef FORMATS_NPY_H
#define FORMATS_NPY_H

#include "common/source.h"

struct npy_shape {
	size_t rank, sizes[3];
};

bool npy_detect(struct source *source);

/* Appends the values in C order, whatever the file's order, type and byte order. */
struct npy_shape npy_read(struct source *source, Reals *values);

#endif
