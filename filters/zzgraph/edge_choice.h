/* Which weighted pairs become edges: --at-most, --at-least, --knn and --best. */
#ifndef ZZGRAPH_EDGE_CHOICE_H
#define ZZGRAPH_EDGE_CHOICE_H

#include "common/command/options.h"
#include "common/topology/cliques.h"

#include <math.h>

enum best_weights { BEST_LOWEST, BEST_HIGHEST, BEST_UNSTATED };

struct edge_choice {
	double least, most;
	bool has_least, has_most;
	uint32_t knn; /* 0 if not given */
	int best;     /* an enum best_weights */
};

/* clang-format off */
#define DEFAULT_EDGE_CHOICE {.least = -HUGE_VAL, .most = HUGE_VAL, .best = BEST_UNSTATED}
/* clang-format on */

struct option edge_choice_options(struct edge_choice *choice);

/* Settles which weights are best, and refuses options that do not go together. */
void edge_choice_prepare(struct edge_choice *choice);

static inline bool edge_choice_given(const struct edge_choice *choice)
{
	return choice->has_least || choice->has_most || choice->knn;
}

/* NaN never is. */
static inline bool within_bounds(const struct edge_choice *choice, double weight)
{
	return weight >= choice->least && weight <= choice->most;
}

/* The better weight has the lower cost. One of infinite cost is never among the best. */
static inline double cost_of(const struct edge_choice *choice, double weight)
{
	return choice->best == BEST_HIGHEST ? -weight : weight;
}

typedef ARRAY(struct weighted_edge {
	struct edge edge;
	double weight;
}) WeightedEdges;

/* Appends the candidates that are among the best K of one of their ends. Of equal weights the one to the vertex that is
 * first in `order` is better. Reorders the candidates. */
void choose_best_edges(const struct edge_choice *choice, WeightedEdges *candidates, struct vertex_order order,
		       Edges *chosen);

#endif
