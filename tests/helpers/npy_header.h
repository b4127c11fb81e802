/* The header of a .npy file that a helper writes. */
#ifndef HELPERS_NPY_HEADER_H
#define HELPERS_NPY_HEADER_H

#include "common/text/output.h"

/* `type` is NumPy's, such as "<f4". The array has two axes or more. */
static inline void put_npy_header(const char *type, bool fortran_order, const uint32_t *sizes, size_t axes)
{
	enum { FIELDS_SIZE = 118 };
	put_format(&output, "\x93NUMPY\1%c%c%c", 0, FIELDS_SIZE, 0);
	const size_t end = output.count + FIELDS_SIZE - 1;
	put_format(&output, "{'descr': '%s', 'fortran_order': %s, 'shape': (", type, fortran_order ? "True" : "False");
	for (size_t axis = 0; axis < axes; axis++)
		put_format(&output, "%s%u", axis ? ", " : "", sizes[axis]);
	put_string(&output, "), }");
	while (output.count < end)
		put_char(&output, ' ');
	put_char(&output, '\n');
}

#endif
