/* The complex at one step, as plainly as it can be kept: live cells, found by their labels.
 * It shares no code with the stages whose work is checked. */
#ifndef ZZCHECK_COMPLEX_H
#define ZZCHECK_COMPLEX_H

#include "common/base/hash_table.h"
#include "common/base/report.h"
#include "common/text/text.h"

struct live_cell {
	Text label;
	Chain boundary; /* over cells */
	LongStep in;
	size_t cofaces;
	Dim dim;
	/* The last `h` record to hold it: the step at which that ends, and where it is. */
	LongStep needed_until, needed_by;
	struct place needed_at;
};

struct live_complex {
	Field field;
	ARRAY(struct live_cell) cells; /* a deleted cell's place is used again */
	Indices unused;
	struct hash_table by_label;
};

/* NONE if no live cell has the label. */
Cell complex_find(const struct live_complex *complex, struct span label);

/* Each fails at the place unless the result is a chain complex with distinct labels. */
Cell complex_insert(struct live_complex *complex, LongStep step, struct span label, Dim dim, const Chain *boundary,
		    struct place place);
void complex_check_free(const struct live_complex *complex, Cell cell, struct place place);
void complex_delete(struct live_complex *complex, Cell cell);

/* Appends a multiple of a cell's boundary to a chain. */
void complex_add_boundary(const struct live_complex *complex, Cell cell, Coef coef, Chain *chain);
void complex_free(struct live_complex *complex);

static inline struct span complex_label(const struct live_complex *complex, Cell cell)
{
	return text_span(&complex->cells.at[cell].label);
}

#endif
