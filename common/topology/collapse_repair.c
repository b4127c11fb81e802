#include "common/topology/collapse_repair.h"

#include "common/base/heap.h"

/* An edge that is not dominated waits until one in DELAY of its triangles has gone, but at most MOST_DELAYS times in a
 * repair. */
enum { DELAY = 4, MOST_DELAYS = 3 };

static struct ranked_edge *edge_at(const struct repair *repair, uint32_t number)
{
	return &repair->sequence->edges.at[number];
}

static uint32_t look_up(struct repair *repair, Vertex a, Vertex b)
{
	repair->work++;
	return sequence_find(repair->sequence, a, b);
}

static bool is_earlier(const void *a, const void *b)
{
	const struct test *left = a, *right = b;
	return left->rank < right->rank;
}

static void schedule(struct repair *repair, uint32_t number)
{
	const struct test test = {edge_at(repair, number)->rank, number};
	if (test.rank != RANK_ABSENT && test.rank != RANK_KEPT)
		HEAP_PUSH(repair->tests, is_earlier, test);
}

/* Lists the neighbours of a vertex that are marked. `marked` has all such vertices, and the cost follows its length. */
static inline void meet_marked(struct repair *repair, Vertex vertex, Indices marked)
{
	const struct neighbour_set *set = &repair->sequence->graph.vertices.at[vertex];
	const bool searches = set->list.count > MARKS_A_SEARCH * marked.count;
	const uint32_t *marks = repair->marks.at;
	size_t count = repair->meetings.count = 0;
	RESERVE(repair->meetings, marked.count + 1);
	struct meeting *meetings = repair->meetings.at;
	for (size_t i = 0; searches && i < marked.count; i++) {
		const uint32_t place = neighbours_find(set, marked.at[i]);
		if (place != NONE)
			meetings[count++] = (struct meeting){marked.at[i], set->numbers[place], marks[marked.at[i]]};
	}
	for (size_t i = 0; !searches && i < set->list.count; i++) {
		meetings[count] = (struct meeting){set->list.at[i], set->numbers[i], marks[set->list.at[i]]};
		count += meetings[count].mark != NONE;
	}
	repair->meetings.count = count;
}

static uint64_t by_apex(const void *item)
{
	const struct triangle *triangle = item;
	return triangle->apex;
}

/* Lists the triangles on an edge whose other edges have at least this rank, by their apexes. */
static void list_triangles(struct repair *repair, uint32_t number, Rank least)
{
	const struct ranked_edge *edges = repair->sequence->edges.at;
	const struct edge edge = edges[number].edge;
	const struct neighbour_set *sets = repair->sequence->graph.vertices.at;
	const bool marks_u = sets[edge.u].list.count <= sets[edge.v].list.count;
	const struct neighbour_set small = sets[marks_u ? edge.u : edge.v];
	uint32_t *marks = repair->marks.at;
	for (size_t i = 0; i < small.list.count; i++)
		marks[small.list.at[i]] = small.numbers[i];
	meet_marked(repair, marks_u ? edge.v : edge.u, small.list);
	for (size_t i = 0; i < small.list.count; i++)
		marks[small.list.at[i]] = NONE;

	size_t count = repair->triangles.count = 0, work = 1 + small.list.count / 2;
	RESERVE(repair->triangles, repair->meetings.count);
	for (size_t i = 0; i < repair->meetings.count; i++) {
		const struct meeting meeting = repair->meetings.at[i];
		const uint32_t at_u = marks_u ? meeting.mark : meeting.edge, at_v = meeting.mark ^ meeting.edge ^ at_u;
		const Rank rank_u = edges[at_u].rank, rank_v = edges[at_v].rank, end = MIN(rank_u, rank_v);
		const uint32_t first = rank_v < rank_u ? at_v : at_u;
		repair->triangles.at[count] = (struct triangle){end, first, at_u ^ at_v ^ first, meeting.vertex};
		count += end >= least;
		work += 1U + (rank_u >= least);
	}
	repair->triangles.count = count;
	repair->work += work;
	if (sets[edge.u].places || sets[edge.v].places)
		SORT(repair->triangles, by_apex);
}

static bool are_joined(struct repair *repair, Vertex a, Vertex b, Rank least)
{
	const uint32_t number = look_up(repair, a, b);
	return number != NONE && edge_at(repair, number)->rank >= least;
}

/* The apex of a listed triangle that is joined to all the others, or NONE. Each is first tried on the one that the last
 * missed. */
static Vertex find_dominator(struct repair *repair, Vertex guess, Rank least)
{
	const struct triangle *triangles = repair->triangles.at;
	const size_t count = repair->triangles.count;
	size_t start = 0, missed = 0;
	while (start < count && triangles[start].apex != guess)
		start++;
	for (size_t k = 0; k < count; k++) {
		const size_t i = start + k - (start + k < count ? 0 : count);
		size_t covered = 0;
		for (; covered < count &&
		       (missed == i || are_joined(repair, triangles[i].apex, triangles[missed].apex, least));
		     covered++)
			missed = missed + 1 < count ? missed + 1 : 0;
		if (covered == count)
			return triangles[i].apex;
	}
	return NONE;
}

/* Raises the rank of the edge whose triangles are listed. Those that used to go with it now go with another edge, which
 * must be tested. */
static void raise_rank(struct repair *repair, uint32_t number, Rank rank)
{
	for (size_t i = 0; i < repair->triangles.count; i++)
		if (repair->triangles.at[i].end < rank)
			schedule(repair, repair->triangles.at[i].first);
	sequence_set(repair->sequence, number, rank, NONE);
	schedule(repair, number);
}

static uint64_t by_end(const void *item)
{
	const struct triangle *triangle = item;
	return triangle->end;
}

static void test_edge(struct repair *repair, uint32_t number)
{
	struct collapse_sequence *sequence = repair->sequence;
	const struct ranked_edge edge = *edge_at(repair, number);
	list_triangles(repair, number, edge.rank);
	const Vertex dominator = find_dominator(repair, edge.dominator, edge.rank);
	if (dominator != NONE) {
		sequence_set(sequence, number, edge.rank, dominator);
		return;
	}
	SORT(repair->triangles, by_end);
	const Rank end =
		repair->triangles.count ? repair->triangles.at[repair->triangles.count / DELAY].end : RANK_KEPT;
	const uint8_t delays = low_half(edge.rank) > repair->earlier_delays ? edge.delays : 0;
	const bool keep = end == RANK_KEPT || delays == MOST_DELAYS;
	edge_at(repair, number)->delays = (uint8_t)(delays + 1);
	raise_rank(repair, number, keep ? RANK_KEPT : pack(high_half(end), ++sequence->stages.delays));
	if (keep && repair->triangles.count)
		PUSH(repair->newly_kept, number);
}

static void schedule_if_it_needs(struct repair *repair, uint32_t number, const struct ranked_edge *lost)
{
	const struct ranked_edge *edge = edge_at(repair, number);
	if (edge->rank < lost->rank && (edge->dominator == lost->edge.u || edge->dominator == lost->edge.v))
		schedule(repair, number);
}

/* An edge is needed only by those that one of its ends dominates, and they are in a triangle or a tetrahedron with it.
 */
static void take_out(struct repair *repair, uint32_t number)
{
	const struct ranked_edge *lost = edge_at(repair, number);
	if (lost->rank == RANK_ABSENT)
		return;
	list_triangles(repair, number, RANK_ABSENT);
	for (size_t i = 0; i < repair->triangles.count; i++) {
		const struct triangle *triangle = &repair->triangles.at[i];
		schedule_if_it_needs(repair, triangle->first, lost);
		schedule_if_it_needs(repair, triangle->second, lost);
		meet_marked(repair, triangle->apex, repair->apexes);
		repair->work += repair->meetings.count;
		for (size_t j = 0; j < repair->meetings.count; j++)
			schedule_if_it_needs(repair, repair->meetings.at[j].edge, lost);
		repair->marks.at[triangle->apex] = triangle->first;
		PUSH(repair->apexes, triangle->apex);
	}
	while (repair->apexes.count)
		repair->marks.at[repair->apexes.at[--repair->apexes.count]] = NONE;
	sequence_set(repair->sequence, number, RANK_ABSENT, NONE);
}

/* Newly kept edges that are dominated among the kept ones join the end of the sequence. */
static void retry_newly_kept(struct repair *repair, size_t budget)
{
	Indices *waiting = &repair->newly_kept;
	for (size_t before = SIZE_MAX; waiting->count < before;) {
		before = waiting->count;
		waiting->count = 0;
		for (size_t i = 0; i < before && repair->work <= budget; i++) {
			list_triangles(repair, waiting->at[i], RANK_KEPT);
			const Vertex dominator = find_dominator(repair, NONE, RANK_KEPT);
			if (dominator == NONE)
				waiting->at[waiting->count++] = waiting->at[i];
			else
				sequence_set(repair->sequence, waiting->at[i], pack(++repair->sequence->stages.last, 0),
					     dominator);
		}
	}
}

bool sequence_repair(struct collapse_sequence *sequence, const struct sequence_change *change, struct repair *repair,
		     size_t budget)
{
	repair->sequence = sequence;
	while (repair->marks.count < sequence->vertex_count)
		PUSH(repair->marks, NONE);
	repair->earlier_delays = sequence->stages.delays;
	repair->work = repair->tests.count = repair->newly_kept.count = 0;
	for (size_t i = 0; i < change->leaving.count && repair->work <= budget; i++)
		take_out(repair, change->leaving.at[i]);
	for (size_t i = 0; i < change->pinned.count && repair->work <= budget; i++) {
		list_triangles(repair, change->pinned.at[i],
			       MAX(edge_at(repair, change->pinned.at[i])->rank, RANK_ABSENT + 1));
		raise_rank(repair, change->pinned.at[i], RANK_KEPT);
	}
	for (size_t i = 0; i < change->arriving.count && repair->work <= budget; i++) {
		sequence_set(sequence, change->arriving.at[i], pack(--sequence->stages.first, 0), NONE);
		schedule(repair, change->arriving.at[i]);
	}
	for (Rank done = RANK_ABSENT; repair->tests.count && repair->work <= budget;) {
		const struct test test = repair->tests.at[0];
		HEAP_POP(repair->tests, is_earlier);
		if (test.rank != done && test.rank == edge_at(repair, test.number)->rank) {
			test_edge(repair, test.number);
			done = test.rank;
		}
	}
	retry_newly_kept(repair, budget);
	return repair->work <= budget;
}

void repair_free(struct repair *repair)
{
	free(repair->tests.at);
	free(repair->triangles.at);
	free(repair->marks.at);
	free(repair->apexes.at);
	free(repair->meetings.at);
	free(repair->newly_kept.at);
}
