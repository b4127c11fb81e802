#include "filters/zztighten/coface_index.h"

enum { MOST_FACES = 128 }; /* pushing across a larger cell is never worth the search */

enum { BLOCK = 16 };

enum { HUB_RATIO = 4 }; /* a hub has over this many times the cofaces of its spokes' other faces */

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

static void index_latest(struct coface_index *index, uint32_t count)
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

/* The face of a regular cell that has many cofaces, and far more than the others, or NONE. */
static Cell dominant_face(const struct cone *cone, const uint32_t *counts, Cell cell)
{
	uint32_t most = 0, second = 0;
	Cell face = NONE;
	FOR_FACES (entry, cone, cell) {
		const uint32_t count = counts[cone_face(cone, entry)];
		face = count > most ? cone_face(cone, entry) : face;
		second = MAX(second, MIN(most, count));
		most = MAX(most, count);
	}
	return most > HUB_COFACES && second && second < most / HUB_RATIO ? face : NONE;
}

/* Counts each hub's spokes, and lists them: the coface and the hub, rising. */
static Words find_spokes(struct coface_index *index, const uint32_t *counts, const bool *regular)
{
	Words spokes = {0};
	size_t kept = 0;
	for (Cell cell = 0; cell < index->cone->cells.count; cell++) {
		const Cell face = regular[cell] ? dominant_face(index->cone, counts, cell) : NONE;
		if (face != NONE) {
			index->spokes[face]++;
			PUSH(spokes, pack(cell, face));
		}
	}
	for (size_t i = 0; i < spokes.count; i++) {
		const Cell face = (Cell)spokes.at[i];
		if (index->spokes[face] > counts[face] / 2)
			spokes.at[kept++] = spokes.at[i];
		else
			index->spokes[face] = 0;
	}
	spokes.count = kept;
	return spokes;
}

/* `starts` holds the counts at first. Each list is filled from its end, so the spokes go in first. */
static void list_cofaces(struct coface_index *index, const bool *regular)
{
	const struct cone *cone = index->cone;
	const Cell count = (Cell)cone->cells.count;
	uint32_t *starts = index->starts;
	Words spokes = find_spokes(index, starts, regular);
	for (Cell cell = 0; cell < count; cell++)
		starts[cell + 1] += starts[cell];
	index->cofaces = NEW(Cell, starts[count]);
	for (size_t i = spokes.count; i--;)
		index->cofaces[--starts[(Cell)spokes.at[i]]] = (Cell)(spokes.at[i] >> 32);
	for (Cell cell = count; cell--;) {
		const bool is_spoke = spokes.count && spokes.at[spokes.count - 1] >> 32 == cell;
		const Cell hub = is_spoke ? (Cell)spokes.at[--spokes.count] : NONE;
		FOR_FACES (entry, cone, cell)
			if (regular[cell] && cone_face(cone, entry) != hub)
				index->cofaces[--starts[cone_face(cone, entry)]] = cell;
	}
	free(spokes.at);
}

/* Of the edges that a vertex has had so far, the one that goes last is pendant unless another comes before it goes. */
static void find_pendant_edges(struct coface_index *index)
{
	const struct cone *cone = index->cone;
	Cell *last_edges = NEW(Cell, cone->cells.count); /* cell 0 is no edge, and stands for none */
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		if (cone->cells.at[cell].dim == 1)
			FOR_FACES (entry, cone, cell) {
				Cell *last = &last_edges[cone_face(cone, entry)];
				const Step goes = *last ? cone->cells.at[*last].out : 0;
				if (goes > cone->cells.at[cell].out)
					continue;
				if (goes > cone->cells.at[cell].in)
					index->pendant_ends[*last]--;
				index->pendant_ends[cell]++;
				*last = cell;
			}
	free(last_edges);
}

static uint32_t count_most_vertices(const struct cone *cone)
{
	Indices ins = {0}, outs = {0};
	size_t most = 0;
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		if (!cone->cells.at[cell].dim) {
			PUSH(ins, cone->cells.at[cell].in);
			PUSH(outs, cone->cells.at[cell].out);
		}
	sort_numbers(outs.at, outs.count);
	for (size_t come = 0, gone = 0; come < ins.count; come++) {
		while (outs.at[gone] < ins.at[come])
			gone++;
		most = MAX(most, come + 1 - gone);
	}
	free(ins.at);
	free(outs.at);
	return (uint32_t)most;
}

struct coface_index coface_index_new(const struct cone *cone)
{
	const Cell count = (Cell)cone->cells.count;
	struct coface_index index = {.cone = cone,
				     .graphical = true,
				     .starts = NEW(uint32_t, (size_t)count + 1),
				     .spokes = NEW(uint32_t, count),
				     .pendant_ends = NEW(uint8_t, count),
				     .most_vertices = count_most_vertices(cone)};
	bool *regular = NEW(bool, count);
	for (Cell cell = 0; cell < count; cell++) {
		const struct cell *own = &cone->cells.at[cell];
		regular[cell] = is_regular(cone, cell);
		index.graphical &= own->dim != 1 || (regular[cell] && own[1].faces == own->faces + 2);
		FOR_FACES (entry, cone, cell)
			index.starts[cone_face(cone, entry)] += regular[cell];
		if (own->dim == 2 && regular[cell] && own->out <= cone->clock.steps)
			PUSH(index.deletions, own->out);
	}
	sort_numbers(index.deletions.at, index.deletions.count);
	list_cofaces(&index, regular);
	free(regular);
	index_latest(&index, index.starts[count]);
	if (index.graphical)
		find_pendant_edges(&index);
	return index;
}

void coface_index_free(struct coface_index *index)
{
	free(index->starts);
	free(index->cofaces);
	free(index->spokes);
	free(index->latest);
	free(index->pendant_ends);
	free(index->deletions.at);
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
