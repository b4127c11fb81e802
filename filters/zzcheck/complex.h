/* The complex at one step, as plainly as it can be kept: live cells, found by their labels.
 * It shares no code with the stages whose work is checked. */
#ifndef ZZCHECK_COMPLEX_H
#define ZZCHECK_COMPLEX_H

#include "common/base/hash_table.h"
#include "common/base/report.h"
#include "common/text/text.h"

/* Its contents are its boundary, over cells, and then its label. Most fit inside, which saves waits for memory. */
struct live_cell {
	uint32_t face_count, label_length;
	size_t cofaces;
	Dim dim;
	union {
		struct term inside[8];
		struct term *outside;
	};
	LongStep in;
	/* The last `h` record to hold it: the step at which that ends, and where it is. */
	LongStep needed_until, needed_by;
	struct place needed_at;
};

struct live_complex {
	Field field;
	ARRAY(struct live_cell) cells; /* a deleted cell's place is used again */
	Indices unused;
	Chain scratch;
	struct hash_table by_label;
};

/* NONE if no live cell has the label. */
Cell complex_find(const struct live_complex *complex, struct span label);

struct span complex_label(const struct live_complex *complex, Cell cell);

/* Only a hint, which changes nothing: the labels of a simplex and its faces are about to be looked up, so their waits
 * for memory can overlap. */
void complex_expect(const struct live_complex *complex, const struct span *labels, size_t count);

/* Each fails at the place unless the result is a chain complex with distinct labels. */
Cell complex_insert(struct live_complex *complex, LongStep step, struct span label, Dim dim, const Chain *boundary,
		    struct place place);
void complex_check_free(const struct live_complex *complex, Cell cell, struct place place);
void complex_delete(struct live_complex *complex, Cell cell);

/* Appends a multiple of a cell's boundary to a chain. */
void complex_add_boundary(const struct live_complex *complex, Cell cell, Coef coef, Chain *chain);
void complex_free(struct live_complex *complex);

#endif
