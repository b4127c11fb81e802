#include "filters/zztighten/scope.h"

enum { LEAST_WORK = 60000, WORK_PER_PIECE = 400, WORK_PER_TIME = 10000, MOST_TIMES = 32 };

enum { SMALL_NETWORK = 512 /* vertices alive at once */, SPOKES = 16, COFACES_PER_PIECE = 4 };

/* Where paths are short, a search that is a little deeper is far wider, so its cycle's length earns it nothing. A
 * longer cycle lies in something like a plane. */
enum { LEAST_VERTICES = 48, SHORT_PATH = 32, VERTICES_PER_EDGE = 16, VERTICES_PER_RIM_EDGE = 512 };

/* A cycle whose every edge is on some 2-cell, as in a picture, may have to cross all the area that it bounds. */
static bool is_rim(const struct coface_index *index, const struct prism *prism)
{
	for (size_t i = 0; i < prism->horizontal.count; i++)
		if (!coface_count(index, prism->horizontal.at[i].cell))
			return false;
	return true;
}

struct scope scope_for(const struct coface_index *index, const struct prism *prism, uint32_t effort)
{
	const struct clock *clock = &index->cone->clock;
	const size_t times = clock->ticks.count ? (size_t)(clock_tick(clock, MIN(prism->bar.death, clock->steps)) -
							   clock_tick(clock, prism->bar.birth))
						: 0;
	const size_t pieces = prism->horizontal.count + prism->vertical.count;
	const bool everywhere = index->most_vertices <= (uint64_t)effort * SMALL_NETWORK;
	return (struct scope){
		.everywhere = everywhere,
		.effort = effort,
		/* The second term fades as the network grows, so that there is no jump where it stops being small. */
		.vertices = LEAST_VERTICES + SMALL_NETWORK * SMALL_NETWORK / MAX(index->most_vertices, 1),
		.vertices_per_edge = is_rim(index, prism) ? VERTICES_PER_RIM_EDGE : VERTICES_PER_EDGE,
		.cofaces = everywhere ? SIZE_MAX : effort * (HUB_COFACES + COFACES_PER_PIECE * pieces),
		.spokes = everywhere ? ALL_SPOKES : (uint32_t)MIN((uint64_t)effort * SPOKES, ALL_SPOKES),
		.work = effort * (LEAST_WORK + WORK_PER_PIECE * pieces + WORK_PER_TIME * MIN(times, MOST_TIMES))};
}

struct scope scope_narrowed(const struct scope *scope)
{
	struct scope narrow = *scope;
	narrow.vertices_per_edge = 0;
	return narrow;
}

size_t scope_vertices(const struct scope *scope, size_t edges)
{
	const size_t long_edges = MAX(edges, SHORT_PATH) - SHORT_PATH;
	return scope->everywhere ? SIZE_MAX : scope->effort * (scope->vertices + scope->vertices_per_edge * long_edges);
}
