/* What every improvement of a bar's chain works in: the cone, with its cofaces, and the field. */
#ifndef ZZTIGHTEN_COFACE_INDEX_H
#define ZZTIGHTEN_COFACE_INDEX_H

#include "common/topology/prism.h"

/* A hub is a cell with more cofaces than this, most of them spokes: cofaces whose other faces all have far fewer. So a
 * coface is a spoke of at most one hub, and is cheap to find from its other faces. */
enum { HUB_COFACES = 64 };

#define ALL_SPOKES UINT32_MAX

struct coface_index {
	const struct cone *cone;
	Field field;
	bool graphical;	  /* every edge is regular, with two ends */
	uint32_t *starts; /* of each cell's cofaces, which rise; a hub's spokes come last, and rise again */
	Cell *cofaces;	  /* only the regular ones: those with distinct faces, each with coefficient 1 or -1 */
	uint32_t *spokes; /* how many each cell has; 0 unless it is a hub */
	size_t leaves;
	Step *latest;		/* a heap-ordered tree of the latest deletions, with a leaf for each block of cofaces */
	uint8_t *pendant_ends;	/* for each edge: at how many of its ends it is the last edge when it goes */
	Indices deletions;	/* the steps that delete regular 2-cells, rising */
	uint32_t most_vertices; /* alive at one step */
};

/* The field is for the caller to set. */
struct coface_index coface_index_new(const struct cone *cone);
void coface_index_free(struct coface_index *index);

static inline uint32_t coface_count(const struct coface_index *index, Cell cell)
{
	return index->starts[cell + 1] - index->starts[cell];
}

static inline uint32_t spoke_count(const struct coface_index *index, Cell cell)
{
	return coface_count(index, cell) > HUB_COFACES ? index->spokes[cell] : 0;
}

/* The first place from this one on whose coface is deleted after `step`, or `end` if none before it is. */
uint32_t coface_outliving(const struct coface_index *index, uint32_t place, uint32_t end, Step step);

/* A walk through those cofaces of a cell that are deleted after `from` and inserted before `to`. */
struct coface_walk {
	Cell coface; /* the one that it is at */
	uint32_t place, first_spoke, end, spokes_left;
	Step from, to;
	size_t work; /* the cofaces looked at so far */
};

static inline struct coface_walk walk_start(const struct coface_index *index, Cell cell, Step from, Step to,
					    uint32_t most_spokes)
{
	const uint32_t end = index->starts[cell + 1];
	return (struct coface_walk){.place = index->starts[cell],
				    .first_spoke = end - spoke_count(index, cell),
				    .end = end,
				    .spokes_left = most_spokes,
				    .from = from,
				    .to = to};
}

/* Moves on to the next coface before `end`, or if there is none to `end`. */
static inline bool walk_within(const struct coface_index *index, struct coface_walk *walk, uint32_t end)
{
	const struct cell *cells = index->cone->cells.at;
	if (walk->place < end && cells[index->cofaces[walk->place]].out <= walk->from) {
		const uint32_t next = coface_outliving(index, walk->place + 1, end, walk->from);
		walk->work += MIN(next - walk->place, HUB_COFACES); /* a longer run is skipped in blocks */
		walk->place = next;
	}
	walk->work += walk->place < end;
	if (walk->place == end || cells[index->cofaces[walk->place]].in >= walk->to) {
		walk->place = end;
		return false;
	}
	walk->coface = index->cofaces[walk->place++];
	return true;
}

static inline bool walk_next(const struct coface_index *index, struct coface_walk *walk)
{
	if (walk->place < walk->first_spoke && walk_within(index, walk, walk->first_spoke))
		return true;
	if (!walk->spokes_left)
		return false;
	walk->spokes_left--;
	return walk_within(index, walk, walk->end);
}

/* Such a walk, with at most so many of a hub's spokes. The body finds each coface in `walk.coface`. */
#define FOR_COFACES(walk, index, cell, from, to, most_spokes) \
	for (struct coface_walk walk = walk_start(index, cell, from, to, most_spokes); walk_next(index, &(walk));)

bool is_regular(const struct cone *cone, Cell cell);

/* False unless the edge's boundary is one vertex, its head, less another, its tail. */
static inline bool edge_ends(const struct cone *cone, Cell edge, Cell *tail, Cell *head)
{
	const uint32_t first = cone->cells.at[edge].faces;
	if (cone->cells.at[edge + 1].faces != first + 2)
		return false;
	const uint32_t first_is_tail = cone->faces.at[first] & 1;
	*head = cone_face(cone, first + first_is_tail);
	*tail = cone_face(cone, first + 1 - first_is_tail);
	return *head != *tail && first_is_tail != (cone->faces.at[first + 1] & 1) && cone_face_size(cone, first) == 1 &&
	       cone_face_size(cone, first + 1) == 1;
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
