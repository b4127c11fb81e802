#include "filters/zzrips/oscillating.h"

#include "common/base/heap.h"
#include "common/text/output.h"
#include "filters/zzrips/kd_tree.h"

#include <math.h>

/* Two chosen points. */
typedef ARRAY(struct point_pair {
	double square; /* of their distance */
	struct edge edge;
	Vertex older;
}) PointPairs;

static bool is_longer(const void *a, const void *b)
{
	const struct point_pair *left = a, *right = b;
	if (left->square != right->square)
		return left->square > right->square;
	return left->older != right->older ? left->older < right->older
					   : left->edge.u + left->edge.v < right->edge.u + right->edge.v;
}

struct oscillator {
	struct search search; /* first, so that the visitor can get back here */
	struct kd_tree tree;
	struct cloud cloud;
	const struct member *members;
	uint32_t new_point;
	double *offset;
	double *gaps;	   /* each point's squared distance to the chosen ones; -1 once it is chosen */
	uint32_t *winners; /* a tournament over the points, for the largest gap */
	double outer;	   /* the squared length of the longest edge on the way to this frame */

	PointPairs inside; /* the frame's edges, as a heap */
	PointPairs fringe; /* those that are too long for the frame, but may be joined on the way */
};

static void replay(struct oscillator *state, uint32_t point)
{
	for (size_t game = (state->tree.count + point) / 2; game; game /= 2) {
		const uint32_t a = state->winners[2 * game], b = state->winners[2 * game + 1];
		state->winners[game] =
			state->gaps[a] > state->gaps[b] || (state->gaps[a] == state->gaps[b] && a < b) ? a : b;
	}
}

static void meet_tile(struct search *search, size_t tile, unsigned set)
{
	struct oscillator *state = (struct oscillator *)search;
	const uint32_t new_point = state->new_point;
	double squares[TILE];
	tile_distances(&state->tree, search, lowest_bit(set), tile, squares);
	for (size_t i = 0; i < tile_size(&state->tree, tile); i++) {
		const uint32_t point = state->tree.order[tile * TILE + i];
		if (state->cloud.box && squares[i] <= search->reach[lowest_bit(set)])
			squares[i] = cloud_square(&state->cloud, new_point, point, state->offset);
		if (state->gaps[point] < 0 && point != new_point && squares[i] <= state->outer)
			APPEND(state->fringe, (struct point_pair){squares[i],
								  edge_between(state->members[point].vertex,
									       state->members[new_point].vertex),
								  state->members[point].vertex});
		if (squares[i] < state->gaps[point]) {
			state->gaps[point] = squares[i];
			replay(state, point);
		}
	}
}

/* Every pair within the outer length is joined on the way, and those past the inner one are removed again. */
static void change_edges(struct oscillator *state, double inner, struct change *change)
{
	size_t kept = 0;
	for (size_t i = 0; i < state->fringe.count; i++) {
		const struct point_pair pair = state->fringe.at[i];
		if (pair.square > state->outer)
			continue;
		APPEND(change->added, pair.edge);
		if (pair.square <= inner)
			HEAP_PUSH(state->inside, is_longer, pair);
		else
			state->fringe.at[kept++] = pair;
	}
	state->fringe.count = kept;
	while (state->inside.count && state->inside.at[0].square > inner) {
		APPEND(state->fringe, state->inside.at[0]);
		HEAP_POP(state->inside, is_longer);
	}
	for (size_t i = 0; i < state->fringe.count; i++)
		APPEND(change->removed, state->fringe.at[i].edge);
}

/* Makes the change one from nothing, for the opening of a piece. */
static void list_frame(const struct oscillator *state, struct change *change)
{
	change->added.count = change->removed.count = 0;
	for (size_t i = 0; i < state->inside.count; i++)
		APPEND(change->added, state->inside.at[i].edge);
}

void write_oscillating(struct flag_zigzag *flag, const struct points *points, const struct box *box, double eta,
		       double rho)
{
	const uint32_t count = (uint32_t)points->members.count;
	const double **positions = NEW(const double *, count);
	uint32_t *places = NEW(uint32_t, count); /* of the points in the tiles */
	for (uint32_t point = 0; point < count; point++)
		positions[point] = member_position(points, &points->members.at[point]);
	const struct cloud cloud = {points->dims, count, positions, box};
	struct oscillator state = {
		.search.visit = meet_tile,
		.tree = tree_new(&cloud, cloud.dims <= TREE_DIMS, 1),
		.cloud = cloud,
		.offset = NEW(double, cloud.dims),
		.members = points->members.at,
		.gaps = NEW(double, count),
		.winners = NEW(uint32_t, 2 * (size_t)count),
	};
	for (uint32_t point = 0; point < count; point++) {
		state.gaps[point] = HUGE_VAL;
		places[state.tree.order[point]] = point;
		state.winners[count + point] = point;
	}
	for (uint32_t point = 0; point < count; point++)
		replay(&state, point);
	for (uint32_t chosen = 1; chosen <= count && !zigzag_is_over(&flag->writer); chosen++) {
		const uint32_t new_point = state.new_point = state.winners[1], place = places[new_point] % TILE;
		const double before = state.gaps[new_point];
		state.outer = rho * rho * before;
		state.gaps[new_point] = -1;
		replay(&state, new_point);
		state.search.tile = places[new_point] / TILE;
		state.search.reach[place] = MAX(state.outer, before);
		state.search.last[place] = NONE;
		tree_search(&state.tree, &state.search, 1U << place);

		const double after = MAX(state.gaps[state.winners[1]], 0);
		const struct decimal time = decimal_of(chosen);
		PUSH(flag->change.born, state.members[new_point].vertex);
		change_edges(&state, eta * eta * after, &flag->change);
		if (chosen < count && piece_skips_frame(&flag->writer.gate.span, chosen)) {
			flag->change.added.count = flag->change.removed.count = 0;
			continue;
		}
		if (piece_side(&flag->writer.gate.span, &time) == BEFORE_PIECE)
			list_frame(&state, &flag->change);
		flag_move(flag, &time);
		if (flag->writer.gate.side == IN_PIECE)
			put_format(&output, "# scale %u %.9g\n", chosen, sqrt(after));
	}
	tree_free(&state.tree);
	free(positions);
	free(places);
	free(state.offset);
	free(state.gaps);
	free(state.winners);
	free(state.inside.at);
	free(state.fringe.at);
}
