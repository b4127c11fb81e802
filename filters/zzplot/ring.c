#include "filters/zzplot/ring.h"

#include "common/base/sort.h"

#include <math.h>

struct link {
	Vertex from, to;
};

static uint64_t by_origin(const void *item)
{
	const struct link *link = item;
	return link->from;
}

/* The ring is a circular list. Each cycle is walked in turn, and a vertex that is new goes in beside
 * the one that the walk came from. */
struct ring {
	struct names *names;
	Indices next, previous;	  /* NONE until the vertex is placed */
	ARRAY(struct link) links; /* of one cycle: from a vertex to a neighbour, or to itself */
};

static void list_links(struct ring *ring, const struct result *moment)
{
	ring->links.count = 0;
	for (struct span cycle = moment->cycle; cycle.length;) {
		struct span cell = take_cell(moment, &cycle);
		Vertex last = names_add(ring->names, span_cut(&cell, ','));
		APPEND(ring->links, (struct link){last, last});
		while (cell.length) {
			const Vertex vertex = names_add(ring->names, span_cut(&cell, ','));
			APPEND(ring->links, (struct link){last, vertex});
			APPEND(ring->links, (struct link){vertex, last});
			last = vertex;
		}
	}
	SORT(ring->links, by_origin);
	while (ring->next.count < names_count(ring->names)) {
		PUSH(ring->next, NONE);
		PUSH(ring->previous, NONE);
	}
}

static void place_after(struct ring *ring, Vertex vertex, Vertex before)
{
	const Vertex after = before == vertex ? vertex : ring->next.at[before];
	ring->next.at[before] = ring->previous.at[after] = vertex;
	ring->next.at[vertex] = after;
	ring->previous.at[vertex] = before;
}

/* A neighbour that is not yet placed if there is one, or else NONE; `placed` is then one that is. */
static Vertex find_neighbour(const struct ring *ring, Vertex vertex, Vertex skipped, Vertex *placed)
{
	for (size_t low = RANK(ring->links, by_origin, vertex);
	     low < ring->links.count && ring->links.at[low].from == vertex; low++) {
		const Vertex other = ring->links.at[low].to;
		if (ring->next.at[other] == NONE && other != vertex)
			return other;
		if (other != vertex && other != skipped)
			*placed = other;
	}
	return NONE;
}

/* Whether `to` is nearer to `from` going backward round the ring than going forward. */
static bool lies_behind(const struct ring *ring, Vertex from, Vertex to)
{
	for (Vertex ahead = from, behind = from; ahead != to; ahead = ring->next.at[ahead])
		if ((behind = ring->previous.at[behind]) == to && ring->next.at[ahead] != to)
			return true;
	return false;
}

/* Places a path of new vertices that leaves a placed one, on the side where it rejoins the ring. */
static void place_path(struct ring *ring, Vertex start, Vertex first)
{
	Vertex last = start, before = NONE, rejoins = start;
	for (Vertex vertex = first; vertex != NONE; vertex = find_neighbour(ring, last, before, &rejoins)) {
		place_after(ring, vertex, last);
		before = last;
		last = vertex;
		rejoins = start;
	}
	const Vertex after = ring->next.at[last];
	ring->next.at[start] = after;
	ring->previous.at[after] = start;
	bool on_path = false;
	for (Vertex vertex = first; vertex != after; vertex = ring->next.at[vertex])
		on_path |= vertex == rejoins;
	const bool backward = !on_path && lies_behind(ring, start, rejoins);
	const Vertex anchor = ring->previous.at[start];
	for (Vertex vertex = first, following = 0, tail = start; vertex != after; tail = vertex, vertex = following) {
		following = ring->next.at[vertex];
		place_after(ring, vertex, backward ? anchor : tail);
	}
}

static void place_cycle(struct ring *ring)
{
	for (int seed = 0; seed < 2; seed++) /* first from the vertices that are placed, then from any */
		for (size_t i = 0; i < ring->links.count; i++) {
			const Vertex vertex = ring->links.at[i].from, other = ring->links.at[i].to;
			if (seed && ring->next.at[vertex] == NONE)
				place_after(ring, vertex, ring->next.at[0] == NONE ? 0 : ring->previous.at[0]);
			if (ring->next.at[vertex] != NONE && ring->next.at[other] == NONE)
				place_path(ring, vertex, other);
		}
}

struct point *lay_out_ring(struct names *names, const struct result *const *moments, size_t count)
{
	struct ring ring = {.names = names};
	for (size_t i = 0; i < count; i++) {
		list_links(&ring, moments[i]);
		place_cycle(&ring);
	}
	struct point *positions = NEW(struct point, ring.next.count);
	for (Vertex vertex = 0, place = 0; place < ring.next.count; vertex = ring.next.at[vertex], place++) {
		const double angle = 2 * acos(-1) * place / (double)ring.next.count;
		positions[vertex] = (struct point){-cos(angle), -sin(angle)};
	}
	free(ring.next.at);
	free(ring.previous.at);
	free(ring.links.at);
	return positions;
}
