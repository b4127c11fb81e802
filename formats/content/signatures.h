/* The formats that show in their first bytes. */
#ifndef CONTENT_SIGNATURES_H
#define CONTENT_SIGNATURES_H

#include "common/text/byte_reader.h"
#include "formats/content/format.h"

enum { STL_HEAD_SIZE = 84, STL_TRIANGLE_SIZE = 50 };

/* FORMAT_OTHER if none does. For a reader of tables it waits for no byte past the first that rules them all out. */
enum format recognise_signature(struct byte_reader *source, Formats expected);

/* The count in the head of a binary STL file. */
static inline uint32_t stl_triangle_count(const char *head)
{
	return low_half(load_word(head + STL_HEAD_SIZE - 4));
}

#endif
