#include "filters/zztighten/coface_index.h"

enum { MOST_FACES = 128 }; /* pushing across a larger cell is never worth the search */

enum { BLOCK = 16 };

bool is_regular(const struct cone *cone, Cell cell)
{
	const uint32_t first = cone->cells.at[cell].faces;
	bool regular = cone->cells.at[cell + 1].faces - first <= MOST_FACES;
	FOR_FACES (entry, cone, cell) {
		regular &= cone_face_size(cone, entry) == 1;
		for (uint32_t other = first; regular && other < entry; other++)
			regular = cone_face(cone, other) != cone_face(cone, entry);
	}
	return regular;
}

bool edge_ends(const struct cone *cone, Cell edge, Cell *tail, Cell *head)
{
	const uint32_t first = cone->cells.at[edge].faces;
	if (cone->cells.at[edge + 1].faces != first + 2 || !is_regular(cone, edge))
		return false;
	const uint32_t first_is_tail = cone->faces.at[first] & 1;
	*head = cone_face(cone, first + first_is_tail);
	*tail = cone_face(cone, first + 1 - first_is_tail);
	return first_is_tail != (cone->faces.at[first + 1] & 1);
}

static void index_deletions(struct coface_index *index, uint32_t count)
{
	for (index->leaves = 1; index->leaves <= count / BLOCK;)
		index->leaves *= 2;
	index->latest = NEW(Step, 2 * index->leaves);
	for (uint32_t place = 0; place < count; place++) {
		Step *leaf = &index->latest[index->leaves + place / BLOCK];
		*leaf = MAX(*leaf, index->cone->cells.at[index->cofaces[place]].out);
	}
	for (size_t node = index->leaves; --node;)
		index->latest[node] = MAX(index->latest[2 * node], index->latest[2 * node + 1]);
}

/* A vertex that meets others in turn has a long list of dead cofaces, so the largest dead run of blocks is skipped at
 * once. */
uint32_t coface_outliving(const struct coface_index *index, uint32_t place, uint32_t end, Step step)
{
	size_t next = place;
	while (next < end && index->cone->cells.at[index->cofaces[next]].out <= step) {
		size_t node = index->leaves + next / BLOCK, width = 1;
		if (next % BLOCK == 0 && index->latest[node] <= step)
			for (width = BLOCK; node % 2 == 0 && index->latest[node / 2] <= step; node /= 2)
				width *= 2;
		next += width;
	}
	return (uint32_t)MIN(next, end);
}

struct coface_index coface_index_new(const struct cone *cone)
{
	bool graphical = true;
	const Cell count = (Cell)cone->cells.count;
	uint32_t *starts = NEW(uint32_t, (size_t)count + 1);
	bool *regular = NEW(bool, count);
	for (Cell cell = 0; cell < count; cell++) {
		regular[cell] = is_regular(cone, cell);
		graphical &= cone->cells.at[cell].dim != 1 ||
			     (regular[cell] && cone->cells.at[cell + 1].faces == cone->cells.at[cell].faces + 2);
		FOR_FACES (entry, cone, cell)
			starts[cone_face(cone, entry)] += regular[cell];
	}
	for (Cell cell = 0; cell < count; cell++)
		starts[cell + 1] += starts[cell];
	Cell *cofaces = NEW(Cell, starts[count]);
	for (Cell cell = count; cell--;)
		FOR_FACES (entry, cone, cell)
			if (regular[cell])
				cofaces[--starts[cone_face(cone, entry)]] = cell;
	free(regular);
	struct coface_index index = {.cone = cone, .graphical = graphical, .starts = starts, .cofaces = cofaces};
	index_deletions(&index, starts[count]);
	return index;
}

void coface_index_free(struct coface_index *index)
{
	free(index->starts);
	free(index->cofaces);
	free(index->latest);
}

uint64_t prism_cost(const struct prism *prism, const struct cone *cone)
{
	uint64_t cost = 0;
	for (size_t i = 0; i < prism->horizontal.count; i++)
		cost += finite_step(cone, prism->horizontal.at[i].to) - prism->horizontal.at[i].from;
	return cost;
}

static uint64_t by_step_and_cell(const void *item)
{
	const struct piece *piece = item;
	return pack(piece->from, piece->cell);
}

void tidy_vertical(struct prism *prism, Field field)
{
	const struct bar *bar = &prism->bar;
	size_t kept = 0;
	for (size_t i = 0; i < prism->vertical.count; i++) {
		const struct piece *piece = &prism->vertical.at[i];
		if ((piece->from != bar->birth || bar_born_open(bar)) &&
		    (piece->from != bar->death || bar_dies_open(bar)))
			prism->vertical.at[kept++] = *piece;
	}
	prism->vertical.count = kept;
	SORT(prism->vertical, by_step_and_cell);
	pieces_merge(&prism->vertical, field);
}
