/* The cells of a zigzag, each with its life and its boundary over the integers. A cell stands for
 * two columns of the cone filtration: itself, and the cone over it. */
#ifndef TOPOLOGY_CONE_H
#define TOPOLOGY_CONE_H

#include "common/text/name_table.h"
#include "common/topology/bar.h"
#include "common/topology/chain_sum.h"

struct cell {
	Step in, out;
	uint32_t faces; /* its boundary runs from this entry of `faces` to the next cell's */
	Dim dim;
};

struct cone {
	struct clock clock;
	int max_dim;		  /* from the header; negative if there is none */
	Dim top;		  /* the highest dimension of a cell */
	ARRAY(struct cell) cells; /* one more, past the count, ends the last boundary */
	Indices faces;		  /* twice the face, plus one if its coefficient is negative */
	Indices sizes;		  /* the coefficients' sizes; empty while all are 1 */
	struct strings labels;	  /* one for each cell, if the reader keeps them */
	Indices cell_at;	  /* the cell that each step inserts or deletes, after cone_index_steps */
};

/* For an entry of `faces` after all that have a size so far. Those between get the size 1, and so do those
 * after it, when their cell is added. */
void cone_set_size(struct cone *cone, size_t entry, uint32_t size);

/* Appends a term to the boundary of the cell that will be added next. */
static inline void cone_add_face(struct cone *cone, Cell face, bool negative, uint32_t size)
{
	if (size != 1)
		cone_set_size(cone, cone->faces.count, size);
	PUSH(cone->faces, 2 * face + negative);
}

/* Adds a cell whose boundary is the last `face_count` terms added. */
static inline Cell cone_add_cell(struct cone *cone, Step in, Step out, Dim dim, size_t face_count)
{
	if (cone->sizes.count && cone->sizes.count < cone->faces.count)
		cone_set_size(cone, cone->faces.count - 1, 1);
	RESERVE(cone->cells, 2);
	const uint32_t end = narrow_index(cone->faces.count, "faces");
	cone->cells.at[cone->cells.count] = (struct cell){in, out, end - (uint32_t)face_count, dim};
	cone->cells.at[cone->cells.count + 1] = (struct cell){NEVER, NEVER, end, 0};
	cone->top = (Dim)MAX(cone->top, dim);
	return (Cell)cone->cells.count++;
}

/* Gives the cells that are never deleted the steps after the last, youngest first, and fills
 * `cell_at`. Fails at the place unless each step inserts or deletes exactly one cell. */
void cone_index_steps(struct cone *cone, struct place place);

/* Empties the cone, and keeps its memory. */
void cone_clear(struct cone *cone);
void cone_free(struct cone *cone);

static inline Cell cone_face(const struct cone *cone, uint32_t entry)
{
	return cone->faces.at[entry] / 2;
}

static inline uint32_t cone_face_size(const struct cone *cone, uint32_t entry)
{
	return cone->sizes.count ? cone->sizes.at[entry] : 1;
}

static inline Coef cone_face_coef(const struct cone *cone, uint32_t entry, Field field)
{
	return field_residue(field, cone->faces.at[entry] & 1, cone_face_size(cone, entry));
}

/* Sets `*first` to the first entry of a cell's boundary, and returns the entry after its last. */
static inline uint32_t cone_boundary(const struct cone *cone, size_t cell, uint32_t *first)
{
	*first = cone->cells.at[cell].faces;
	return cone->cells.at[cell + 1].faces;
}

#define FOR_FACES(entry, cone, cell) \
	for (uint32_t entry, entry##_end = cone_boundary(cone, cell, &(entry)); (entry) < entry##_end; (entry)++)

static inline struct span cone_label(const struct cone *cone, Cell cell)
{
	return strings_at(&cone->labels, cell);
}

/* A step as streams write it: NEVER for the steps after the last. */
static inline Step cone_shown_step(const struct cone *cone, Step step)
{
	return step > cone->clock.steps ? NEVER : step;
}

static inline bool cone_inserts(const struct cone *cone, Step step)
{
	return cone->cells.at[cone->cell_at.at[step]].in == step;
}

/* Adds `coef` times a cell's boundary to a sum over cells. */
void cone_add_boundary(const struct cone *cone, struct sum *sum, Cell cell, Coef coef);

/* ---- columns ---- */

static inline Column base_column(Cell cell)
{
	return 2 * cell;
}

static inline Column cone_column(Cell cell)
{
	return 2 * cell + 1;
}

static inline bool is_cone(Column column)
{
	return column & 1;
}

static inline Cell column_cell(Column column)
{
	return column / 2;
}

static inline unsigned column_dim(const struct cone *cone, Column column)
{
	return cone->cells.at[column_cell(column)].dim + (unsigned)is_cone(column);
}

/* IN for a cell, OUT for a cone. */
static inline Step column_step(const struct cone *cone, Column column)
{
	const struct cell *cell = &cone->cells.at[column_cell(column)];
	return is_cone(column) ? cell->out : cell->in;
}

static inline Column step_column(const struct cone *cone, Step step)
{
	return 2 * cone->cell_at.at[step] + !cone_inserts(cone, step);
}

/* Rises along the filtration: cells by rising IN, then cones by falling OUT. */
static inline uint32_t column_rank(const struct cone *cone, Column column)
{
	return is_cone(column) ? ~column_step(cone, column) : column_cell(column);
}

/* The last column of a chain over columns, or NONE. */
Column chain_last_column(const struct cone *cone, const struct term *terms, size_t count);

/* Adds `coef` times a column's boundary to a sum over columns. */
void cone_add_column_boundary(const struct cone *cone, struct sum *sum, Column column, Coef coef);

/* A pair of R = DV: `low` is the last row of `column`. */
struct pair {
	Column low, column;
};

static inline struct pair steps_pair(const struct cone *cone, Step a, Step b)
{
	const Column first = step_column(cone, a), second = step_column(cone, b);
	return column_rank(cone, first) < column_rank(cone, second) ? (struct pair){first, second}
								    : (struct pair){second, first};
}

/* As much of a column as decides the bar that it ends. */
struct bar_end {
	Step name, step; /* its cell's IN, and its own step */
	Dim dim;	 /* its cell's */
};

static inline struct bar_end column_end(const struct cone *cone, Column column)
{
	const struct cell *cell = &cone->cells.at[column_cell(column)];
	return (struct bar_end){cell->in, is_cone(column) ? cell->out : cell->in, cell->dim};
}

static inline bool end_is_cone(struct bar_end end)
{
	return end.step != end.name;
}

/* The bar of a pair. Its birth is past the last step if the pair is no bar. */
static inline struct bar ends_bar(struct bar_end low, struct bar_end column, Step steps)
{
	const Step death = MAX(low.step, column.step);
	const enum bar_type type = !end_is_cone(column) ? BAR_CO
				   : end_is_cone(low)	? BAR_OC
				   : death == low.step	? BAR_OO
							: BAR_CC;
	return (struct bar){MIN(low.step, column.step), death > steps ? NEVER : death,
			    (Dim)(low.dim - (type == BAR_OO)), (uint8_t)type};
}

/* The same from the pair's two steps, the earlier first. */
static ALWAYS_INLINE struct bar steps_bar(const struct cone *cone, Step birth, Step death)
{
	const struct cell *first = &cone->cells.at[cone->cell_at.at[birth]];
	const bool born_open = first->in != birth;
	return (struct bar){birth, death > cone->clock.steps ? NEVER : death, (Dim)(first->dim - born_open),
			    (uint8_t)bar_type_of(born_open, cone_inserts(cone, death))};
}

static inline struct bar pair_bar(const struct cone *cone, struct pair pair)
{
	return ends_bar(column_end(cone, pair.low), column_end(cone, pair.column), cone->clock.steps);
}

#endif
