/* One of the lazy reduction's two ordinary reductions: of the base, the cells by rising IN, or of the cones by falling
 * OUT. Its rows are numbered so that the last one is least. */
#ifndef CONEREDUCE_LAZY_HALF_H
#define CONEREDUCE_LAZY_HALF_H

#include "common/topology/addition_log.h"
#include "filters/conereduce/problem.h"

struct half {
	const struct problem *problem;
	bool cones, pairs_known, birth_rows;
	bool logs;
	bool logs_own;			/* also its own columns, and not just the cones that are matched among them */
	uint64_t limits[DIM_LIMIT + 1]; /* columns of this rank and later are not needed */
	bool *ordinary;			/* with the pairs known, only these cells' columns are needed */
	int dim;			/* falls, as clearing needs; -1 when all is done */
	Indices columns;		/* the cells of that dimension, in the order of the filtration */
	size_t next;
	Work work, cut_work;
	Work held; /* the memory that its cut work has taken, as work */
	uint32_t
		*column_with_low; /* for each row, where the column with that pivot is in `lists`; or UNREDUCED; or 0 */
	Indices lists;
	ARRAY(struct unpaired {
		Cell cell;
		Node node;
	}) unpaired; /* the cones whose cone rows vanish */
	struct working_column working;
	struct addition_log log;
	char apart[64]; /* keeps the two threads' cache lines apart */
};

static inline uint32_t row_of(const struct half *half, Cell cell)
{
	const struct cone *cone = half->problem->cone;
	return half->cones ? cone->cells.at[cell].out : (uint32_t)cone->cells.count - 1 - cell;
}

/* Birth rows follow those of the cells, in the order of the plugs: youngest first. */
static inline uint32_t birth_row(const struct half *half, uint32_t plug)
{
	return (uint32_t)half->problem->cone->cells.count + plug;
}

/* `bars` is as for lazy_new. */
struct half half_new(const struct problem *problem, bool cones, const Bars *bars);

/* Goes on until `dim` is -1, or it is over the problem's budget, or its work passes the limit. */
void half_advance(struct half *half, Work limit);

/* Reduces the base's working column, whose rows are not below `from`, as the column of a cone. */
void half_reduce_cone(struct half *base, uint32_t from, Cell cell);

/* The node of the column that has this low. */
Node half_node(const struct half *half, uint32_t row);
void half_free(struct half *half);

#endif
