/* NumPy's .npy files, versions 1 to 3: numbers or booleans on one to four axes, in either memory order.
 * Values always come in C order, with the last axis changing fastest. */
#ifndef ARRAYS_NPY_H
#define ARRAYS_NPY_H

#include "common/text/byte_reader.h"
#include "common/time/piece_span.h"
#include "formats/arrays/samples.h"

enum { NPY_AXIS_LIMIT = 4 };

struct npy_shape {
	size_t rank, sizes[NPY_AXIS_LIMIT]; /* sizes past the rank are 1 */
};

/* An array that is read in pieces. One in Fortran order has to be held whole, in its own type. */
struct npy_array {
	struct byte_reader *source;
	struct npy_shape shape;
	struct sample_type type;
	bool fortran;
	uint64_t total, taken;	 /* values */
	const char *whole;	 /* in Fortran order: all the values */
	Text gathered;		 /* and some of them in C order, */
	uint64_t first_gathered; /* from this one on */
};

/* Reads the header. A regular file that is too short for it is refused at once. */
void npy_open(struct npy_array *array, struct byte_reader *source);

/* The next `count` values as they are stored, valid until the next call. The array must have that many left. */
const char *npy_take(struct npy_array *array, size_t count);

/* Before any value is taken from an array of so many frames, which are numbered from `first`: passes over those that
 * the piece can do without, and returns their count. The last stays, unless others follow in another file. */
uint64_t npy_skip_frames(struct npy_array *array, uint64_t frames, const struct piece_span *piece, uint64_t first,
			 bool others_follow);

/* Appends the next `count` values. Memory is taken only as they arrive. */
void npy_append(struct npy_array *array, size_t count, Reals *values);

/* Fails if all the values were taken and more data follows. The source stays open. */
void npy_close(struct npy_array *array);

#endif
