/* What every improvement of a bar's chain works in: the cone, with its cofaces, and the field. */
#ifndef ZZTIGHTEN_COFACE_INDEX_H
#define ZZTIGHTEN_COFACE_INDEX_H

#include "common/topology/prism.h"

struct coface_index {
	const struct cone *cone;
	Field field;
	bool graphical;	  /* every edge is regular, with two ends */
	uint32_t *starts; /* of each cell's cofaces, which rise */
	Cell *cofaces;	  /* only the regular ones: those with distinct faces, each with coefficient 1 or -1 */
	size_t leaves;
	Step *latest; /* a heap-ordered tree of the latest deletions, with a leaf for each block of cofaces */
};

/* The field is for the caller to set. */
struct coface_index coface_index_new(const struct cone *cone);
void coface_index_free(struct coface_index *index);

/* Sets `*first` to the place of a cell's first coface, and returns the place after its last. */
static inline uint32_t coface_range(const struct coface_index *index, Cell cell, uint32_t *first)
{
	*first = index->starts[cell];
	return index->starts[cell + 1];
}

#define FOR_COFACES(place, index, cell) \
	for (uint32_t place, place##_end = coface_range(index, cell, &(place)); (place) < place##_end; (place)++)

/* The first place from this one on whose coface is deleted after `step`, or `end` if none before it is. */
uint32_t coface_outliving(const struct coface_index *index, uint32_t place, uint32_t end, Step step);

bool is_regular(const struct cone *cone, Cell cell);

/* A regular edge whose boundary is its head less its tail. */
bool edge_ends(const struct cone *cone, Cell edge, Cell *tail, Cell *head);

static inline bool is_alive(const struct cone *cone, Cell cell, Step step)
{
	return cone->cells.at[cell].in <= step && step < cone->cells.at[cell].out;
}

/* A step, with `inf` as the one after the last. */
static inline Step finite_step(const struct cone *cone, Step step)
{
	return MIN(step, cone->clock.steps + 1);
}

/* The cells in the bar's cycle, summed over the steps of its life. No two pieces of a cell may overlap. */
uint64_t prism_cost(const struct prism *prism, const struct cone *cone);

/* Adds up the vertical pieces of each cell and step, and drops those at closed ends. */
void tidy_vertical(struct prism *prism, Field field);

#endif
