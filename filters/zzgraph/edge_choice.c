#include "filters/zzgraph/edge_choice.h"

#include "common/base/report.h"

static double parse_bound(const struct option *option, const char *value)
{
	struct decimal number;
	if (span_among(span_of(value), "inf -inf") >= 0)
		return *value == '-' ? -HUGE_VAL : HUGE_VAL;
	if (!decimal_parse(span_of(value), &number))
		option_refuse(option, value, "a number");
	return decimal_to_double(&number);
}

static void parse_most(const struct option *option, const char *value)
{
	struct edge_choice *choice = option->target;
	choice->most = parse_bound(option, value);
	choice->has_most = true;
}

static void parse_least(const struct option *option, const char *value)
{
	struct edge_choice *choice = option->target;
	choice->least = parse_bound(option, value);
	choice->has_least = true;
}

struct option edge_choice_options(struct edge_choice *choice)
{
	return option_group((const struct option[]){
		{"at-most", "V", "keep the edges of weight at most V, as for distances", parse_most, choice},
		{"at-least", "V", "keep the edges of weight at least V, as for correlations", parse_least, choice},
		{"knn", "K", "keep each vertex's K best edges", parse_positive, &choice->knn},
		{"best", "lowest|highest",
		 "the best weights for --knn (default: highest with --at-least alone, else lowest)", parse_choice,
		 &choice->best},
		{0},
	});
}

void edge_choice_prepare(struct edge_choice *choice)
{
	if (choice->least > choice->most)
		fail_usage("--at-least is above --at-most, so no edge could be chosen");
	if (choice->best != BEST_UNSTATED && !choice->knn)
		fail_usage("--best applies only to --knn");
	if (choice->best != BEST_UNSTATED)
		return;
	choice->best = choice->has_least && !choice->has_most ? BEST_HIGHEST : BEST_LOWEST;
	if (choice->knn && choice->has_least == choice->has_most)
		report_note((struct place){0}, "--knn takes the lowest weights as the best, as for distances; for "
					       "correlations or attention give --best highest");
}

/* Arc 2i runs along candidate i, and arc 2i + 1 against it. */
struct arcs {
	const struct edge_choice *choice;
	const struct weighted_edge *edges;
	struct vertex_order order;
};

static Vertex tail_of(const struct arcs *arcs, uint32_t arc)
{
	return arc % 2 ? arcs->edges[arc / 2].edge.v : arcs->edges[arc / 2].edge.u;
}

static int by_tail_and_cost(const void *context, uint32_t a, uint32_t b)
{
	const struct arcs *arcs = context;
	int order = ORDER(tail_of(arcs, a), tail_of(arcs, b));
	if (!order)
		order = ORDER(cost_of(arcs->choice, arcs->edges[a / 2].weight),
			      cost_of(arcs->choice, arcs->edges[b / 2].weight));
	return order ? order : vertex_order_compare(&arcs->order, tail_of(arcs, a ^ 1), tail_of(arcs, b ^ 1));
}

static uint64_t by_edge(const void *item)
{
	const struct weighted_edge *candidate = item;
	return edge_key(&candidate->edge);
}

/* Leaves each edge once, with its best weight. */
static void merge_repeats(const struct edge_choice *choice, WeightedEdges *candidates)
{
	struct weighted_edge *edges = candidates->at;
	size_t kept = 0;
	SORT(*candidates, by_edge);
	for (size_t i = 0; i < candidates->count; i++) {
		const double cost = cost_of(choice, edges[i].weight);
		if (cost == HUGE_VAL)
			continue;
		if (!kept || by_edge(&edges[i]) != by_edge(&edges[kept - 1]))
			edges[kept++] = edges[i];
		else if (cost < cost_of(choice, edges[kept - 1].weight))
			edges[kept - 1] = edges[i];
	}
	candidates->count = kept;
}

void choose_best_edges(const struct edge_choice *choice, WeightedEdges *candidates, struct vertex_order order,
		       Edges *chosen)
{
	merge_repeats(choice, candidates);
	const struct arcs arcs = {choice, candidates->at, order};
	const size_t count = narrow_index(2 * candidates->count, "weighted edges at one time");
	uint32_t *sorted = sorted_order(count, by_tail_and_cost, &arcs);
	for (size_t i = 0, rank = 0; i < count; i++) {
		rank = i && tail_of(&arcs, sorted[i]) == tail_of(&arcs, sorted[i - 1]) ? rank + 1 : 0;
		if (rank < choice->knn)
			APPEND(*chosen, candidates->at[sorted[i] / 2].edge);
	}
	free(sorted);
}
